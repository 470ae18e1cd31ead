"""Times the package beside Rust, galois and python-flint, and checks that the answers agree.

Run it from the root of the repository. It needs cargo, numpy, galois and python-flint.
"""

import subprocess
import timeit
from collections.abc import Callable

import flint
import galois
import lincomplex
import numpy as np

RUST: list[str] = [
    "cargo",
    "run",
    "-q",
    "--release",
    "--manifest-path",
    "python/Cargo.toml",
    "--example",
    "load",
]


def seconds(call: Callable[[], object]) -> float:
    """Returns the fastest time of a call, after it has warmed up."""
    timer = timeit.Timer(call)
    count, _ = timer.autorange()
    return min(timer.repeat(5, count)) / count


def against_rust(field: int, period: int, k: int) -> None:
    symbols = np.random.default_rng(1).integers(field, size=period, dtype=np.uint8)
    command: list[str] = [*RUST, str(field), str(k)]
    answer, rust = subprocess.check_output(command, input=symbols.tobytes()).split()
    assert int(answer) == lincomplex.k_error_complexity(symbols, k, field)
    ours: float = seconds(lambda: lincomplex.k_error_complexity(symbols, k, field))
    print(f"GF({field}), period {period}, k = {k}: {ours * 1e6:.2f} µs,", end=" ")
    print(f"{ours / float(rust):.2f} times Rust's and {(ours - float(rust)) * 1e6:.2f} µs more")


def in_a_batch(dtype: type) -> None:
    rows = np.random.default_rng(1).integers(2, size=(2**18, 32)).astype(dtype)
    each: float = seconds(lambda: lincomplex.k_error_complexity(rows, 4, 2)) / len(rows)
    print(f"a batch of period 32, {dtype.__name__}: {each * 1e9:.0f} ns a row")


def against_peers(field: int, length: int) -> None:
    # A register of just under half the length has only one polynomial.
    rng, cells = np.random.default_rng(1), length // 2 - 20
    taps = [1, *rng.integers(field, size=cells - 1), 1]
    word = lincomplex.Register(field, taps, rng.integers(field, size=cells)).output(length)
    array, ring = galois.GF(field)(word), flint.fmpz_mod_poly_ctx(field)
    calls: dict[str, Callable[[], list[int]]] = {
        "lincomplex": lambda: lincomplex.minimal_polynomial(array, word=True),
        "galois": lambda: galois.berlekamp_massey(array).coeffs.tolist()[::-1],
        "python-flint": lambda: [int(c) for c in ring.minpoly(word).coeffs()],
    }
    assert all(call() == calls["lincomplex"]() for call in calls.values())
    times = (f"{name} {seconds(call) * 1e3:.3g} ms" for name, call in calls.items())
    print(f"GF({field}), word of {length}:", ", ".join(times))


if __name__ == "__main__":
    for job in (
        (3, 50, 9),
        (2, 2**20, 0),
        (5, 2 * 3**12, 0),
        (5, 2 * 3**12, 400_000),
        (2, 10**6, 0),
    ):
        against_rust(*job)
    for dtype in (np.uint8, np.int64):
        in_a_batch(dtype)
    for field in (2, 998244353):
        against_peers(field, 10_000)
