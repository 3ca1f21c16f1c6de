import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint, rosen
from scipy.sparse import csr_array

import mh

BOX = [(-5, 5)] * 2


def bowl(x, centre=1.0):
    return ((x - centre) ** 2).sum(axis=0)


def quick(fun=bowl, bounds=BOX, **settings):
    return mh.minimize(fun, bounds, **{"method": "l-shade", "seed": 1, "maxfev": 3000, **settings})


def same(a, b):
    return (a.x.tolist(), a.fun, a.nfev) == (b.x.tolist(), b.fun, b.nfev)


def test_defaults_solve_rosenbrock():
    result = mh.minimize(rosen, BOX, seed=0, vectorized=True)
    assert result.x == pytest.approx([1, 1], abs=1e-6)
    assert result.success and result.stop == "budget" and "budget" in result.message
    assert result.nfev == 20_000 and result.nit > 1
    assert result["fun"] == result.fun == result.history[-1, 1]


def test_the_default_method_follows_the_budget_unless_there_are_options():
    def method(**settings):
        chosen = mh.minimize(bowl, BOX, target=math.inf, **settings).method
        search = mh.AskTell(BOX, **settings)
        search.tell(bowl(search.ask().T))
        assert search.finish().method == chosen
        return chosen

    assert [method(maxfev=3999), method(maxfev=4000), method()] == ["auto", "l-shade", "l-shade"]
    assert method(maxfev=100, options={"population": 8}) == "l-shade:population=8"


def test_result_pickles_and_prints():
    result = quick()
    copy = pickle.loads(pickle.dumps(result))
    assert type(copy) is mh.OptimizeResult and same(copy, result)
    assert "nfev: 3000" in repr(result)
    assert not hasattr(result, "jac")


def test_an_unseeded_search_is_fresh_and_can_be_repeated():
    first, second = quick(seed=None, maxfev=50), quick(seed=None, maxfev=50)
    assert not same(first, second)
    assert same(first, quick(seed=first.seed, maxfev=50))


@pytest.mark.parametrize("generator", [np.random.default_rng, np.random.RandomState])
def test_a_generator_can_be_the_seed(generator):
    a, b, c = (quick(seed=generator(seed), maxfev=50) for seed in (1, 1, 2))
    assert same(a, b) and not same(a, c)


@pytest.mark.parametrize(
    "spelling",
    [
        {"bounds": Bounds([-5, -5], [5, 5])},
        {"bounds": np.array(BOX, dtype=np.float32)},
        {"bounds": zip([-5, -5], [5, 5], strict=True)},
        {"fun": lambda x, centre: bowl(x, centre), "args": (1.0,)},
        {"fun": lambda x, centre: bowl(x, centre), "args": 1.0},
        {"fun": lambda x: np.array([bowl(x)])},
        {"vectorized": True},
        {"workers": 2},
        {"workers": map},
        {"maxfev": 3e2, "seed": np.int64(1)},
    ],
)
def test_other_spellings_give_the_same_result(spelling):
    assert same(quick(**{"maxfev": 300, **spelling}), quick(maxfev=300))


def test_the_objective_may_keep_and_change_its_argument():
    kept = []

    def careless(x):
        value = bowl(x)
        kept.append(x)
        x[:] = len(kept)
        return value

    assert same(quick(careless), quick())
    assert kept[0].tolist() == [1, 1]


def test_options_are_parameters():
    result = quick(method="GWO", options={"population": 20})
    assert result.method == "gwo:population=20"
    assert same(result, quick(method=result.method))
    assert not same(result, quick(method="gwo"))


def test_guesses_are_evaluated_first():
    seen = []
    result = quick(lambda x: seen.append(x.tolist()) or bowl(x), x0=[[4, 4], [1, 1]], maxfev=10)
    assert seen[:2] == [[4, 4], [1, 1]] and result.fun == 0


def test_maximising_keeps_the_sign():
    result = quick(lambda x: 7 - bowl(x), maximize=True, target=6.99)
    assert result.stop == "target" and 6.99 <= result.fun <= 7 and result.nfev < 3000


def test_integers_reach_their_ends():
    result = quick(lambda x: x[0] ** 2 - x[1], [(-1, 1), (0, 6.7)], integrality=[False, True])
    assert result.x[1] == 6 and abs(result.x[0]) < 1e-3


def test_stagnation_and_time_stop_a_search():
    assert quick(lambda x: 1, stagnation=200).stop == "stagnation"
    result = quick(time_limit=0)
    assert (result.stop, result.nfev) == ("time", 1)
    assert quick(time_limit=math.inf, maxfev=10).stop == "budget"


