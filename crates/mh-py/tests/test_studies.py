import pickle
import subprocess
from concurrent.futures import ThreadPoolExecutor

import cma
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import differential_evolution

import mh

SMALL = {"dim": 10, "runs": 2, "evaluations": 500}


def untimed(results):
    return [row | {"seconds": None} for row in results.runs]


def test_a_study_has_the_rows_of_the_command_line(tmp_path, cli):
    ours = mh.run(["gwo", "de:population=20"], "cec2017:1,5", out=tmp_path / "a", seed=7, **SMALL)
    flags = "--algorithm gwo,de:population=20 --problem cec2017:1,5 --dim 10 --runs 2"
    cli("run", *flags.split(), "--evaluations", 500, "--seed", 7, "--out", tmp_path / "b")
    assert len(ours.runs) == 8 and untimed(ours) == untimed(mh.report(tmp_path / "b"))
    assert untimed(mh.run_file(ours.folder / "study.toml", out=tmp_path / "c")) == untimed(ours)
    assert "gwo" in ours.report.read_text(encoding="utf-8") and "gwo" in ours.summary
    assert ours.verdicts == [] and pickle.loads(pickle.dumps(ours)) == ours
    pd.testing.assert_frame_equal(pd.DataFrame(ours.runs), pd.read_csv(ours.folder / "runs.csv"))


def test_every_algorithm_gives_the_bits_of_rust(tmp_path, cli):
    flags = ["--problem", "cec2017:11", "--dim", 10, "--runs", 1, "--evaluations", 1500]
    cli("run", "--algorithm", ",".join(mh.algorithms()), *flags, "--out", tmp_path)
    results, problem = mh.report(tmp_path), mh.Problem("cec2017:11", 10)
    assert len(results.runs) == len(mh.algorithms())
    for row in results.runs:
        settings = {"method": row["algorithm"], "seed": row["seed"], "maxfev": 1500}
        result = mh.minimize(lambda x: problem(x), problem.bounds, **settings)
        [record] = results.records(row["algorithm"], "cec2017", 11, 10)
        assert result.fun == row["value"] and np.array_equal(result.x, record["x"])
        assert np.array_equal(result.history, record["history"])


def test_a_reproduction_has_the_verdicts_of_the_command_line(tmp_path, cli):
    ours = mh.reproduce("cgwo", algorithms="gwo", problems="cec2017:5", runs=2, out=tmp_path / "a")
    flags = "cgwo --algorithm gwo --problem cec2017:5 --runs 2 --out"
    cli("reproduce", *flags.split(), tmp_path / "b")
    [verdict] = ours.verdicts
    assert verdict["paper"] == "cgwo" and verdict["published_mean"] > 0
    assert ours.verdicts == mh.report(tmp_path / "b").verdicts


def test_shards_and_later_calls_add_only_what_is_missing(tmp_path):
    seen = []
    assert len(mh.run("gwo", "cec2017:1", out=tmp_path, shard="1/2", **SMALL).runs) == 1
    results = mh.run("gwo", "cec2017:1", out=tmp_path, progress=lambda *n: seen.append(n), **SMALL)
    assert len(results.runs) == 2 and seen == [(0, 1), (1, 1)]


def test_records_hold_events_and_positions(tmp_path):
    problem = mh.Problem("classic:1", 3)
    results = mh.run("mcgwo", problem, out=tmp_path, runs=1, evaluations=900, record="positions")
    [record] = results.records("mcgwo", "classic", 1, 3)
    assert problem(record["x"]) == record["value"]
    assert {kind for kind, _ in record["events"]} == {"map"}
    assert record["snapshots"][0]["positions"].shape[1] == 3
    with pytest.raises(ValueError, match="no runs"):
        results.records("gwo", "classic", 1, 3)


def scipy_de(task):
    differential_evolution(task, task.bounds, seed=task.seed, tol=0)


def pycma(task):
    options = {"bounds": [task.lower, task.upper], "seed": task.seed, "verbose": -9, "verb_log": 0}
    cma.fmin2(task, np.zeros(task.dim), 30, options)


def test_scipy_and_pycma_enter_a_study_and_repeat(tmp_path):
    first, second = (
        mh.run(["gwo", scipy_de, pycma], "cec2017:5", out=tmp_path / name, **SMALL) for name in "ab"
    )
    assert {row["algorithm"] for row in first.runs} == {"gwo", "scipy_de", "pycma"}
    assert {row["evaluations"] for row in first.runs} == {500}
    assert len({row["value"] for row in first.runs}) == 6 and untimed(first) == untimed(second)


def test_the_budget_is_kept_whatever_an_optimiser_does(tmp_path):
    tasks, handed = [], []

    def greedy(task):
        tasks.append(task)
        rng = np.random.default_rng(task.seed)
        while True:
            handed.extend(rng.uniform(2 * task.lower, 2 * task.upper, (7, task.dim)))
            try:
                task(handed[-7:])
            except Exception:
                continue

    problem = mh.Problem("classic:2", 2)
    [row] = mh.run(greedy, problem, out=tmp_path, runs=1, evaluations=100).runs
    counted = np.clip(handed[:100], problem.lower, problem.upper)
    assert (row["evaluations"], tasks[0].evaluations, len(handed)) == (100, 100, 105)
    assert row["value"] == problem(counted).min()
    with pytest.raises(RuntimeError, match="its own run"):
        tasks[0]([0, 0])


