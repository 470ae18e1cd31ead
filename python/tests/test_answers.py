"""The answers, against galois and the stored vectors."""

import json
import pathlib

import galois
import lincomplex
import numpy as np
import pytest

DATA = pathlib.Path(__file__).parents[2] / "tests" / "data"
FIELDS = [galois.GF(q) for q in (2, 7, 998244353, 9, 256)]
FIELDS.append(galois.GF(256, irreducible_poly=0x11B))


def stored(name):
    return [json.loads(line) for line in (DATA / name).read_text().splitlines()]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_register_equals_that_of_galois(field):
    taps = field.Random(13, low=1, seed=1)
    taps[0] = 1
    theirs = galois.FLFSR(galois.Poly(taps).reverse(), state=field.Random(12, low=1, seed=2))
    word = theirs.step(60)
    expected = [int(c) for c in galois.berlekamp_massey(word).coeffs[::-1]]
    assert lincomplex.minimal_polynomial(word, word=True) == expected
    register = lincomplex.shortest_register(word)
    assert register == lincomplex.Register(field, expected, word[: len(expected) - 1])
    assert register.output(60) == word.tolist()
    register.jump(60)
    assert register.output_backwards(60) == word.tolist()[::-1]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_errors_lead_to_the_complexity_that_galois_finds(field):
    register = lincomplex.Register(field, [1, 1, 0, 1], [0, 0, 1])
    word = field(register.output(80))
    word[[5, 40]] += field(1)
    (changes, complexity), errors = lincomplex.error_sequence(word, 3, word=True)
    assert (changes, complexity) == (2, galois.berlekamp_massey(word + field(errors)).degree)
    found = lincomplex.recover(word)
    assert (found.register, found.changes, found.shortest) == (register, 2, True)
    assert found.errors == [(at, errors[at]) for at in (5, 40)]


@pytest.mark.parametrize("name", ["twice-prime-power", "prime-power", "any-period"])
def test_stored_spectra(name):
    for case in stored(f"{name}.jsonl"):
        word = "word" in case
        s, field = case["word" if word else "sequence"], case["field"]
        if "spectrum" not in case:
            continue
        points = [tuple(point) for point in case["spectrum"]]
        assert lincomplex.spectrum(s, field, max_k=case.get("max_k"), word=word) == points
        k, complexity = points[len(points) // 2]
        assert lincomplex.k_error_complexity(s, k, field, word=word) == complexity
        assert lincomplex.min_errors(s, complexity, field, word=word) == (k, complexity)


def test_stored_noisy_captures():
    for case in stored("noisy.jsonl"):
        word = "word" in case
        for k, complexity in case["points"]:
            s = case["word" if word else "sequence"]
            assert lincomplex.k_error_complexity(s, k, case["field"], word=word) == complexity


def test_a_batch_equals_its_rows():
    rows = np.random.default_rng(1).integers(3, size=(100, 50))
    each = [lincomplex.k_error_complexity(row, 9, 3) for row in rows]
    assert lincomplex.k_error_complexity(rows, 9, 3) == each
    assert lincomplex.k_error_complexity(np.asfortranarray(rows), 9, 3) == each
    assert lincomplex.k_error_complexity(rows.tolist(), 9, 3) == each
    assert lincomplex.spectrum(rows[:2], 3) == [lincomplex.spectrum(row, 3) for row in rows[:2]]


def test_nist_on_the_digits_of_e():
    report = lincomplex.nist_test((DATA / "e.bin").read_bytes(), 1000, bit_order="msb")
    assert report.counts == [11, 31, 116, 501, 258, 57, 26]
    assert report.p_value == pytest.approx(0.844738, abs=1e-6)
    assert report.sts_p_value == pytest.approx(0.845406, abs=1e-6)
