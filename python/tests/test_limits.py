"""Limits, timeouts, threads and Ctrl-C."""

import random
import signal
import threading

import lincomplex
import pytest

HARD = random.Random(1).choices([0, 1], k=120)
ENDLESS = {"word": True, "max_work": 2**63}


@pytest.mark.parametrize("limit", [{"max_work": 10**7}, {"max_work": 2**63, "timeout": 0.3}])
def test_a_limit_carries_what_is_known(limit):
    with pytest.raises(lincomplex.LimitError) as caught:
        lincomplex.spectrum(HARD, 2, word=True, **limit)
    k, complexity = caught.value.known
    assert lincomplex.k_error_complexity(HARD, k, 2, word=True) == complexity
    assert any(least < most for _, least, most in caught.value.bounds)
    assert lincomplex.spectrum_bounds(HARD, 2, word=True, **limit)[-1] == (sum(HARD), 0, 0)


def test_noise_has_no_register():
    with pytest.raises(lincomplex.NoRegisterError, match="ruled out"):
        lincomplex.recover(HARD, 2, max_work=10**8)


@pytest.mark.parametrize("question", [lincomplex.spectrum, lincomplex.spectrum_bounds])
@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_stops_a_job_and_keeps_its_bounds(question, threads):
    # The timer's thread can run only if the job has released the interpreter lock.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        question(HARD, 2, threads=threads, **ENDLESS)
    signal.signal(signal.SIGINT, previous)
    assert caught.value.bounds[0][0] == 0
    assert lincomplex.linear_complexity("0010111", 2) == 3
