"""Unknown symbols, taps in delays, and the parts of a register."""

import lincomplex
import numpy as np
import pytest

SENT = lincomplex.Register(2, [1, 0, 0, 0, 0, 1, 0, 0, 0, 1], "101101110")
BITS = SENT.output(160)
LOST = np.isin(np.arange(160) // 8, [0, 7])
WITH_NONE = [None if lost else bit for bit, lost in zip(BITS, LOST, strict=True)]


@pytest.mark.parametrize(
    ("capture", "options"),
    [
        (WITH_NONE, {}),
        (np.array(WITH_NONE), {}),
        ("".join("?" if bit is None else str(bit) for bit in WITH_NONE), {}),
        (np.ma.array(BITS, mask=LOST), {}),
        (np.ma.array(BITS, mask=LOST, dtype=float), {}),
        (np.ma.array(np.packbits(BITS), mask=LOST[::8]), {"bit_order": "msb"}),
    ],
)
def test_only_recover_takes_unknown_symbols(capture, options):
    found = lincomplex.recover(capture, 2, **options)
    assert (found.register, found.length, found.unknown, found.changes) == (SENT, 160, 16, 0)
    assert found.nearest and not found.cut_short
    with pytest.raises(ValueError, match="position 0"):
        lincomplex.linear_complexity(capture, 2, word=True, **options)


def test_each_row_has_its_own_unknown_symbols():
    assert [found.unknown for found in lincomplex.recover([BITS, WITH_NONE], 2)] == [0, 16]


def test_a_state_that_is_not_fixed():
    with pytest.raises(ValueError, match="do not fix the state"):
        lincomplex.recover("1??????", 2, polynomial=[1, 1, 0, 1])


def test_the_mirror_is_named_and_taken():
    with pytest.raises(lincomplex.NoRegisterError, match="mirror"):
        lincomplex.recover(BITS, 2, polynomial=SENT.polynomial[::-1])
    assert lincomplex.recover(BITS, 2, connection=SENT.polynomial[::-1]).register == SENT


def test_a_sum_comes_apart():
    other = lincomplex.Register(2, [1, 1, 0, 1], "001")
    found = lincomplex.recover(np.bitwise_xor(BITS, other.output(160)), 2)
    assert found.register.parts() == [other, SENT]
    assert found.parts == [(other.polynomial, other.state), (SENT.polynomial, SENT.state)]