def test_an_optimiser_may_stop_early_but_not_share_its_task(tmp_path):
    def brief(task):
        task(task.lower)
        with ThreadPoolExecutor(1) as pool:
            assert "thread" in str(pool.submit(task, task.upper).exception())

    results = mh.run(brief, "cec2017:1", out=tmp_path, threads=2, **SMALL)
    assert [row["evaluations"] for row in results.runs] == [1, 1]
    with pytest.raises(RuntimeError, match="2 of 2 runs failed.*before evaluating"):
        mh.run(mh.CustomAlgorithm("idle", lambda task: None), "cec2017:1", out=tmp_path, **SMALL)


def test_an_own_problem_gives_the_result_of_minimize(tmp_path):
    settings = {
        "fun": lambda x: x[0] + x[1],
        "bounds": [(0, 5), (0, 5)],
        "constraints": {"type": "ineq", "fun": lambda x: 6 - x[0] - 2 * x[1]},
        "integrality": [False, True],
        "maximize": True,
    }
    plan = mh.CustomProblem("plan", optimum=5, **settings)
    results = mh.run(["de", scipy_de], plan, out=tmp_path, runs=1, evaluations=300)
    ours, theirs = results.runs
    assert ours["value"] == mh.minimize(method="de", seed=ours["seed"], maxfev=300, **settings).fun
    assert ours["suite"] == "plan" and ours["error"] == 5 - ours["value"]
    assert 4 < theirs["value"] <= 5


@pytest.mark.parametrize("culprit", ["objective", "objective of an optimiser", "optimiser"])
def test_an_exception_comes_back_as_itself_and_the_study_resumes(tmp_path, culprit):
    error, calls = KeyError("lost"), []

    def flaky(x):
        calls.append(x)
        if len(calls) == 15:
            raise error
        return 0

    def sampler(task):
        while True:
            task(task.lower)
            if culprit == "optimiser":
                flaky(None)

    algorithm = "random" if culprit == "objective" else sampler
    problem = mh.CustomProblem("flat", sum if culprit == "optimiser" else flaky, [(0, 1)])
    with pytest.raises(KeyError) as caught:
        mh.run(algorithm, problem, out=tmp_path, runs=2, evaluations=10)
    assert caught.value is error and len(pd.read_csv(tmp_path / "runs.csv")) == 1
    assert len(mh.run(algorithm, problem, out=tmp_path, runs=2, evaluations=10).runs) == 2
    assert len(calls) <= 25


def test_a_name_that_looks_like_a_formula_comes_back_unchanged(tmp_path):
    algorithm = mh.CustomAlgorithm("+corner", lambda task: task(task.lower))
    results = mh.run(algorithm, "cec2017:1", out=tmp_path, **SMALL)
    assert {row["algorithm"] for row in results.runs} == {"+corner"}
    assert "'+corner" in (tmp_path / "runs.csv").read_text()


def test_a_folder_refuses_changed_code(tmp_path):
    def study(revision=1, top=1, version=1):
        algorithm = mh.CustomAlgorithm("corner", lambda task: task(task.lower), revision)
        problem = mh.CustomProblem("plane", sum, [(0, top)], revision=version)
        return mh.run(algorithm, problem, out=tmp_path, runs=1)

    assert study() == study()
    for change in {"revision": 2}, {"top": 2}, {"version": 2}:
        with pytest.raises(ValueError, match="cannot join"):
            study(**change)


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"algorithms": "gwoo"}, ValueError, "did you mean"),
        ({"algorithms": []}, ValueError, "no algorithm"),
        ({"algorithms": lambda task: None}, TypeError, "CustomAlgorithm"),
        ({"algorithms": mh.CustomAlgorithm("gwo", print)}, ValueError, "exists already"),
        ({"problems": sum}, TypeError, "CustomProblem"),
        ({"problems": mh.Problem("cec2017:1", 30)}, ValueError, "by name"),
        ({"problems": mh.CustomProblem("a/b", sum, [(0, 1)]), "dim": None}, ValueError, "name"),
        ({"dim": None}, ValueError, "dim"),
        ({"runs": 0}, ValueError, "runs"),
        ({"runs": 2**40}, ValueError, "runs"),
        ({"record": "all"}, ValueError, "positions"),
        ({"threads": 0}, ValueError, "threads"),
        ({"shard": "3/2"}, ValueError, "shard"),
        ({"out": __file__}, ValueError, "not a folder"),
        ({"out": ""}, ValueError, "empty"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(tmp_path, change, error, words):
    settings = {"algorithms": "gwo", "problems": "cec2017:1", "out": tmp_path / "out", **SMALL}
    with pytest.raises(error, match=words):
        mh.run(**settings | change)
    assert not any(tmp_path.iterdir())


def test_the_wheel_installs_the_command(installed):
    listed = subprocess.run([installed, "list", "algorithms"], capture_output=True, text=True)
    assert [line.split()[0] for line in listed.stdout.splitlines()] == list(mh.algorithms())
    wrong = subprocess.run([installed, "list", "nothing"], capture_output=True, text=True)
    assert wrong.returncode == 2 and "Traceback" not in wrong.stderr
