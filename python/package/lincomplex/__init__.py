# Everything is in the compiled module. This package gives its type stubs a place.
from .lincomplex import *
from .lincomplex import __all__, __doc__  # noqa: F401
