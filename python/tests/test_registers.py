"""Registers as standards and programs give them, and stored pickles."""

import pathlib
import pickle

import lincomplex
import pytest

STORED = pathlib.Path(__file__).parents[2] / "tests/data/stored/e645b12"


def test_both_of_galois_forms():
    left = lincomplex.Register(2, "0x1002d", 0xACE1, galois="left")
    right = lincomplex.Register(2, state=0xACE1, connection=[16, 14, 13, 11], galois="right")
    steps = {
        "left": lambda cells: (cells >> 15, cells << 1 ^ 0x1002D * (cells >> 15)),
        "right": lambda cells: (cells & 1, cells >> 1 ^ 0xB400 * (cells & 1)),
    }
    for form, register in ("left", left), ("right", right):
        cells, output = 0xACE1, []
        for _ in range(200):
            bit, cells = steps[form](cells)
            output.append(bit)
        assert register.output(200) == output
        for found in (
            lincomplex.recover(output, 2, galois=form),
            lincomplex.shortest_register(output, 2, galois=form),
        ):
            assert found.cells == pickle.loads(pickle.dumps(found)).cells == 0xACE1
        register.jump(200)
        assert register.cells == cells


def test_what_is_refused():
    for state in (8, -1, "101"):
        with pytest.raises(ValueError, match="at most 3 bits"):
            lincomplex.Register(2, "x^3 + x + 1", state, galois="left")
    with pytest.raises(ValueError, match="degree"):
        lincomplex.recover("0010111", 2, polynomial="(x + 1)^60000000")


def test_stored_pickles_keep_opening():
    register, recovery, report = pickle.loads((STORED / "python.pickle").read_bytes())
    assert register == lincomplex.Register(256, [2, 1], [1], modulus=0x11B)
    assert (recovery.state, recovery.errors) == ([0, 0, 1], [(64, 1)])
    assert (report.length, report.counts) == (10**6, [11, 31, 116, 501, 258, 57, 26])
    assert report.sts_p_value == pytest.approx(0.845406, abs=1e-6)
