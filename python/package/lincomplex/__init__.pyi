# mypy: disable-error-code="overload-overlap"
from collections.abc import Iterable, Iterator, Sequence
from typing import (
    Any,
    Literal,
    Never,
    Protocol,
    Self,
    SupportsIndex,
    SupportsInt,
    TypeAlias,
    TypedDict,
    Unpack,
    final,
    overload,
)

__all__ = [
    "LimitError",
    "NistReport",
    "NoRegisterError",
    "Recovery",
    "Register",
    "__version__",
    "count",
    "error_sequence",
    "explain",
    "irreducible_factors",
    "k_error_complexity",
    "linear_complexity",
    "min_error_sequence",
    "min_errors",
    "minimal_polynomial",
    "nist_test",
    "periods",
    "printed_bound",
    "profile",
    "recover",
    "shortest_register",
    "spectrum",
    "spectrum_bounds",
]
__version__: str

class _Matrix(Protocol):
    @property
    def shape(self) -> tuple[int, int]: ...

class _Impossible(Protocol):
    @property
    def shape(self) -> tuple[Never]: ...

class _ImpossibleMatrix(Protocol):
    @property
    def shape(self) -> tuple[Never, Never]: ...

# Only an array whose shape the type checker does not know can be either. A single protocol would
# not do, since the checker would infer that shape for a call such as `zeros((2, 3))`.
_AnyShape: TypeAlias = _Impossible | _ImpossibleMatrix

class _GaloisPoly(Protocol):
    @property
    def nonzero_degrees(self) -> object: ...

_Integer: TypeAlias = SupportsIndex | SupportsInt
_Symbols: TypeAlias = Iterable[_Integer] | str
_Row: TypeAlias = Iterable[_Integer | None]
_Rows: TypeAlias = _Matrix | Sequence[_Row] | Iterator[_Row] | list[str]
_Polynomial: TypeAlias = _Symbols | _GaloisPoly
_Modulus: TypeAlias = _Integer | str | None
_Field: TypeAlias = _Integer | str | type | None
_BitOrder: TypeAlias = Literal["msb", "lsb", "big", "little"]
_Galois: TypeAlias = Literal["left", "right"] | None
_Point: TypeAlias = tuple[int, int]
_Bounds: TypeAlias = list[tuple[int, int, int]]

class _Limits(TypedDict, total=False):
    max_work: _Integer | None
    max_memory: _Integer | None
    timeout: float | None

class _Options(_Limits, total=False):
    word: bool
    modulus: _Modulus
    method: Literal["exact", "decode", "exhaustive", "zhou-xu"]
    bit_order: _BitOrder | None
    length: _Integer | None
    costs: Iterable[_Integer | float] | None
    threads: int

class LimitError(Exception):
    bounds: _Bounds
    known: _Point | None
    row: int
    finished: list[Any]

class NoRegisterError(Exception):
    row: int
    finished: list[Recovery]

@final
class Register:
    def __new__(
        cls,
        field: _Field,
        polynomial: _Polynomial | None = None,
        state: _Symbols | SupportsIndex | None = None,
        modulus: _Modulus = None,
        *,
        connection: _Polynomial | None = None,
        galois: _Galois = None,
    ) -> Self: ...
    @property
    def cells(self) -> int | None: ...
    @property
    def field(self) -> int: ...
    @property
    def modulus(self) -> int | None: ...
    @property
    def length(self) -> int: ...
    @property
    def polynomial(self) -> list[int]: ...
    @property
    def state(self) -> list[int]: ...
    def output(self, count: _Integer) -> list[int]: ...
    def output_backwards(self, count: _Integer) -> list[int]: ...
    def output_packed(self, count: _Integer, bit_order: _BitOrder) -> bytes: ...
    def parts(self) -> list[Register]: ...
    def jump(self, offset: SupportsIndex) -> None: ...

@final
class Recovery:
    def __new__(cls, stored: str, galois: _Galois = None) -> Self: ...
    @property
    def cells(self) -> int | None: ...
    @property
    def field(self) -> int: ...
    @property
    def length(self) -> int: ...
    @property
    def register(self) -> Register: ...
    @property
    def linear_complexity(self) -> int: ...
    @property
    def minimal_polynomial(self) -> list[int]: ...
    @property
    def state(self) -> list[int]: ...
    @property
    def changes(self) -> int: ...
    @property
    def errors(self) -> list[tuple[int, int]]: ...
    @property
    def shortest(self) -> bool: ...
    @property
    def nearest(self) -> bool: ...
    @property
    def cut_short(self) -> bool: ...
    @property
    def bunches(self) -> list[tuple[int, int]]: ...
    @property
    def unknown(self) -> int: ...
    @property
    def parts(self) -> list[tuple[list[int], list[int]]]: ...

