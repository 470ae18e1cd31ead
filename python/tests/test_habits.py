"""What Python's users take for granted."""

import importlib.metadata
import pickle
import signal
import subprocess
import sys
import threading

import galois
import lincomplex
import mypy.api
import numpy as np
import pytest

NOISY = "0010111" * 9 + "0110111" + "0010111" * 9


def test_results_can_be_pickled():
    found = lincomplex.recover(NOISY, 2)
    assert pickle.loads(pickle.dumps(found)) == found
    report = lincomplex.nist_test(NOISY * 9, 100)
    copy = pickle.loads(pickle.dumps(report))
    assert (repr(copy), copy.counts) == (repr(report), report.counts)


def test_a_polynomial_in_any_form():
    expected = lincomplex.Register(2, [1, 1, 0, 1], "001")
    for taps in ("x^3 + x + 1", "1101", "0xb", galois.Poly([1, 0, 1, 1])):
        assert lincomplex.Register("GF(2)", taps, "001") == expected
        assert lincomplex.recover(NOISY, 2, polynomial=taps).register == expected
    for taps in ("D^3 + D^2 + 1", [1, 0, 1, 1], galois.Poly([1, 1, 0, 1])):
        assert lincomplex.Register(2, state="001", connection=taps) == expected
        assert lincomplex.recover(NOISY, 2, connection=taps).register == expected
    for modulus in ("x^8 + x^4 + x^3 + x + 1", galois.Poly.Int(0x11B)):
        assert lincomplex.Register("2^8", [2, 1], [1], modulus).modulus == 0x11B
    with pytest.raises(ValueError, match="connection"):
        lincomplex.Register(2, "D^3 + D^2 + 1", "001")
    with pytest.raises(ValueError, match="GF\\(3\\)"):
        lincomplex.Register(2, galois.Poly([1, 0, 1, 1], galois.GF(3)), "001")


def test_minus_one_in_an_odd_field():
    expected = lincomplex.minimal_polynomial([1, 2, 0, 2], 9)
    for s in ([1, -1, 0, -1], np.array([1, -1, 0, -1], np.int8), np.array([1.0, -1, 0, -1])):
        assert lincomplex.minimal_polynomial(s, 9) == expected
    for s, field in (([1, -1], 2), ([1, -2], 5), (np.array([1, 2**32 - 2]), 5)):
        with pytest.raises(ValueError, match="position 1"):
            lincomplex.linear_complexity(s, field)


def test_method_and_version():
    methods = ("zhou-xu", "decode", "exhaustive", "exact")
    found = [lincomplex.k_error_complexity("111000", 1, 5, method=method) for method in methods]
    assert found == [4, 3, 3, 3]
    with pytest.raises(lincomplex.LimitError):
        lincomplex.k_error_complexity("01" * 32, 20, 2, method="exhaustive", max_work=10**6)
    assert lincomplex.__version__ == importlib.metadata.version("lincomplex")


@pytest.mark.parametrize("question", [lincomplex.k_error_complexity, lincomplex.error_sequence])
def test_a_batch_names_its_row_and_keeps_the_others(question):
    hard = np.random.default_rng(1).integers(2, size=1001).tolist()
    with pytest.raises(lincomplex.LimitError, match="row 2") as caught:
        question(["0111", "0011", hard, "0101"], 9, 2, max_work=10**6)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.row, error.finished) == (2, question(["0111", "0011"], 9, 2))


def test_ctrl_c_stops_a_jump():
    register = lincomplex.Register(3, "x^5000 + x + 1", [1] * 5000)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        register.jump(1 << 10**7)
    signal.signal(signal.SIGINT, previous)
    assert register.state == [1] * 5000


@pytest.mark.skipif(sys.platform != "linux", reason="other systems do not keep to the cap")
@pytest.mark.parametrize(
    "call",
    [
        "lc.Register(2, [1, 1], [1]).output(5 * 10**7)",
        "lc.Register(2, [1, 1], [1]).output(10**12)",
        "lc.Register(2, [1, 1], [1]).output_packed(3 * 10**8, 'msb')",
        "lc.linear_complexity(array.array('b', bytes(10**8)), 2)",
        "lc.linear_complexity(bytes(3 * 10**8), bit_order='msb')",
        "lc.linear_complexity(itertools.repeat(1), 2)",
        "lc.error_sequence(bytes(2**23), 0, bit_order='msb')",
        "lc.minimal_polynomial(bytes(2**23 - 1) + b'1', bit_order='msb')",
        "lc.Register(2, 'x^67108864 + 1', 1, galois='left')",
    ],
)
def test_too_little_memory_is_an_error(call):
    script = f"""
import array, itertools, resource, lincomplex as lc
resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))
try:
    {call}
except MemoryError:
    print("caught")
"""
    run = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=False
    )
    assert (run.returncode, run.stdout) == (0, "caught\n"), run.stderr


def test_the_stubs_tell_rows_from_symbols(tmp_path):
    program = """
from typing import assert_type
import lincomplex as lc, numpy as np
assert_type(lc.linear_complexity(np.zeros((2, 3), np.uint8), 2), list[int])
assert_type(lc.linear_complexity(np.zeros((2, 3), np.uint8), 2, joint=True), int)
assert_type(lc.linear_complexity(np.zeros(3, np.uint8), 2), int)
assert_type(lc.linear_complexity([[0, 1]], 2), list[int])
assert_type(lc.linear_complexity([0, 1], 2), int)
assert_type(lc.linear_complexity("01", "GF(2)"), int)
"""
    report, _, status = mypy.api.run(["--cache-dir", str(tmp_path), "-c", program])
    assert status == 0, report
