"""An object is read only if its meaning is certain, and a field that it carries is checked."""

import subprocess
import sys

import bitarray
import flint
import galois
import lincomplex
import numpy as np
import pandas as pd
import pytest

AES = galois.GF(256, irreducible_poly=0x11B)
# These double only under that modulus.
POWERS = AES([32, 64, 128, 27, 54])


def test_a_table_is_refused_with_the_ways_out():
    table = pd.DataFrame([[0, 1, 1], [1, 1, 1]])
    for s in (table, [table, table]):
        with pytest.raises(TypeError, match=r"df\[column\].*to_numpy"):
            lincomplex.linear_complexity(s, 3)
    assert lincomplex.linear_complexity(table[0], 2) == 2
    assert lincomplex.linear_complexity(table.to_numpy(), 2) == [2, 1]


def test_a_modulus_is_kept_at_any_depth():
    for s in (tuple(POWERS), iter(POWERS), [32, *POWERS[1:]]):
        assert lincomplex.linear_complexity(s, 256, word=True) == 1
    for s in ([list(POWERS)], (POWERS,), iter([POWERS])):
        assert lincomplex.linear_complexity(s, word=True) == [1]
    register = lincomplex.Register(256, tuple(AES([2, 1])), [32])
    assert register.output(5) == POWERS.tolist()
    assert lincomplex.recover(POWERS.tolist(), 256, polynomial=AES([2, 1])).changes == 0


@pytest.mark.parametrize("s", [[POWERS, galois.GF(256)([1, 2])], [AES(1), galois.GF(2)(1)]])
def test_two_fields_are_refused(s):
    with pytest.raises(ValueError, match="both"):
        lincomplex.linear_complexity(s, word=True)


@pytest.mark.parametrize("residue", [flint.nmod, lambda value, n: flint.fmpz_mod_ctx(n)(value)])
def test_a_ring_is_not_a_field(residue):
    with pytest.raises(ValueError, match="modulo 4"):
        lincomplex.linear_complexity([residue(value, 4) for value in (1, 2, 3)], 4)
    fives = [residue(value, 5) for value in (1, 2, 4, 3)]
    assert lincomplex.linear_complexity(fives, 5) == 1
    with pytest.raises(ValueError, match="both"):
        lincomplex.linear_complexity(fives, 7)


@pytest.mark.parametrize("bits", [np.array([True, False]), galois.GF(2)([1, 0])])
def test_single_bits_are_not_unpacked(bits):
    with pytest.raises(ValueError, match="bit_order"):
        lincomplex.linear_complexity(bits, bit_order="msb")


def test_the_interpreter_may_exit_during_a_job():
    program = """if True:
        import lincomplex, threading, time
        hard = [i**3 % 211 % 2 for i in range(200)]
        job = lambda: lincomplex.spectrum(hard, 2, word=True, max_work=2**63)
        for _ in range(8):
            threading.Thread(target=job, daemon=True).start()
        time.sleep(0.2)
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)
        slow = Slow()
    """
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)


def test_an_element_of_a_flint_field_keeps_that_field():
    def elements(p, m):
        return [flint.fq_default_ctx(p, m)(value) for value in (1, 0, 1)]

    assert lincomplex.linear_complexity(elements(5, 1)) == lincomplex.linear_complexity("101", 5)
    for p, m, given in (5, 1, 7), (2, 2, 5):
        with pytest.raises(ValueError, match="name both"):
            lincomplex.linear_complexity(elements(p, m), given)


def test_a_matrix_is_not_flattened():
    matrix = flint.nmod_mat([[1, 2], [3, 3]], 5)
    with pytest.raises(TypeError, match="tolist"):
        lincomplex.linear_complexity(matrix)
    assert lincomplex.linear_complexity(matrix.tolist()) == [2, 1]


def test_a_bitarray_gives_its_bits():
    for bits in ("00101110" * 2, "1"):
        found = lincomplex.minimal_polynomial(bitarray.bitarray(bits), 2)
        assert found == lincomplex.minimal_polynomial(bits, 2)


def test_a_poly1d_is_a_polynomial_and_no_sequence():
    polynomial = np.poly1d([1, 0, 1, 1])
    assert str(lincomplex.Register(2, polynomial, "001")) == "x^3 + x + 1"
    with pytest.raises(TypeError, match="coeffs"):
        lincomplex.linear_complexity(polynomial, 2)


@pytest.mark.parametrize(
    ("s", "field", "options", "message"),
    [
        ("10 2 1 0", 3, {}, "groups"),
        ("00 01 01", 2, {}, "groups"),
        ("0010111\n1110100", 2, {}, "splitlines"),
        (b"0010111", 2, {"bit_order": "msb"}, "decode"),
        (bytes([0, 0, 1, 0, 1, 1, 1]), 2, {"bit_order": "msb"}, "one bit"),
        (np.array([[0], [1], [1]]), 2, {}, "ravel"),
        (["10", "3", "7"], 11, {}, "one symbol"),
        (["10", "2", "1"], 3, {}, "one symbol"),
    ],
)
def test_what_likely_stands_for_something_else(s, field, options, message):
    with pytest.raises(ValueError, match=message):
        lincomplex.linear_complexity(s, field, **options)


def test_a_first_word_of_one_symbol():
    for words in (["1", "0010111"], [np.array([1]), np.array([0, 0, 1, 0, 1, 1, 1])]):
        assert lincomplex.linear_complexity(words, 2, word=True, joint=True) == 3


def test_the_interpreter_may_exit_inside_a_generator():
    program = """if True:
        import lincomplex, threading, time
        def bits():
            while True:
                time.sleep(0.001)
                yield 1
        for _ in range(8):
            job = lambda: lincomplex.linear_complexity(bits(), 2)
            threading.Thread(target=job, daemon=True).start()
        time.sleep(0.1)
        class Slow:
            def __del__(self, sleep=time.sleep):
                sleep(0.3)
        slow = Slow()
    """
    subprocess.run([sys.executable, "-c", program], check=True, timeout=60)


def test_the_stubs_tell_one_row_from_many():
    program = """
from typing import assert_type
import lincomplex, numpy as np
rows = np.zeros((2, 8), np.uint8)
assert_type(lincomplex.linear_complexity(np.zeros(8, np.uint8), 2, joint=False), int)
assert_type(lincomplex.linear_complexity(rows, 2), list[int])
assert_type(lincomplex.linear_complexity(rows, 2, joint=True), int)
one: int = lincomplex.linear_complexity(np.array([0, 1, 1]), 2)
"""
    command = [sys.executable, "-m", "mypy", "--cache-dir=/dev/null", "-c", program]
    subprocess.run(command, check=True)
