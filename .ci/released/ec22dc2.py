"""Written against the Python package of commit ec22dc2. Never edit this file."""

import pickle

import lincomplex as lc

SIX = "111000"
assert lc.linear_complexity(SIX, 5) == lc.linear_complexity(s=[1, 1, 1, 0, 0, 0], field=5) == 4
assert lc.k_error_complexity(SIX, 1, 5, max_work=10**9, max_memory=2**30, timeout=60, threads=2) == 3
assert lc.k_error_complexity([[1, 1, 1, 0, 0, 0], [0] * 6], k=1, field=5) == [3, 0]
assert lc.min_errors(SIX, target=3, field=5) == (1, 3)
assert lc.error_sequence(SIX, 1, 5)[0] == lc.min_error_sequence(SIX, 3, 5)[0] == (1, 3)
assert lc.spectrum(SIX, 5, max_k=1) == [(0, 4), (1, 3)]
assert lc.spectrum_bounds(SIX, 5, max_k=1)[:2] == [(0, 4, 4), (1, 3, 3)]
assert lc.printed_bound(SIX, 1, 5) == 4
assert sum(adds for _, _, _, adds, verdict in lc.explain(SIX, 1, 5) if verdict == "Taken") == 3
assert lc.minimal_polynomial([1, 1, 2, 3, 5, 8], 11, word=True) == [10, 10, 1]
assert lc.irreducible_factors("0010111", 2) == [([1, 1, 0, 1], 1)]
assert lc.linear_complexity([32, 64, 128, 27, 54], 256, word=True, modulus=0x11B) == 1
assert lc.linear_complexity(b"\x2e", bit_order="msb", length=7) == 3
assert lc.profile("110101", 2) == [(1, 1), (3, 2), (5, 3)]
assert 50 in lc.periods(3, 50)

register = lc.Register(2, [1, 1, 0, 1], "001")
assert register == lc.shortest_register("0010111", 2) == pickle.loads(pickle.dumps(register))
assert (register.field, register.modulus, register.length) == (2, None, 3)
assert (register.output(4), register.output_backwards(2)) == ([0, 0, 1, 0], [1, 1])
assert (register.output_packed(1, "msb"), str(register)) == (b"\x2e", "x^3 + x + 1")
register.jump(7 * 10**30 + 1)
assert (register.polynomial, register.state) == ([1, 1, 0, 1], [0, 1, 0])

capture = "0010111" * 9 + "0110111" + "0010111" * 9
for found in lc.recover(capture, 2, max_length=5), lc.recover(capture, 2, polynomial=[1, 1, 0, 1]):
    assert (found.field, found.length, found.linear_complexity) == (2, 133, 3)
    assert (found.minimal_polynomial, found.state) == (found.register.polynomial, [0, 0, 1])
    assert (found.changes, found.errors, found.shortest) == (1, [(64, 1)], True)

report = lc.nist_test("00011111", block=4)
assert (report.length, report.block, report.blocks, sum(report.counts)) == (8, 4, 2, 2)
assert report.chi_square > 0 and 0 <= report.p_value <= 1 and 0 <= report.exact_p_value <= 1

try:
    lc.recover("0110100", 2)
    raise AssertionError("seven bits show no register")
except lc.NoRegisterError:
    pass
try:
    lc.spectrum([i**3 % 211 % 2 for i in range(1, 200)], 2, word=True, max_work=2**20)
    raise AssertionError("that spectrum is out of reach")
except lc.LimitError as error:
    assert error.bounds[0][0] == 0 and error.known[1] > 0
