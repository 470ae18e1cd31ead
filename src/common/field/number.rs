//! Number theory for checking parameters, at compile time and at run time alike.

/// The longest period of any shape.
pub const MAX_PERIOD: u64 = 1 << 31;

/// Returns the least prime factor of `n >= 2`.
pub const fn least_factor(n: u64) -> u64 {
    let mut d = 2;
    while d * d <= n {
        if n.is_multiple_of(d) {
            return d;
        }
        d += 1 + (d & 1);
    }
    n
}

/// Tells whether `n` is prime. Below 2^32, Jaeschke showed that Miller and Rabin's test needs only
/// three bases.
pub const fn is_prime(n: u64) -> bool {
    if n < 1 << 16 || n >> 32 > 0 {
        return n >= 2 && least_factor(n) == n;
    }
    n % 2 == 1 && is_probable_prime(n, 2) && is_probable_prime(n, 7) && is_probable_prime(n, 61)
}

const fn is_probable_prime(n: u64, base: u64) -> bool {
    let mut twos = (n - 1).trailing_zeros();
    let mut power = pow_mod(base, (n - 1) >> twos, n);
    if power == 1 {
        return true;
    }
    while twos > 1 && power != n - 1 {
        (power, twos) = (power * power % n, twos - 1);
    }
    power == n - 1
}

#[cfg(feature = "runtime")]
pub fn common_divisor(mut a: usize, mut b: usize) -> usize {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// Returns the primes that divide `n`, rising.
#[cfg(feature = "runtime")]
pub fn prime_factors(mut n: u64) -> impl Iterator<Item = u64> + Clone {
    core::iter::from_fn(move || {
        let p = (n > 1).then(|| least_factor(n))?;
        while n.is_multiple_of(p) {
            n /= p;
        }
        Some(p)
    })
}

/// Returns `(p, e)` such that `n = p^e`, with `p` prime and `e >= 1`, if there are such numbers.
pub const fn prime_power(n: u64) -> Option<(u64, u32)> {
    if n < 2 {
        return None;
    }
    let p = least_factor(n);
    let e = n.ilog(p);
    if p.pow(e) == n { Some((p, e)) } else { None }
}

const fn mul_mod(a: u64, b: u64, modulus: u64) -> u64 {
    match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (a as u128 * b as u128 % modulus as u128) as u64,
    }
}

pub const fn pow_mod(base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let (mut power, mut result) = (base, 1);
    while exponent > 0 {
        if exponent & 1 == 1 {
            result = mul_mod(result, power, modulus);
        }
        power = mul_mod(power, power, modulus);
        exponent >>= 1;
    }
    result
}

/// Returns the least t > 0 with q^t = 1 modulo a small `modulus`, which is prime to q.
pub const fn order_of(q: u64, modulus: u64) -> u64 {
    let mut order = 1;
    let mut power = q % modulus;
    while power != 1 % modulus {
        power = power * q % modulus;
        order += 1;
    }
    order
}

/// Returns Euler's function: how many residues modulo `n` are prime to it.
pub const fn totient(n: u64) -> u64 {
    let mut count = n;
    let mut rest = n;
    while rest > 1 {
        let p = least_factor(rest);
        count = count / p * (p - 1);
        rest /= power_in(p, rest);
    }
    count
}

/// Returns the greatest power of the prime `p` that divides `n`.
pub const fn power_in(p: u64, n: u64) -> u64 {
    let mut power = 1;
    while n.is_multiple_of(power * p) {
        power *= p;
    }
    power
}

/// Tells whether F(x^l) is irreducible over GF(q), where F is irreducible, its roots have an `order` that
/// the prime p divides, and l > 1 is a power of p. The roots of F(x^l) have l times that order, so the
/// question is whether their degree is l times that of F.
pub const fn stays_irreducible(q: u64, order: u64, p: u64, l: u64) -> bool {
    pow_mod(q, order_of(q, order) * (l / p), order * l) != 1
}

/// Tells whether `q` generates the units modulo the prime `p`.
pub const fn is_primitive_root(q: u64, p: u64) -> bool {
    let mut rest = p - 1;
    while rest > 1 {
        let factor = least_factor(rest);
        if pow_mod(q, (p - 1) / factor, p) == 1 {
            return false;
        }
        rest /= factor;
    }
    !q.is_multiple_of(p)
}

/// Tells whether a primitive root modulo `p` is one modulo `p^2` too, and so modulo every power.
pub const fn lifts(q: u64, p: u64) -> bool {
    pow_mod(q, p - 1, p * p) != 1
}

/// Stops compilation unless there is a field of this order whose elements fit a byte.
pub const fn assert_order(q: u64) {
    assert!(q <= 256 && prime_power(q).is_some(), "q must be a prime power up to 256");
}

/// Stops compilation unless the cyclotomic polynomials of `p^n` are irreducible over GF(q).
pub const fn assert_primitive(p: u64, q: u64, n: u64) {
    assert!(p != 2 && p <= MAX_PERIOD && is_prime(p), "p must be an odd prime");
    assert!(n < 1 || is_primitive_root(q, p), "q must be a primitive root modulo p");
    assert!(n < 2 || lifts(q, p), "q must be a primitive root modulo p^2 when n >= 2");
}

#[cfg(test)]
mod tests {
    use super::*;

    fn order(q: u64, modulus: u64) -> Option<u64> {
        let mut power = 1;
        (1..modulus).find(|_| {
            power = power * q % modulus;
            power == 1
        })
    }

    #[test]
    fn primitive_roots_match_their_orders() {
        for p in (3..60).filter(|&p| is_prime(p)) {
            for q in 2..=256 {
                assert_eq!(is_primitive_root(q, p), order(q, p) == Some(p - 1));
                assert_eq!(
                    is_primitive_root(q, p) && lifts(q, p),
                    order(q, p * p) == Some(p * (p - 1))
                );
            }
        }
    }

    #[test]
    fn primes_match_trial_division() {
        // The last is the least strong pseudoprime to the bases 2, 3, 5 and 7.
        for n in (65_000..70_000).chain((1 << 32) - 300..1 << 32).chain([3_215_031_751]) {
            assert_eq!(is_prime(n), least_factor(n) == n, "{n}");
        }
    }

    #[test]
    fn prime_powers() {
        assert_eq!((0..=256).filter_map(prime_power).count(), 70);
        assert_eq!(prime_power(1 << 31), Some((2, 31)));
        assert_eq!(prime_power((1 << 31) - 1), Some(((1 << 31) - 1, 1)));
    }
}
