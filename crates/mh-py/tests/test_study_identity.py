"""Two different problems never share a sample, and one problem always resumes."""

import functools

import numpy as np
import pytest

import mh

BOX = [(-5, 5)] * 2


def run(problems, out, runs=2):
    return mh.run("de:population=5", problems, runs=runs, evaluations=20, out=out)


def bowl(x, floor=0):
    return float(x @ x + np.sum(floor))


class Model:
    def __init__(self, floor):
        self.floor, self.calls = floor, 0

    def __call__(self, x):
        self.calls += 1
        return bowl(x, self.floor)


def closure(floor):
    return lambda x: bowl(x, floor)


def test_problems_that_share_a_name_but_not_a_dimension_keep_their_runs(tmp_path):
    results = run([mh.CustomProblem("bowl", bowl, [(-5, 5)] * dim) for dim in (2, 5, 10)], tmp_path)
    assert [row["dim"] for row in results.runs] == [2, 2, 5, 5, 10, 10]


def test_two_problems_of_one_name_are_refused_before_any_call(tmp_path):
    models = [Model(0), Model(1000)]
    with pytest.raises(ValueError, match="its own name"):
        run([mh.CustomProblem("bowl", model, BOX) for model in models], tmp_path)
    with pytest.raises(ValueError, match="its own name"):
        run([mh.CustomProblem("bowl", bowl, BOX, args=(floor,)) for floor in (0, 1)], tmp_path)
    assert [model.calls for model in models] == [0, 0] and not list(tmp_path.iterdir())
    assert len(run([mh.CustomProblem("bowl", bowl, BOX) for _ in range(2)], tmp_path).runs) == 2


@pytest.mark.parametrize(
    "version",
    [
        lambda floor: {"fun": bowl, "args": (floor,)},
        lambda floor: {"fun": bowl, "args": (np.full(2000, floor),)},
        lambda floor: {"fun": bowl, "args": ([floor, 1],)},
        lambda floor: {"fun": closure(floor)},
        lambda floor: {"fun": Model(floor)},
        lambda floor: {"fun": functools.partial(bowl, floor=floor)},
        lambda floor: {"fun": eval(f"lambda x: x @ x + {floor}")},
    ],
)
def test_a_folder_refuses_other_values_and_resumes_the_same(tmp_path, version):
    def problem(floor):
        return mh.CustomProblem("bowl", bounds=BOX, **version(floor))

    run(problem(0), tmp_path)
    with pytest.raises(ValueError, match="cannot join"):
        run(problem(1000), tmp_path, runs=3)
    assert len(run(problem(0.0), tmp_path, runs=3).runs) == 3


def test_an_edit_that_keeps_the_values_resumes_and_so_does_noise(tmp_path):
    run(mh.CustomProblem("bowl", bowl, BOX), tmp_path)
    assert len(run(mh.CustomProblem("bowl", lambda x: sum(x**2), BOX), tmp_path, runs=3).runs) == 3
    noisy = mh.CustomProblem("bowl", lambda x: bowl(x) + np.random.random(), BOX)
    assert len(run(noisy, tmp_path, runs=4).runs) == 4


def test_resuming_an_unchanged_function_calls_it_no_more(tmp_path):
    model = Model(0)
    for _ in range(2):
        run(mh.CustomProblem("bowl", model, BOX), tmp_path)
    assert model.calls == 40
