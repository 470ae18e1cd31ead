"""Several sequences with one register."""

import json
import pathlib

import lincomplex
import numpy as np
import pytest

STORED = pathlib.Path(__file__).parents[2] / "tests/data/joint.jsonl"
CASES = [json.loads(line) for line in STORED.read_text().splitlines()]


@pytest.mark.parametrize("case", [case for case in CASES if "sequences" in case])
def test_periods(case):
    q, rows = case["field"], np.array([list(map(int, row)) for row in case["sequences"]])
    points = list(map(tuple, case["spectrum"]))
    assert lincomplex.spectrum(rows, q, joint=True) == points
    assert lincomplex.min_errors(case["sequences"], points[1][1], q, joint=True) == points[1]
    point, errors = lincomplex.error_sequence(rows, points[2][0], q, joint=True)
    assert point == points[2]
    assert lincomplex.linear_complexity((rows + errors) % q, q, joint=True) == point[1]


@pytest.mark.parametrize("case", [case for case in CASES if "words" in case])
def test_words(case):
    registers, _ = lincomplex.shortest_register(case["words"], case["field"], joint=True)
    for register, word in zip(registers, case["words"], strict=True):
        assert register.length == case["linear_complexity"]
        assert register.output(len(word)) == list(map(int, word))


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (["011", "0111"], {}, "row 1 has the period 4"),
        (["011", "012"], {}, "row 1"),
        ([], {}, "at least one"),
        (np.zeros((0, 3), int), {}, "at least one"),
        (["011", "0111"], {"word": True}, "several words"),
    ],
)
def test_what_is_refused(rows, options, message):
    with pytest.raises(ValueError, match=message):
        lincomplex.k_error_complexity(rows, 1, 2, joint=True, **options)
    with pytest.raises(ValueError, match="no joint form"):
        lincomplex.profile(["011", "001"], 2, joint=True)
