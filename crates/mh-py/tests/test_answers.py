"""Answers that could pass for better than they are, and SciPy's habits."""

import math
import warnings

import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import mh

BOX = [(-5, 5)] * 2


def bowl(x):
    return (x**2).sum(axis=0)


def quick(fun=bowl, bounds=BOX, method="de", **settings):
    return mh.minimize(fun, bounds, method, **{"seed": 1, "maxfev": 3000, **settings})


def masked_below_one(x):
    return np.ma.masked_less(x, 1)


@pytest.mark.parametrize(
    "settings",
    [
        {"fun": lambda x: masked_below_one(x)[0]},
        {"fun": masked_below_one},
        {"fun": lambda x: [masked_below_one(x)]},
        {"fun": lambda x: masked_below_one(x[0]), "vectorized": True},
        {"fun": lambda x: list(masked_below_one(x[0])), "vectorized": True},
        {"fun": lambda x: masked_below_one(np.floor(x).astype(int))},
        {"fun": masked_below_one, "workers": lambda f, points: list(map(f, points))},
        {"fun": sum, "constraints": {"type": "ineq", "fun": lambda x: masked_below_one(x + 0) * 0}},
    ],
)
def test_a_masked_value_is_no_value(settings):
    result = quick(bounds=[(-5, 5)], maxfev=1000, **settings)
    assert result.x[0] >= 1 and result.fun == pytest.approx(1, abs=0.02)


def test_a_masked_value_is_not_told_or_ranked_as_a_number():
    search = mh.AskTell([(-5, 5)], "random", seed=0)
    search.tell(masked_below_one(search.ask()[:, 0]))
    assert search.finish().fun >= 1
    with pytest.raises(ValueError, match="masked"):
        mh.stats.rank_sum(masked_below_one([0, 1, 2]), [3, 4])


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize(
    "constraint",
    [
        {"type": "ineq", "fun": lambda x: x[0] >= 2},
        {"type": "ineq", "fun": lambda x: [x[1] + 9, x[0] >= 2]},
        {"type": "ineq", "fun": lambda x: np.array([x[0] >= 2, x[1] < 9])},
        NonlinearConstraint(lambda x: x[0] >= 2, 0, np.inf),
        NonlinearConstraint(lambda x: x[0] >= 2, 0.5, 1),
    ],
)
def test_false_does_not_meet_a_constraint(constraint, vectorized):
    result = quick(constraints=constraint, vectorized=vectorized)
    assert result.success and 2 <= result.x[0] < 2.1


@pytest.mark.parametrize(
    "constraint",
    [{"type": "eq", "fun": lambda x: bool(x[0] == 2)}, NonlinearConstraint(np.any, 0, 1)],
)
def test_a_boolean_that_cannot_be_honoured_is_refused(constraint):
    with pytest.raises(TypeError, match="Boolean"):
        quick(constraints=constraint)


@pytest.mark.parametrize(("cost", "gap"), [(1e6, 1e-9), (1, 1e-20), (1e30, 1)])
def test_units_do_not_matter(cost, gap):
    constraint = {"type": "ineq", "fun": lambda x: gap * (x.sum() - 9)}
    result = quick(lambda x: cost * bowl(x), method="l-shade", constraints=constraint)
    assert result.success and result.fun / cost == pytest.approx(40.5, rel=1e-4)


@pytest.mark.parametrize(
    "settings",
    [
        {"constraints": LinearConstraint([[1, -1]], 9.5, np.inf, keep_feasible=True)},
        {
            "constraints": NonlinearConstraint(
                np.asarray, [4.75, -9], [9, -4.75], keep_feasible=True
            )
        },
        {
            "constraints": {"type": "ineq", "fun": lambda x: x[0] - x[1] - 9.5},
            "keep_feasible": True,
        },
    ],
)
@pytest.mark.parametrize("how", [{}, {"vectorized": True}, {"workers": map}])
def test_keep_feasible_guards_the_function(settings, how):
    def guarded(x):
        assert x.size and np.all(x[0] - x[1] >= 9.5)
        return bowl(x)

    result = quick(guarded, method="l-shade", **settings, **how)
    assert result.success and result.x == pytest.approx([4.75, -4.75], abs=0.01)


def test_keep_feasible_guards_only_its_own_components():
    seen = []
    limits = Bounds([0, 0], [9, 9], keep_feasible=[True, False])
    quick(lambda x: seen.append(x) or 0, constraints=limits, maxfev=300)
    assert np.min(seen, axis=0)[0] >= 0 > np.min(seen, axis=0)[1]


