"""Studies whose runs are made in worker processes, or in shards."""

import os
import signal
import subprocess
import sys
import textwrap

import numpy as np
import pytest

import mh

SMALL = {"dim": 10, "runs": 3, "evaluations": 200}


def untimed(results):
    return [{**row, "seconds": None} for row in results.runs]


def sampler(task):
    rng = np.random.default_rng(task.seed)
    while True:
        task(rng.uniform(task.lower, task.upper, (10, task.dim)))


def test_workers_give_the_results_of_one_process(tmp_path):
    def closure(task):
        (tmp_path / f"pid-{os.getpid()}").touch()
        sampler(task)

    below = {"type": "ineq", "fun": lambda x: x[0] - 0.5}
    own = mh.CustomProblem("own", lambda x: 1e30 * x[0], [(0, 1)] * 2, constraints=below)
    study = [closure, "de"], [own, "cec2017:1,5"]
    counts = []
    many = mh.run(
        *study, out=tmp_path / "a", workers=2, progress=lambda *c: counts.append(c), **SMALL
    )
    pids = {file.name for file in tmp_path.glob("pid-*")}
    assert len(pids) == 2 and f"pid-{os.getpid()}" not in pids
    assert (counts[0], counts[-1]) == ((0, 18), (18, 18))

    one = mh.run(*study, out=tmp_path / "b", **SMALL)
    assert len(one.runs) == 18 and untimed(many) == untimed(one)
    ours, theirs = (results.records("closure", "own", 1, 2)[2] for results in (many, one))
    assert np.array_equal(ours["history"], theirs["history"], equal_nan=True)
    assert mh.run(*study, out=tmp_path / "a", workers=2, **SMALL).runs == many.runs


@pytest.mark.parametrize("death", [lambda: os._exit(3), lambda: signal.raise_signal(9)])
def test_a_dead_worker_fails_one_run_and_the_others_go_on(tmp_path, death):
    def fragile(task):
        try:
            (tmp_path / "died").touch(exist_ok=False)
        except FileExistsError:
            sampler(task)
        death()

    def study():
        return mh.run([fragile, "de"], "cec2017:1", out=tmp_path / "out", workers=2, **SMALL)

    with pytest.raises(RuntimeError, match="1 of 6 runs failed.*fragile.*(exit code 3|signal 9)"):
        study()
    results = mh.report(tmp_path / "out")
    assert len(results.runs) == 5 and any("worker process ended" in note for note in results.notes)
    assert len(study().runs) == 6


class Lost(Exception):
    pass


def test_an_exception_in_a_worker_stops_the_study_and_comes_back(tmp_path):
    def faulty(task):
        raise Lost("at sea", 7)

    with pytest.raises(Lost) as caught:
        mh.run(["de", faulty], "cec2017:1", out=tmp_path, workers=2, **{**SMALL, "runs": 50})
    assert caught.value.args == ("at sea", 7)
    assert len((tmp_path / "runs.csv").read_text().splitlines()) in (50, 51)


@pytest.mark.parametrize(
    "arguments", [{"workers": 0}, {"workers": -2}, {"workers": 2, "threads": 2}]
)
def test_a_wrong_number_of_workers_is_refused_before_anything_is_written(tmp_path, arguments):
    with pytest.raises(ValueError, match="workers"):
        mh.run(sampler, "cec2017:1", out=tmp_path, **SMALL, **arguments)
    assert not list(tmp_path.iterdir())


SCRIPT = """
    import multiprocessing, sys
    import numpy as np
    import mh

    def sampler(task):
        rng = np.random.default_rng(task.seed)
        while True:
            task(rng.uniform(task.lower, task.upper, (10, task.dim)))

    multiprocessing.set_start_method(sys.argv[1], force=True)
    mh.run([sampler, "de"], "cec2017:1,5", dim=10, runs=3, evaluations=200, out="out", workers=2,
           shard="slurm")
"""


def test_the_tasks_of_a_job_array_share_a_script(tmp_path):
    (tmp_path / "study.py").write_text(textwrap.dedent(SCRIPT))

    def start(task, method, last=1):
        array = {"ID": task, "MIN": 0, "MAX": last, "COUNT": 2}
        variables = {f"SLURM_ARRAY_TASK_{name}": str(value) for name, value in array.items()}
        command, env = [sys.executable, "study.py", method], {**os.environ, **variables}
        return subprocess.Popen(command, cwd=tmp_path, env=env, stderr=subprocess.PIPE, text=True)

    assert "has gaps" in start(0, "fork", last=5).communicate()[1]
    for process in [start(0, "fork"), start(1, "spawn")]:
        assert (process.communicate()[1], process.returncode) == ("", 0)
    whole = mh.run([sampler, "de"], "cec2017:1,5", out=tmp_path / "whole", shard="slurm", **SMALL)
    assert untimed(mh.report(tmp_path / "out")) == untimed(whole)
    assert sum(len(file.read_text().splitlines()) for file in tmp_path.glob("out/runs/*")) == 12