@final
class NistReport:
    def __new__(cls, stored: tuple[object, ...]) -> Self: ...
    @property
    def length(self) -> int: ...
    @property
    def block(self) -> int: ...
    @property
    def blocks(self) -> int: ...
    @property
    def counts(self) -> list[int]: ...
    @property
    def chi_square(self) -> float: ...
    @property
    def p_value(self) -> float: ...
    @property
    def sts_p_value(self) -> float: ...
    @property
    def meets_conditions(self) -> bool: ...

# Rows come before symbols in the overloads, since any array is also an iterable of symbols.
@overload
def linear_complexity(
    s: _AnyShape, field: _Field = None, *, joint: bool = False, **options: Unpack[_Options]
) -> Any: ...
@overload
def linear_complexity(
    s: _Rows, field: _Field = None, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> list[int]: ...
@overload
def linear_complexity(
    s: _Rows, field: _Field = None, *, joint: Literal[True], **options: Unpack[_Options]
) -> int: ...
@overload
def linear_complexity(
    s: _Rows, field: _Field = None, *, joint: bool, **options: Unpack[_Options]
) -> list[int] | int: ...
@overload
def linear_complexity(
    s: _Row | str,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> int: ...
@overload
def k_error_complexity(
    s: _AnyShape,
    k: _Integer,
    field: _Field = None,
    *,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def k_error_complexity(
    s: _Rows,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[int]: ...
@overload
def k_error_complexity(
    s: _Rows,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> int: ...
@overload
def k_error_complexity(
    s: _Rows, k: _Integer, field: _Field = None, *, joint: bool, **options: Unpack[_Options]
) -> list[int] | int: ...
@overload
def k_error_complexity(
    s: _Row | str,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> int: ...
@overload
def error_sequence(
    s: _AnyShape,
    k: _Integer,
    field: _Field = None,
    *,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def error_sequence(
    s: _Rows,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[tuple[_Point, list[int]]]: ...
@overload
def error_sequence(
    s: _Rows,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> tuple[_Point, list[list[int]]]: ...
@overload
def error_sequence(
    s: _Rows, k: _Integer, field: _Field = None, *, joint: bool, **options: Unpack[_Options]
) -> list[tuple[_Point, list[int]]] | tuple[_Point, list[list[int]]]: ...
@overload
def error_sequence(
    s: _Row | str,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> tuple[_Point, list[int]]: ...
@overload
def min_errors(
    s: _AnyShape,
    target: _Integer,
    field: _Field = None,
    *,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def min_errors(
    s: _Rows,
    target: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[_Point]: ...
@overload
def min_errors(
    s: _Rows,
    target: _Integer,
    field: _Field = None,
    *,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> _Point: ...
@overload
def min_errors(
    s: _Rows, target: _Integer, field: _Field = None, *, joint: bool, **options: Unpack[_Options]
) -> list[_Point] | _Point: ...
@overload
def min_errors(
    s: _Row | str,
    target: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> _Point: ...
@overload
def min_error_sequence(
    s: _AnyShape,
    target: _Integer,
    field: _Field = None,
    *,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def min_error_sequence(
    s: _Rows,
    target: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[tuple[_Point, list[int]]]: ...
@overload
def min_error_sequence(
    s: _Rows,
    target: _Integer,
    field: _Field = None,
    *,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> tuple[_Point, list[list[int]]]: ...
@overload
def min_error_sequence(
    s: _Rows, target: _Integer, field: _Field = None, *, joint: bool, **options: Unpack[_Options]
) -> list[tuple[_Point, list[int]]] | tuple[_Point, list[list[int]]]: ...
@overload
def min_error_sequence(
    s: _Row | str,
    target: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> tuple[_Point, list[int]]: ...
@overload
def spectrum(
    s: _AnyShape,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def spectrum(
    s: _Rows,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[list[_Point]]: ...
@overload
def spectrum(
    s: _Rows,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> list[_Point]: ...
@overload
def spectrum(
    s: _Rows,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: bool,
    **options: Unpack[_Options],
) -> list[list[_Point]] | list[_Point]: ...
@overload
def spectrum(
    s: _Row | str,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[_Point]: ...
@overload
def spectrum_bounds(
    s: _AnyShape,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def spectrum_bounds(
    s: _Rows,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[_Bounds]: ...
@overload
def spectrum_bounds(
    s: _Rows,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> _Bounds: ...
@overload
def spectrum_bounds(
    s: _Rows,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: bool,
    **options: Unpack[_Options],
) -> list[_Bounds] | _Bounds: ...
@overload
def spectrum_bounds(
    s: _Row | str,
    field: _Field = None,
    *,
    max_k: _Integer | None = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> _Bounds: ...
@overload
def minimal_polynomial(
    s: _AnyShape, field: _Field = None, *, joint: bool = False, **options: Unpack[_Options]
) -> Any: ...
@overload
def minimal_polynomial(
    s: _Rows, field: _Field = None, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> list[list[int]]: ...
@overload
def minimal_polynomial(
    s: _Rows, field: _Field = None, *, joint: Literal[True], **options: Unpack[_Options]
) -> list[int]: ...
@overload
def minimal_polynomial(
    s: _Rows, field: _Field = None, *, joint: bool, **options: Unpack[_Options]
) -> list[list[int]] | list[int]: ...
@overload
def minimal_polynomial(
    s: _Row | str,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[int]: ...
@overload
def irreducible_factors(
    s: _AnyShape,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def irreducible_factors(
    s: _Rows, field: _Field = None, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> list[list[tuple[list[int], int]]]: ...
@overload
def irreducible_factors(
    s: _Row | str,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[tuple[list[int], int]]: ...
@overload
def profile(
    s: _AnyShape,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def profile(
    s: _Rows, field: _Field = None, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> list[list[_Point]]: ...
@overload
def profile(
    s: _Row | str,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[_Point]: ...
@overload
def shortest_register(
    s: _AnyShape,
    field: _Field = None,
    *,
    galois: _Galois = None,
    joint: bool = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def shortest_register(
    s: _Rows,
    field: _Field = None,
    *,
    galois: _Galois = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[Register]: ...
@overload
def shortest_register(
    s: _Rows,
    field: _Field = None,
    *,
    galois: _Galois = None,
    joint: Literal[True],
    **options: Unpack[_Options],
) -> tuple[list[Register], bool]: ...
@overload
def shortest_register(
    s: _Rows,
    field: _Field = None,
    *,
    galois: _Galois = None,
    joint: bool,
    **options: Unpack[_Options],
) -> list[Register] | tuple[list[Register], bool]: ...
@overload
def shortest_register(
    s: _Row | str,
    field: _Field = None,
    *,
    galois: _Galois = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Register: ...
@overload
def recover(
    s: _AnyShape,
    field: _Field = None,
    *,
    max_length: _Integer | None = None,
    polynomial: _Polynomial | None = None,
    connection: _Polynomial | None = None,
    galois: _Galois = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def recover(
    s: _Rows,
    field: _Field = None,
    *,
    max_length: _Integer | None = None,
    polynomial: _Polynomial | None = None,
    connection: _Polynomial | None = None,
    galois: _Galois = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[Recovery]: ...
@overload
def recover(
    s: _Row | str,
    field: _Field = None,
    *,
    max_length: _Integer | None = None,
    polynomial: _Polynomial | None = None,
    connection: _Polynomial | None = None,
    galois: _Galois = None,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Recovery: ...
@overload
def printed_bound(
    s: _AnyShape,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def printed_bound(
    s: _Rows,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[int]: ...
@overload
def printed_bound(
    s: _Row | str,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> int: ...
@overload
def explain(
    s: _AnyShape,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> Any: ...
@overload
def explain(
    s: _Rows,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[list[tuple[int, str, int, int, str]]]: ...
@overload
def explain(
    s: _Row | str,
    k: _Integer,
    field: _Field = None,
    *,
    joint: Literal[False] = False,
    **options: Unpack[_Options],
) -> list[tuple[int, str, int, int, str]]: ...
@overload
def nist_test(
    s: _AnyShape, block: int = 500, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> Any: ...
@overload
def nist_test(
    s: _Rows, block: int = 500, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> list[NistReport]: ...
@overload
def nist_test(
    s: _Row | str, block: int = 500, *, joint: Literal[False] = False, **options: Unpack[_Options]
) -> NistReport: ...
@overload
def count(
    field: _Field,
    period: _Integer,
    k: _Integer,
    *,
    complexity: _Integer | None = None,
    target: None = None,
    **options: Unpack[_Limits],
) -> dict[int, int]: ...
@overload
def count(
    field: _Field,
    period: _Integer,
    k: _Integer,
    *,
    complexity: _Integer | None = None,
    target: _Integer,
    **options: Unpack[_Limits],
) -> float: ...
def periods(field: _Field, near: _Integer) -> list[int]: ...
