// Times the linear complexity in FLINT or NTL.
//
// Usage: peers flint|ntl period|word Q LENGTH COUNT. The input starts with COUNT sequences of LENGTH
// numbers. Each later number is a count of passes over them all, and is answered by the sum of their
// complexities and the nanoseconds that the passes took. A period's complexity is
// N - deg gcd(x^N - 1, s). Polynomials and vectors are built beforehand, and not timed.

#include <NTL/GF2X.h>
#include <NTL/lzz_pX.h>
#include <flint/nmod_poly.h>

#include <chrono>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

using Symbols = std::vector<mp_limb_t>;
using Call = std::function<long()>;

template <class Polynomial> static Call ntl_period(const Symbols &symbols) {
    const long period = symbols.size();
    Polynomial sequence, modulus, gcd;
    for (long i = 0; i < period; i++) SetCoeff(sequence, i, symbols[i]);
    SetCoeff(modulus, period, 1);
    SetCoeff(modulus, 0, -1);
    return [=]() mutable {
        GCD(gcd, modulus, sequence);
        return period - deg(gcd);
    };
}

// NTL takes the complexity to be at most half the length, as FLINT does.
template <class Polynomial, class Vector> static Call ntl_word(const Symbols &symbols) {
    const long length = symbols.size();
    Vector word;
    word.SetLength(length);
    for (long i = 0; i < length; i++) word[i] = long(symbols[i]);
    return [=, recurrence = Polynomial()]() mutable {
        MinPolySeq(recurrence, word, length / 2);
        return deg(recurrence);
    };
}

// What these two allocate lives as long as the program.
static Call flint_period(const Symbols &symbols, long q) {
    const long period = symbols.size();
    const auto sequence = new nmod_poly_struct, modulus = new nmod_poly_struct, gcd = new nmod_poly_struct;
    for (auto polynomial : {sequence, modulus, gcd}) nmod_poly_init(polynomial, q);
    for (long i = 0; i < period; i++) nmod_poly_set_coeff_ui(sequence, i, symbols[i]);
    nmod_poly_set_coeff_ui(modulus, period, 1);
    nmod_poly_set_coeff_ui(modulus, 0, q - 1);
    return [=] {
        nmod_poly_gcd(gcd, modulus, sequence);
        return period - nmod_poly_degree(gcd);
    };
}

static Call flint_word(const Symbols &symbols, long q) {
    const auto state = new nmod_berlekamp_massey_struct;
    nmod_berlekamp_massey_init(state, q);
    return [=] {
        nmod_berlekamp_massey_start_over(state);
        nmod_berlekamp_massey_add_points(state, symbols.data(), symbols.size());
        nmod_berlekamp_massey_reduce(state);
        return nmod_poly_degree(nmod_berlekamp_massey_V_poly(state));
    };
}

static Call prepare(bool flint, bool word, long q, const Symbols &symbols) {
    if (flint) return word ? flint_word(symbols, q) : flint_period(symbols, q);
    if (q == 2) return word ? ntl_word<NTL::GF2X, NTL::vec_GF2>(symbols) : ntl_period<NTL::GF2X>(symbols);
    return word ? ntl_word<NTL::zz_pX, NTL::vec_zz_p>(symbols) : ntl_period<NTL::zz_pX>(symbols);
}

int main(int argc, char **argv) {
    if (argc != 6) return 2;
    std::ios::sync_with_stdio(false);
    const bool flint = std::string(argv[1]) == "flint", word = std::string(argv[2]) == "word";
    const long q = std::stol(argv[3]), length = std::stol(argv[4]), count = std::stol(argv[5]);
    // NTL is faster for knowing that it can transform modulo this prime itself.
    if (q == 998244353) NTL::zz_p::UserFFTInit(q);
    else NTL::zz_p::init(q);
    std::vector<Call> calls;
    for (Symbols symbols(length); long(calls.size()) < count;) {
        for (auto &symbol : symbols) std::cin >> symbol;
        calls.push_back(prepare(flint, word, q, symbols));
    }
    for (long passes; std::cin >> passes;) {
        long sum = 0;
        const auto start = std::chrono::steady_clock::now();
        while (passes-- > 0) {
            sum = 0;
            for (auto &call : calls) sum += call();
        }
        const std::chrono::nanoseconds time = std::chrono::steady_clock::now() - start;
        std::cout << sum << ' ' << time.count() << std::endl;
    }
}
