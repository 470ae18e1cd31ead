#!/usr/bin/env python3
"""Writes the first 10^6 binary digits of e or pi, integer part included, packed highest first.

Usage: digits.py e|pi > FILE
"""

import math
import sys

BITS: int = 10**6
# More fraction bits than are kept, so that rounding cannot reach those.
PRECISION: int = BITS + 64


def e_terms(a: int, b: int) -> tuple[int, int]:
    """The sum of a!/n! for a < n <= b, as a fraction."""
    if b - a == 1:
        return 1, b
    (p, q), (r, s) = e_terms(a, (a + b) // 2), e_terms((a + b) // 2, b)
    return p * s + r, q * s


def pi_terms(a: int, b: int) -> tuple[int, int, int]:
    """Terms a to b of the Chudnovskys' series, by binary splitting."""
    if b - a == 1:
        p = -(6 * a - 5) * (2 * a - 1) * (6 * a - 1)
        return p, a**3 * 640320**3 // 24, p * (13591409 + 545140134 * a)
    (p, q, t), (r, s, u) = pi_terms(a, (a + b) // 2), pi_terms((a + b) // 2, b)
    return p * r, q * s, t * s + p * u


def scaled(name: str) -> int:
    """The constant times 2^PRECISION."""
    if name == "e":
        # At this size n! has more than 14 bits for each n.
        p, q = e_terms(0, PRECISION // 14)
        return ((p + q) << PRECISION) // q
    # Each term gives 47 bits.
    _, q, t = pi_terms(1, PRECISION // 47 + 2)
    return 426880 * math.isqrt(10005 << 2 * PRECISION) * q // (13591409 * q + t)


value: int = scaled(sys.argv[1])
sys.stdout.buffer.write((value >> (value.bit_length() - BITS)).to_bytes(BITS // 8, "big"))