def test_callbacks_follow_scipy():
    seen = []

    def modern(intermediate_result):
        seen.append(intermediate_result)
        if intermediate_result.nit == 3:
            raise StopIteration

    result = quick(callback=modern)
    assert (result.stop, result.nit, result.success) == ("callback", 3, False)
    assert same(seen[-1], result)
    assert quick(callback=lambda x: bowl(x) < 0.01).fun == pytest.approx(0.005, abs=0.005)
    assert 1500 <= quick(callback=lambda x, convergence: convergence >= 0.5).nfev < 1600


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize(
    "constraints",
    [
        {"type": "ineq", "fun": lambda x: 1 - x[0] - x[1]},
        [{"type": "ineq", "fun": lambda x, top: [top - x[0] - x[1], x[0]], "args": (1,)}],
        NonlinearConstraint(lambda x: x[0] + x[1], -np.inf, 1),
        NonlinearConstraint(lambda x: [x[0] + x[1], x[1]], [-9, 0], [1, np.inf]),
        LinearConstraint([1, 1], ub=1),
        LinearConstraint(csr_array([[-1, -1], [1, 0]]), lb=[-1, 0]),
        Bounds([0, 0], [0.5, 0.5]),
    ],
)
def test_inequalities_have_scipys_signs(constraints, vectorized):
    result = quick(constraints=constraints, vectorized=vectorized, maxfev=2000)
    assert result.success and result.violation == 0
    assert result.x == pytest.approx([0.5, 0.5], abs=0.01)


@pytest.mark.parametrize(
    "constraint",
    [{"type": "eq", "fun": lambda x: x[0] + x[1] - 4}, LinearConstraint([[1, 1]], 4, 4)],
)
def test_equalities_hold_within_the_tolerance(constraint):
    result = quick(constraints=constraint, tolerance=0.01, penalty=10)
    assert result.success and result.x.sum() == pytest.approx(3.99, abs=1e-3)


def test_failure_to_find_a_point_is_reported():
    result = quick(constraints={"type": "ineq", "fun": lambda x: x[0] - 7})
    assert not result.success and result.violation == pytest.approx(2, abs=1e-3)
    assert "No feasible point" in result.message
    result = quick(lambda x: math.nan, maxfev=50)
    assert not result.success and "nan" in result.message


class Broken(Exception):
    pass


@pytest.mark.parametrize("place", ["fun", "constraint", "callback"])
def test_an_exception_comes_back_as_itself_with_the_best_point(place):
    error, calls = Broken("no licence"), []

    def fail(x):
        calls.append(x)
        if len(calls) == 5:
            raise error
        return 0

    settings = (
        {"constraints": {"type": "eq", "fun": fail}} if place == "constraint" else {place: fail}
    )
    with pytest.raises(Broken) as caught:
        quick(**settings)
    assert caught.value is error and caught.traceback[-1].name == "fail" and len(calls) == 5
    assert not error.mh_result.success
    assert error.mh_result.nit == 5 if place == "callback" else error.mh_result.nfev == 4


def test_searches_nest_and_share_threads():
    def outer(x):
        return quick(lambda y: bowl(y) + bowl(x), maxfev=20).fun

    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(lambda _: quick(outer, maxfev=20), range(3)))
    assert all(same(result, quick(outer, maxfev=20)) for result in results)


@pytest.mark.parametrize("method", mh.algorithms())
def test_ask_and_tell_gives_the_result_of_minimize(method):
    settings = {"seed": 3, "maxfev": 400, "x0": [2, 2], "integrality": [0, 1]}
    search = mh.AskTell(BOX, method, **settings)
    while (points := search.ask()) is not None:
        search.tell(bowl(points.T))
    options = mh.algorithms()[method].defaults
    assert same(search.finish(), quick(method=method, options=options, **settings))


def test_a_wrong_tell_can_be_corrected_and_a_search_ended_early():
    search = mh.AskTell(BOX, "random", seed=0)
    with pytest.raises(ValueError, match="ask before"):
        search.tell([1])
    points = search.ask()
    with pytest.raises(ValueError, match="one for each point"):
        search.tell([1])
    assert np.array_equal(search.ask(), points)
    search.tell(range(len(points)), violations=[1] + [0] * (len(points) - 1))
    result = search.finish()
    assert (result.stop, result.fun, result.x.tolist()) == ("interrupted", 1, points[1].tolist())
    assert search.ask() is None and search.finish() is result
    with pytest.raises(ValueError, match="over"):
        search.tell([1])


