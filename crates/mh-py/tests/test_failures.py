"""Points that fail, and the journal."""

import math
import warnings

import pytest

import mh

BOX = [(-5, 5)] * 2


class Broken(Exception):
    pass


def bowl(x):
    return ((x - 1) ** 2).sum(axis=0)


def folds(x):
    if (x[0] > 3).any():
        raise Broken("the mesh folded")
    return bowl(x)


def quick(fun=folds, **settings):
    return mh.minimize(
        fun, BOX, **{"method": "de:population=10", "seed": 1, "maxfev": 200, **settings}
    )


def facts(result):
    return result.x.tolist(), result.fun, result.nfev


@pytest.mark.parametrize("how", [{}, {"vectorized": True}, {"workers": 2}, {"workers": map}])
def test_a_failed_point_counts_as_nan(how):
    seen = []
    expected = quick(lambda x: seen.append(x[0] > 3) or (math.nan if x[0] > 3 else bowl(x)))
    result = quick(on_failure="nan", **how)
    assert facts(result) == facts(expected) and result.failures == sum(seen) > 0
    assert "the mesh folded" in result.first_failure and result.first_failure in result.message

    with pytest.raises(Broken) as caught:
        quick(retries=1, **how)
    assert caught.value.mh_result.nfev == seen.index(True)


def test_a_retry_mends_a_passing_fault():
    calls = []

    def flaky(x):
        calls.append(x)
        return bowl(x) if len(calls) % 3 == 0 else "rubbish"

    result = quick(flaky, retries=2)
    assert facts(result) == facts(quick(bowl)) and (result.failures, len(calls)) == (0, 600)


def test_a_function_that_never_works_stops_the_search_and_shows_why():
    calls = []
    with pytest.raises(RuntimeError, match="`x0=`.*ZeroDivisionError") as caught:
        quick(lambda x: calls.append(x) or 1 / 0, on_failure="nan")
    assert len(calls) == 20 and isinstance(caught.value.__cause__, ZeroDivisionError)


class Counted:
    """The bowl, until Ctrl-C at call number `stop`."""

    def __init__(self, stop=0):
        self.points, self.stop = [], stop

    def __call__(self, x):
        if len(self.points) + 1 == self.stop:
            raise KeyboardInterrupt
        self.points.append(tuple(x))
        return bowl(x)


@pytest.mark.parametrize("settings", [{}, {"on_failure": "nan", "retries": 2}, {"workers": map}])
def test_a_journal_resumes_with_its_own_seed_and_repeats_nothing(tmp_path, settings):
    first, second, third = Counted(stop=75), Counted(), Counted()
    with pytest.raises(KeyboardInterrupt) as caught:
        quick(first, out=tmp_path, seed=None, **settings)
    resumed = quick(second, out=tmp_path, seed=None, **settings)
    assert caught.value.mh_result.nfev == 74 and resumed.seed == caught.value.mh_result.seed
    assert facts(resumed) == facts(quick(bowl, seed=resumed.seed)) and resumed.failures == 0
    assert len(first.points) + len(second.points) <= 200

    longer = quick(third, out=tmp_path, seed=None, maxfev=300, **settings)
    assert longer.nfev == 300 and longer.fun <= resumed.fun
    assert 0 < len(third.points) <= 100


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"method": "pso"}, "`warm_start=True`"),
        ({"seed": 2}, "seed"),
        ({"maxfev": 100}, "maxfev"),
        ({"maximize": True}, "maximize"),
        ({"constraints": {"type": "ineq", "fun": sum}}, "constraints"),
        ({"integrality": True}, "`out=`"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*has changed")
def test_a_journal_refuses_another_search_in_pythons_words(tmp_path, change, words):
    quick(bowl, out=tmp_path)
    with pytest.raises(ValueError, match=words) as caught:
        quick(bowl, out=tmp_path, **change)
    assert "--" not in str(caught.value).replace(str(tmp_path), "")


def test_another_method_can_start_from_a_journal(tmp_path):
    first = quick(bowl, out=tmp_path)
    second = quick(bowl, out=tmp_path, method="l-shade", maxfev=400, warm_start=True)
    assert (second.method, second.nfev) == ("l-shade", 400) and second.fun < first.fun


def test_a_journal_warns_of_other_code_or_arguments(tmp_path):
    quick(lambda x, a: a * x[0], args=(1,), out=tmp_path)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        quick(lambda x, a: a * x[0], args=(1,), out=tmp_path)
    for fun, args in (lambda x, a: a * x[1], (1,)), (lambda x, a: a * x[0], (2,)):
        with pytest.warns(RuntimeWarning, match="has changed"):
            quick(fun, args=args, out=tmp_path)
