// Times the linear complexity in FLINT or NTL, as N - deg gcd(x^N - 1, s).
//
// Usage: peers flint|ntl Q. The first line of input is one period, a digit a symbol. Each later
// line is a number of calls, and is answered by the complexity and the nanoseconds they took.
// Only the gcd is timed; the polynomials are built beforehand.

#include <NTL/GF2X.h>
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

#include <chrono>
#include <iostream>
#include <string>

template <class Gcd> static void serve(long period, Gcd gcd_degree) {
    for (long calls; std::cin >> calls;) {
        long degree = 0;
        const auto start = std::chrono::steady_clock::now();
        while (calls-- > 0) degree = gcd_degree();
        const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
        std::cout << period - degree << ' ' << time.count() << std::endl;
    }
}

template <class Polynomial> static void ntl(const std::string &digits) {
    const long period = digits.size();
    Polynomial sequence, modulus, gcd;
    for (long i = 0; i < period; i++) SetCoeff(sequence, i, digits[i] - '0');
    SetCoeff(modulus, period, 1);
    SetCoeff(modulus, 0, -1);
    serve(period, [&] {
        GCD(gcd, modulus, sequence);
        return deg(gcd);
    });
}

static void flint(const std::string &digits, long q) {
    const long period = digits.size();
    nmod_poly_t sequence, modulus, gcd;
    for (auto polynomial : {sequence, modulus, gcd}) nmod_poly_init(polynomial, q);
    for (long i = 0; i < period; i++) nmod_poly_set_coeff_ui(sequence, i, digits[i] - '0');
    nmod_poly_set_coeff_ui(modulus, period, 1);
    nmod_poly_set_coeff_ui(modulus, 0, q - 1);
    serve(period, [&] {
        nmod_poly_gcd(gcd, modulus, sequence);
        return nmod_poly_degree(gcd);
    });
    for (auto polynomial : {sequence, modulus, gcd}) nmod_poly_clear(polynomial);
}

int main(int argc, char **argv) {
    std::string digits;
    if (argc != 3 || !(std::cin >> digits)) return 2;
    const long q = std::stol(argv[2]);
    if (std::string(argv[1]) == "flint") {
        flint(digits, q);
    } else if (q == 2) {
        ntl<NTL::GF2X>(digits);
    } else {
        NTL::zz_p::init(q);
        ntl<NTL::zz_pX>(digits);
    }
}
