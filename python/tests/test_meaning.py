"""An object is read only if its meaning is certain, and a field that it carries is checked."""

import subprocess
import sys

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
