"""Logarithmic, stepped and categorical variables, and saving a search."""

import copy
import math
import pickle
from pathlib import Path

import numpy as np
import pytest

import mh

COST = {"steel": 3, "oak": 1, None: 2, (1, 2): 4}
MIXED = [mh.Logarithmic(1e-9, 1e3), mh.Stepped(0, 1, 0.1), mh.Categorical(list(COST))]


def plate(x):
    rate, thickness, material = x
    return math.log10(rate / 1e-7) ** 2 + abs(thickness - 0.31) + COST[material]


@pytest.mark.parametrize("settings", [{}, {"workers": 2}, {"workers": map}])
def test_the_function_and_the_result_have_the_real_values(settings):
    shown = []
    result = mh.minimize(
        plate, MIXED, "l-shade", seed=0, maxfev=1500, callback=shown.append, **settings
    )
    assert result.x.tolist() == [pytest.approx(1e-7, rel=0.01), 0.3, "oak"]
    assert result.fun == plate(result.x) == plate(result.population[0])
    assert shown[-1][2] == "oak"


def test_constraints_and_batches_get_the_choices_too():
    result = mh.minimize(
        lambda x: [plate(column) for column in x.T],
        MIXED,
        "l-shade",
        constraints={"type": "ineq", "fun": lambda x: [[-(m == "oak") for m in x[2]]]},
        vectorized=True,
        seed=0,
        maxfev=1500,
    )
    assert result.x[2] is None


@pytest.mark.parametrize(
    "x0", [[3e-5, 0.7, (1, 2)], [[3e-5, 0.7, "oak"], [1, 0, None], [2, 1, "oak"]]]
)
def test_guesses_are_evaluated_as_they_are_given(x0):
    seen, rows = [], x0 if isinstance(x0[0], list) else [x0]
    first = mh.minimize(
        lambda x: seen.append(x.tolist()) or plate(x), MIXED, "de", x0=x0, maxfev=500
    )
    assert seen[: len(rows)] == rows
    assert mh.minimize(plate, MIXED, "de", x0=first.population, maxfev=500).fun <= first.fun


def test_choices_that_are_numbers_keep_the_points_floats():
    bounds = [mh.Categorical([8, 0.5, 64]), mh.Logarithmic(1, 1000)]
    result = mh.minimize(lambda x: np.abs(x - 7.2).sum(), bounds, "de", integrality=[0, 1], seed=0)
    assert result.x.dtype == float and result.x.tolist() == [8, 7]


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: mh.Categorical("abc"), TypeError, "list"),
        (lambda: mh.Categorical({"a", "b"}), TypeError, "list"),
        (lambda: mh.Categorical([]), ValueError, "empty"),
        (lambda: mh.Categorical(["a", "b", "a"]), ValueError, "'a' twice"),
        (lambda: mh.AskTell([mh.Logarithmic(0, 1)]), ValueError, "above 0"),
        (lambda: mh.AskTell([mh.Stepped(0, 1, 0)]), ValueError, "step"),
        (lambda: mh.AskTell([mh.Stepped(0, 1, 0.5)], integrality=True), ValueError, "has a step"),
        (lambda: mh.AskTell(MIXED, x0=[1, 0, "elm"]), ValueError, "'elm'.*one of"),
        (lambda: mh.AskTell(MIXED, x0=[1, "oak"]), ValueError, "2 coordinates"),
    ],
)
def test_bad_variables_name_their_cause(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_a_suites_design_keeps_its_constraints_and_steps():
    vessel = mh.Problem("engineering:2")
    for bounds in None, [(0.1, 2), (0.1, 2), *vessel.bounds[2:]]:
        result = mh.minimize(vessel, bounds, "l-shade", seed=0)
        assert result.fun == pytest.approx(6059.714335) and vessel.constraints(result.x).max() <= 0
        assert result.x[:2].tolist() == [0.8125, 0.4375]
    sheets = mh.Categorical([0.0625, 0.4375, 0.8125, 1.5])
    result = mh.minimize(vessel, [sheets, sheets, *vessel.bounds[2:]], seed=0, maxfev=1000)
    assert vessel.constraints(result.x).max() <= 0


def test_an_instance_is_part_of_a_problem():
    third = mh.Problem("bbob:8", 5, instance=3)
    assert pickle.loads(pickle.dumps(third)) == third != mh.Problem("bbob:8", 5)
    assert third.minimum != mh.Problem("bbob:8", 5).minimum


def answer(search):
    if (points := search.ask()) is not None:
        gaps = [[x[1] - 0.5, 1] for x in points]
        search.tell([plate(x) if x[0] < 1 else math.nan for x in points], inequalities=gaps)
    return points is not None


def start():
    return mh.AskTell(MIXED, "de:population=10", seed=0, maxfev=60)


def test_a_search_that_is_saved_at_every_step_ends_as_the_unbroken_one():
    unbroken, broken = start(), start()
    while answer(unbroken):
        broken = pickle.loads(pickle.dumps(broken))
        broken.ask()
        assert answer(broken := copy.deepcopy(broken))
    broken.finish()
    results = [pickle.loads(pickle.dumps(search)).finish() for search in (unbroken, broken)]
    assert results[0].x.tolist() == results[1].x.tolist() and results[0].x[1] >= 0.5
    assert results[0].nfev == results[1].nfev == 60


def test_a_search_saved_in_format_1_goes_on():
    # `start()`, after two calls of `answer`.
    stored = pickle.loads((Path(__file__).parent / "fixtures" / "ask_tell_1.pickle").read_bytes())
    fresh = start()
    assert answer(fresh) and answer(fresh)
    assert stored.ask().tolist() == fresh.ask().tolist()
