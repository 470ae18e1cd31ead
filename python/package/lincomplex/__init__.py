from collections.abc import Callable as _Callable
from functools import wraps as _wraps
from typing import Any as _Any

from .lincomplex import *
from .lincomplex import __all__, __doc__  # noqa: F401


def _draining(question: _Callable[..., _Any]) -> _Callable[..., _Any]:
    """Makes a question read an iterator before it enters compiled code.

    At exit, Python ends a daemon thread wherever it runs Python code. That aborts the process
    if compiled code is waiting for the next item of a generator.
    """

    @_wraps(question)
    def ask(s: _Any, *arguments: _Any, **options: _Any) -> _Any:
        if hasattr(s, "__next__"):
            # Unlike `list`, a comprehension lets Ctrl-C end an endless iterator.
            s = [[*item] if hasattr(item, "__next__") else item for item in s]
        return question(s, *arguments, **options)

    ask.__module__ = __name__
    return ask


globals().update(
    (name, _draining(question))
    for name, question in list(globals().items())
    if (getattr(question, "__text_signature__", None) or "").startswith("(s,")
)
