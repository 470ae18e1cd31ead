"""Costs, unknown symbols and counts."""

import json
import math
import pathlib

import lincomplex
import numpy as np
import pytest

DATA = pathlib.Path(__file__).parents[2] / "tests/data"


def cases(name):
    return [json.loads(line) for line in (DATA / name).read_text().splitlines()]


@pytest.mark.parametrize("case", cases("costs.jsonl"))
def test_stored_costs(case):
    s, q, points = case["sequence"], case["field"], list(map(tuple, case["spectrum"]))
    costs = [math.inf if cost is None else cost for cost in case["costs"]]
    assert lincomplex.spectrum(s, q, costs=np.array(costs)) == points
    k, complexity = points[len(points) // 2]
    assert lincomplex.k_error_complexity(s, k, q, costs=costs) == complexity
    assert lincomplex.min_errors(s, complexity, q, costs=costs) == (k, complexity)
    _, errors = lincomplex.error_sequence(s, k, q, costs=costs)
    assert sum(cost for cost, error in zip(costs, errors, strict=True) if error) == k


def test_unknown_symbols():
    for s in ("010?", [0, 1, 0, None], np.ma.array([0, 1, 0, 0], mask=[0, 0, 0, 1])):
        assert lincomplex.error_sequence(s, 0, 2) == ((0, 2), [0, 0, 0, 1])
    assert lincomplex.linear_complexity(["010?", "0100"], 2) == [2, 4]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"costs": [1, 1, 1]}, "costs"),
        ({"costs": [1, 1, 1, 0.5]}, "position 3"),
        ({"costs": [1, 1, 1, 256]}, "position 3"),
        ({"costs": [1, math.inf, 1, 1]}, "out of reach"),
        ({"costs": [1, 1, 1, 1], "word": True}, "period"),
    ],
)
def test_costs_that_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        lincomplex.min_errors("0111", 0, 2, **options)


@pytest.mark.parametrize("case", cases("counts.jsonl"))
def test_stored_counts(case):
    arguments = case["field"], case["period"], case["k"]
    counts = lincomplex.count(*arguments, complexity=case.get("complexity"))
    assert counts == {complexity: int(count) for complexity, count in case["counts"]}


def test_a_share_and_a_refusal():
    assert lincomplex.count(2, 1024, 0, target=1000) == -24
    with pytest.raises(ValueError, match="16 and 32"):
        lincomplex.count(2, 24, 1)
