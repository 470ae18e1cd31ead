"""The examples of the manual, the README and the docstrings print what they show."""

import doctest
import pathlib

import lincomplex
import pytest

ROOT = pathlib.Path(__file__).parents[2]
FUNCTIONS = [name for name in lincomplex.__all__ if name[0].islower()]


def check(text, names):
    examples = doctest.DocTestParser().get_doctest(text, names, "examples", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0 < attempted


@pytest.mark.parametrize("page", ["docs/python.md", "README.md"])
def test_a_page(page):
    check((ROOT / page).read_text().replace("```", ""), {})


@pytest.mark.parametrize("name", [*FUNCTIONS, "Register"])
def test_a_docstring(name):
    check(getattr(lincomplex, name).__doc__, dict(vars(lincomplex)))
