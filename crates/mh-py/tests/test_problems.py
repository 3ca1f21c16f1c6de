import copy
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import cma
import numpy as np
import pytest
from scipy.optimize import differential_evolution

import mh

F5 = mh.Problem("cec2017:5", dim=10)
WHOLE = np.random.default_rng(0).integers(-100, 100, (6, 10))


def test_a_problem_describes_itself():
    assert (F5.name, F5.suite, F5.function, F5.dim) == ("cec2017:5", "cec2017", 5, 10)
    assert (F5.minimum, F5.best_known, F5.budget) == (500, 500, 100_000)
    assert F5.bounds == [(-100, 100)] * 10 == list(zip(F5.lower, F5.upper, strict=True))
    assert eval("mh." + repr(F5)) == F5 != mh.Problem("cec2017:5", dim=30)
    assert [p.dim for p in mh.problems("cec2017:1-2,cec2011:1", dim=30)] == [30, 30, 6]
    assert mh.Problem("cec2011:2").minimum is None


@pytest.mark.parametrize("name", ["cec2017:21", "cec2011:2", "cec2013lsgo:4", "classic:4"])
def test_values_are_the_bits_of_rust(name, cli):
    [problem] = mh.problems(name, dim=30)
    points = np.random.default_rng(1).uniform(problem.lower, problem.upper, (9, problem.dim))
    lines = "".join(" ".join(map(repr, point)) + "\n" for point in points.tolist())
    expected = list(map(float, cli("eval", name, "--dim", problem.dim, stdin=lines).split()))
    assert problem(points).tolist() == [problem(point) for point in points] == expected
    assert problem.columns(points.T).tolist() == expected


def unaligned(array):
    return np.frombuffer(b"\0" + array.astype(float).tobytes(), offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "convert",
    [
        np.ndarray.tolist,
        lambda a: a,
        lambda a: a.astype(np.float32),
        lambda a: a.astype(">f8"),
        lambda a: a.astype(object),
        lambda a: np.asfortranarray(a, dtype=float),
        lambda a: np.repeat(a, 2, axis=-1).astype(float)[..., ::2],
        lambda a: np.flip(np.flip(a).astype(float)),
        unaligned,
    ],
)
def test_any_array_of_numbers_is_accepted(convert):
    expected = F5(WHOLE.astype(float))
    assert np.array_equal(F5(convert(WHOLE)), expected)
    value = F5(convert(WHOLE[0]))
    assert type(value) is float and value == expected[0]


def test_an_empty_batch_and_nan_are_values_like_any_other():
    assert F5(np.empty((0, 10))).shape == (0,)
    assert np.isnan(F5([np.nan] * 10))


def test_problems_pickle_and_copy():
    for twin in pickle.loads(pickle.dumps(F5)), copy.deepcopy(F5):
        assert twin == F5 and hash(twin) == hash(F5) and twin(WHOLE[0]) == F5(WHOLE[0])
    assert pickle.loads(pickle.dumps(F5.columns))(WHOLE.T).shape == (6,)


def test_threads_share_a_problem():
    batches = np.random.default_rng(2).uniform(-100, 100, (8, 20_000, 10))
    with ThreadPoolExecutor(4) as pool:
        assert np.array_equal(list(pool.map(F5, batches)), [F5(batch) for batch in batches])


def test_a_long_batch_releases_the_interpreter():
    go, batch = threading.Event(), np.zeros((50_000, 10))
    other, interval = threading.Thread(target=go.wait), sys.getswitchinterval()
    sys.setswitchinterval(1000)  # Now only a released lock lets the other thread end.
    try:
        other.start()
        go.set()
        assert any(F5(batch).size and not other.is_alive() for _ in range(1000))
    finally:
        sys.setswitchinterval(interval)


def test_native_evaluation_changes_no_result():
    settings = {"seed": 4, "maxfev": 2000, "constraints": {"type": "ineq", "fun": lambda x: x[0]}}
    native = mh.minimize(F5, **settings)
    assert native.fun == mh.minimize(lambda x: F5(x), F5.bounds, **settings).fun == F5(native.x)


def test_a_subclass_is_called_as_it_is():
    class Error(mh.Problem):
        def __call__(self, x):
            return super().__call__(x) - self.minimum

    result = mh.minimize(Error("cec2017:5", 10), seed=0, maxfev=50)
    assert result.fun == F5(result.x) - 500


@pytest.mark.parametrize("vectorized", [False, True])
def test_scipy_solves_a_function(vectorized):
    problem = mh.Problem("cec2017:3", dim=10)
    result = differential_evolution(
        problem.columns if vectorized else problem,
        problem.bounds,
        popsize=5,
        maxiter=100,
        seed=0,
        vectorized=vectorized,
        updating="deferred",
    )
    assert result.fun == pytest.approx(problem.minimum, abs=1e-3)


def test_pycma_solves_a_function():
    problem = mh.Problem("cec2017:1", dim=10)
    options = {"bounds": [problem.lower, problem.upper], "seed": 1, "verbose": -9, "verb_log": 0}
    x, _ = cma.fmin2(problem, np.zeros(10), 30, options | {"ftarget": problem.minimum + 1e-4})
    assert problem(x) == pytest.approx(problem.minimum, abs=1e-3)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: F5([0] * 9), ValueError, r"\(9,\)"),
        (lambda: F5(0), ValueError, "shape"),
        (lambda: F5(WHOLE.T), ValueError, "columns"),
        (lambda: F5(np.zeros((2, 2, 10))), ValueError, "shape"),
        (lambda: F5([[0] * 10, [0]]), ValueError, "shape"),
        (lambda: F5(["0"] * 10), TypeError, "text"),
        (lambda: F5([None] * 10), TypeError, "NoneType"),
        (lambda: F5(WHOLE * 1j), TypeError, "complex"),
        (lambda: mh.Problem("cec2017:5"), ValueError, "dim"),
        (lambda: mh.Problem("cec2017:5", 7), ValueError, "dimension 7"),
        (lambda: mh.Problem("cec2017:5", -1), ValueError, "dim"),
        (lambda: mh.Problem("classic:1", 10**12), ValueError, "dimension"),
        (lambda: mh.Problem("cec2017:31", 10), ValueError, "1 to 30"),
        (lambda: mh.Problem("cec2017", 10), ValueError, "mh.problems"),
        (lambda: mh.Problem("cec2071:1", 10), ValueError, "did you mean"),
        (lambda: mh.Problem("cec2017:1", 10, data="absent"), ValueError, "absent"),
        (lambda: mh.Problem(5), TypeError, "name"),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()