def test_a_constraint_runs_after_the_function_and_may_use_its_work():
    last = []

    def gap(x):
        assert np.array_equal(x, last.pop())
        return 1

    assert quick(lambda x: last.append(x) or 0, constraints={"type": "ineq", "fun": gap}).success


def test_the_violation_leads_where_the_function_is_nan():
    result = quick(
        lambda x: bowl(x) if x.sum() <= 1 else math.nan,
        [(0, 1)] * 8,
        "l-shade",
        constraints={"type": "ineq", "fun": lambda x: 1 - x.sum()},
        maxfev=10_000,
    )
    assert result.success and result.fun < 1e-3


def test_rng_is_the_seed():
    assert quick(seed=None, rng=1).fun == quick().fun
    first, second = (quick(seed=None, rng=np.random.SeedSequence(3)) for _ in range(2))
    assert first.fun == second.fun != quick().fun


@pytest.mark.parametrize(
    "settings", [{"x0": [1, 2, 3]}, {"x0": np.ones((5, 3))}, {"integrality": [1, 0, 0]}]
)
def test_scalar_bounds_serve_every_variable(settings):
    assert quick(bounds=Bounds(-5, 5), **settings).x.shape == (3,)


def test_a_list_of_args_means_what_the_function_can_take():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert quick(lambda x, a, b: a - b, args=[5, 3]).fun == 2
        assert quick(lambda x, a, b: a - b, args=np.array([5, 3])).fun == 2
        assert quick(lambda x, pair: len(pair), args=[5, 3]).fun == 2
        assert quick(lambda x: 2, args=[]).fun == 2
    for either in (lambda x, a, b=0: len(a), lambda x, *rest: len(rest[0])):
        with pytest.warns(RuntimeWarning, match="one argument") as caught:
            assert quick(either, args=[5, 3]).fun == 2
        assert caught[0].filename == __file__


def test_each_of_scipys_callbacks_gets_its_arguments():
    def first_call(make):
        seen = []
        result = quick(callback=make(lambda *values: seen.append(values) or True))
        return result, seen[0]

    result, (share,) = first_call(lambda note: lambda xk, conv: note(conv))
    assert share == result.nfev / 3000
    assert first_call(lambda note: lambda x, f, context: note(f, context))[1] == (result.fun, 0)
    assert first_call(lambda note: lambda x, extra=7: note(extra))[1] == (7,)
    modern = first_call(lambda note: lambda intermediate_result: note(intermediate_result))
    assert modern[1][0].convergence == share


def test_the_last_population_continues_a_search():
    first = quick(options={"population": 20}, maxfev=510)
    assert first.population.shape == (20, 2) and np.array_equal(first.population[0], first.x)
    seen = []
    second = quick(lambda x: seen.append(x) or bowl(x), x0=first.population, seed=2)
    assert np.array_equal(seen[:20], first.population) and second.fun < first.fun


def test_stagnation_does_not_end_the_first_population():
    result = quick(lambda x: 1, options={"population": 50}, stagnation=10)
    assert (result.stop, result.nfev) == ("stagnation", 100)


def test_a_first_population_that_takes_the_budget_warns_before_any_evaluation():
    with warnings.catch_warnings(), pytest.raises(RuntimeWarning, match='method="auto".*`maxfev`'):
        warnings.simplefilter("error")
        quick(lambda x: pytest.fail("evaluated"), options={"population": 60}, maxfev=100)
    with pytest.warns(RuntimeWarning, match="takes 60 of the 100") as caught:
        search = mh.AskTell(BOX, "de:population=60", maxfev=100)
        search.ask(), search.ask()
    assert [warning.filename for warning in caught] == [__file__]


def test_progress_starts_with_the_first_evaluation(capsys):
    shown = []
    quick(lambda x: shown.append(capsys.readouterr().err) or 7, progress=True, maxfev=300)
    assert shown[:2] == ["", "1 of 300 evaluations, best 7\n"]
    assert capsys.readouterr().err == "300 of 300 evaluations, best 7\n"

    statuses = []
    result = quick(progress=statuses.append, maxfev=300)
    assert [status.nfev for status in statuses] == list(range(1, 301))
    assert statuses[-1].fun == result.fun == quick(maxfev=300).fun
    with pytest.raises(ZeroDivisionError):
        quick(progress=lambda status: 1 / 0, on_failure="nan")


def test_the_signed_rank_test_is_exact_in_the_far_tail():
    assert mh.stats.signed_rank(range(1, 56), [0] * 55).p == math.ldexp(1, -54)
