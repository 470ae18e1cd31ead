"""Every kind of input is read as it is, or refused."""

import array
import fractions
import pickle

import galois
import lincomplex
import numpy as np
import pytest

BITS = [0, 0, 1, 0, 1, 1, 1, 0, 1]


def symbols(s, field=2, **options):
    """The symbols as they were read, in characteristic 2."""
    return lincomplex.min_error_sequence(s, 0, field, word=True, **options)[1]


class OnlyInt:
    def __init__(self, value):
        self.value = value

    def __int__(self):
        return self.value


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLqQdO", ">i2", ">u8"])
def test_arrays_of_any_type_and_strides(dtype):
    bits = np.array(BITS, dtype)
    assert symbols(bits) == symbols(np.repeat(bits, 3)[::3]) == BITS
    assert symbols(bits[::-1]) == BITS[::-1]


def test_other_sequences():
    for s in (tuple(BITS), iter(BITS), "00101 1101", array.array("h", BITS), map(OnlyInt, BITS)):
        assert symbols(s) == BITS


def test_packed_bytes():
    for order, numpy_order in (("msb", "big"), ("lsb", "little")):
        packed = np.packbits(BITS, bitorder=numpy_order)
        for s in (packed, packed.tobytes()):
            assert symbols(s, None, bit_order=order, length=9) == BITS
    with pytest.raises(ValueError, match="bit_order"):
        symbols(b"\x01\x00")


@pytest.mark.parametrize(
    "s",
    [
        *([0, 1, bad] for bad in (256, -1, 2**32, 2**70, 0.5, None, fractions.Fraction(1, 2))),
        *(np.array([0, 1, -1], dtype) for dtype in "bhq"),
        np.array([0, 1, 2**32], "Q"),
        np.array([0, 1, 1.5]),
    ],
    ids=repr,
)
def test_a_bad_symbol_is_named_by_its_position(s):
    with pytest.raises(ValueError, match="position 2"):
        symbols(s, 256)


@pytest.mark.parametrize(
    ("arguments", "options", "error"),
    [
        (([], 2), {}, ValueError),
        (([1], 6), {}, ValueError),
        (([1],), {}, TypeError),
        (({0, 1}, 2), {}, TypeError),
        (([1], 2), {"wrod": True}, TypeError),
        (([1], 2), {"threads": 0}, ValueError),
        ((np.zeros((2, 2, 2), int), 2), {}, ValueError),
        ((np.ma.array([0, 1], mask=[0, 1]), 2), {"word": True}, ValueError),
        ((galois.GF(4)([1, 2]), 5), {}, ValueError),
        ((galois.GF(256)([1, 2]), 256), {"modulus": 0x11B}, ValueError),
    ],
)
def test_bad_arguments(arguments, options, error):
    with pytest.raises(error):
        lincomplex.linear_complexity(*arguments, **options)


def test_a_register_survives_its_repr_and_pickling():
    register = lincomplex.Register(256, [2, 1], [1], modulus=0x11B)
    assert (
        eval(repr(register), vars(lincomplex)) == register == pickle.loads(pickle.dumps(register))
    )
    assert register.output(9)[-1] == 0x1B