@pytest.mark.parametrize(
    ("settings", "error", "words"),
    [
        ({"fun": 3}, TypeError, "callable"),
        ({"fun": lambda x: None}, TypeError, "NoneType"),
        ({"fun": lambda x: "1"}, TypeError, "text"),
        ({"fun": lambda x: 1j}, TypeError, "complex"),
        ({"fun": lambda x: 10**400}, ValueError, "range"),
        ({"fun": lambda x: x}, ValueError, "one number"),
        ({"fun": lambda x: x.sum(axis=1), "vectorized": True}, ValueError, "column"),
        ({"fun": mh.Problem("classic:1", 3)}, ValueError, "3 variables"),
        ({"bounds": None}, TypeError, "bounds"),
        ({"bounds": []}, ValueError, "bounds"),
        ({"bounds": (-5, 5)}, ValueError, "pair"),
        ({"bounds": [([0], [1])]}, ValueError, "pair"),
        ({"bounds": [(0, None)]}, ValueError, "finite"),
        ({"bounds": [(0, math.inf)]}, ValueError, "finite"),
        ({"bounds": [(1, 0)]}, ValueError, "lower one first"),
        ({"method": "gwoo"}, ValueError, "did you mean `gwo`"),
        ({"method": 3}, TypeError, "method"),
        ({"method": "gwo", "options": {"pop": 5}}, ValueError, "population"),
        ({"method": "gwo", "options": {"population": -1}}, ValueError, "population"),
        ({"options": [1]}, TypeError, "options"),
        ({"x0": [9, 9]}, ValueError, "between"),
        ({"x0": [0]}, ValueError, "coordinates"),
        ({"x0": [[[0, 0]]]}, ValueError, "shape"),
        ({"integrality": [1, 0, 1]}, ValueError, "integrality"),
        ({"seed": -1}, ValueError, "seed"),
        ({"seed": 2**64}, ValueError, "seed"),
        ({"seed": "1"}, TypeError, "seed"),
        ({"maxfev": 0}, ValueError, "maxfev"),
        ({"maxfev": math.nan}, ValueError, "maxfev"),
        ({"maxfev": 1.5}, ValueError, "maxfev"),
        ({"target": math.nan}, ValueError, "target"),
        ({"time_limit": -1}, ValueError, "time_limit"),
        ({"time_limit": math.nan}, ValueError, "time_limit"),
        ({"tolerance": -1}, ValueError, "tolerance"),
        ({"penalty": 0}, ValueError, "penalty"),
        ({"callback": 1}, TypeError, "callback"),
        ({"workers": 0}, ValueError, "processes"),
        ({"workers": 2, "vectorized": True}, ValueError, "set one"),
        ({"constraints": bowl}, TypeError, "constraint"),
        ({"constraints": {"type": "less", "fun": bowl}}, ValueError, "ineq"),
        ({"constraints": NonlinearConstraint(bowl, 1, 0)}, ValueError, "limits"),
        ({"constraints": NonlinearConstraint(bowl, [0, 0], 1)}, ValueError, "limits for 2"),
        ({"constraints": LinearConstraint([1, 1, 1], 0)}, ValueError, "column"),
        ({"x0": [9, 9]}, ValueError, "`x0`"),
        ({"x0": np.ma.array([1, 2], mask=[0, 1])}, ValueError, "masked"),
        ({"seed": 1, "rng": 1}, TypeError, "give one"),
        ({"callback": lambda: None}, TypeError, "intermediate_result"),
        ({"progress": "yes"}, TypeError, "progress"),
        ({"on_failure": "skip"}, ValueError, '"stop" or "nan"'),
        ({"retries": -1}, ValueError, "retries"),
        ({"timeout": 0}, ValueError, "timeout"),
        ({"timeout": 1, "workers": map}, ValueError, "give `workers` a number"),
        ({"workers": lambda f, points: []}, ValueError, "one result for each"),
        ({"constraints": {"type": "eq", "fun": np.sum}, "vectorized": True}, ValueError, "column"),
    ],
)
def test_bad_input_names_its_cause(settings, error, words):
    with pytest.raises(error, match=words):
        quick(**settings)


def test_ask_tell_follows_an_equality_as_minimize_does():
    def gap(x):
        return x[0] * x[0] + x[1] * x[1] - 1

    bounds, circle = [(-2, 2)] * 2, {"type": "eq", "fun": gap}
    whole = mh.minimize(lambda x: x[0] + x[1], bounds, constraints=circle, seed=0)
    search = mh.AskTell(bounds, seed=0)
    while (points := search.ask()) is not None:
        misses = np.maximum(abs(gap(points.T)) - 1e-4, 0)
        search.tell(points[:, 0] + points[:, 1], equality_violations=misses)
    assert search.finish().fun == whole.fun == pytest.approx(-(2**0.5), rel=1e-3)
