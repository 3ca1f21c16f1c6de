"""Worker processes. Each script runs in a process of its own, so that a hang is a failure."""

import json
import os
import signal
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and /proc")

PRELUDE = """
import ctypes, math, multiprocessing, os, random, signal, subprocess, sys, threading, time
import numpy as np
import mh

def search(fun, **settings):
    settings = {"seed": 1, "maxfev": 40, "workers": 2, **settings}
    return mh.minimize(fun, [(-5, 5)] * 2, "de:population=10", **settings)

def bowl(x):
    return float(x @ x)

def failure(fun, **settings):
    try:
        search(fun, **settings)
    except BaseException as error:
        return error
"""


class Job:
    """A script in `folder`, whose processes are known by their working directory."""

    def __init__(self, folder):
        self.folder = folder

    def start(self, code, *arguments, source="file"):
        code = PRELUDE + textwrap.dedent(code)
        (self.folder / "job.py").write_text(code)
        how = {"file": ["job.py"], "command": ["-c", code], "stdin": ["-"]}[source]
        with open(self.folder / "job.py") as stdin:
            return subprocess.Popen(
                [sys.executable, *how, *arguments],
                cwd=self.folder,
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
            )

    def run(self, code, *arguments, source="file"):
        with self.start(code, *arguments, source=source) as process:
            try:
                output, errors = process.communicate(timeout=120)
            finally:
                process.kill()
        assert (process.returncode, errors) == (0, "")
        self.await_no_process()
        return output

    def processes(self):
        def is_here(entry):
            try:
                return (entry / "cwd").readlink() == self.folder
            except OSError:
                return False

        return [int(entry.name) for entry in Path("/proc").glob("[0-9]*") if is_here(entry)]

    def await_no_process(self):
        wait_until(lambda: not self.processes())


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def job(tmp_path):
    job = Job(tmp_path.resolve())
    yield job
    for leftover in job.processes():
        os.kill(leftover, signal.SIGKILL)


def test_each_way_to_fail_is_an_exception_or_a_counted_failure(job):
    job.run("""
    class Fussy(Exception):
        def __init__(self, a, b):
            super().__init__("fussy")

    def throw(error):
        raise error

    def orphan():
        if os.fork() == 0:  # It holds the worker's pipe open.
            time.sleep(600)
        os._exit(4)

    for fail, kind, words in [
        (lambda: os._exit(3), mh.WorkerError, "exit code 3"),
        (lambda: os.kill(os.getpid(), signal.SIGKILL), mh.WorkerError, "signal 9"),
        (lambda: sys.exit(0), mh.WorkerError, "sys.exit(0)"),
        (orphan, mh.WorkerError, "exit code 4"),
        (lambda: throw(Fussy(1, 2)), mh.WorkerError, "Fussy: fussy"),
        (lambda: throw(OSError(threading.Lock())), mh.WorkerError, "OSError"),
        (lambda: throw(KeyError("licence")), KeyError, "licence"),
        (lambda: "rubbish", TypeError, "text"),
    ]:
        fun = lambda x: fail() if x[0] > 3 else bowl(x)
        error = failure(fun)
        assert type(error) is kind and words in str(error), repr(error)
        assert kind is not KeyError or "in throw" in str(error.__cause__)
        result = search(fun, on_failure="nan")
        expected = search(lambda x: math.nan if x[0] > 3 else bowl(x), workers=1)
        assert result.failures > 0 and result.fun == expected.fun
    """)


def test_a_time_out_ends_the_simulator_too_even_with_one_worker(job):
    job.run("""
    error = failure(lambda x: subprocess.run(["sleep", "600"]), workers=1, timeout=0.3)
    assert type(error) is TimeoutError and "`timeout=0.3`" in str(error), repr(error)
    """)


def test_forked_workers_see_the_parent_and_do_the_constraints(job):
    job.run("""
    libm = ctypes.CDLL("libm.so.6")
    libm.fabs.restype, libm.fabs.argtypes = ctypes.c_double, [ctypes.c_double]
    math.offset, calls = 100, []
    fun = lambda x: libm.fabs(x[0]) + math.offset
    limit = {"type": "ineq", "fun": lambda x: calls.append(x) or x[0] - 1}
    parallel = search(fun, constraints=limit)
    assert not calls and parallel.fun == search(fun, constraints=limit, workers=1).fun >= 101
    assert multiprocessing.get_start_method(allow_none=True) is None
    """)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_see_what_a_callback_changes_in_args(job, method):
    code = """
    multiprocessing.set_start_method(sys.argv[1])
    def level(x, state):
        return -len(state)

    state = []
    assert search(level, args=(state,), callback=state.append).fun == -3
    """
    job.run(code, method, source="command")


def test_a_function_may_start_processes(job):
    job.run("""
    def nested(x):
        with multiprocessing.Pool(1) as pool:
            return pool.apply(bowl, (x,))

    assert search(nested, maxfev=20).fun == search(bowl, maxfev=20, workers=1).fun
    assert search(lambda x: search(bowl, maxfev=20).fun, maxfev=20).success
    """)


def test_workers_have_their_own_numbers_and_noise(job):
    job.run("""
    np.random.seed(1), random.seed(1)
    sources = [np.random, np.random.default_rng(1), np.random.RandomState(1), random, random.Random(1)]

    def noisy(x):
        with open("draws", "a") as file:
            print(os.environ["MH_WORKER"], *(source.random() for source in sources), file=file)
        return 0

    search(noisy), search(noisy)
    """)
    numbers, *draws = zip(*map(str.split, (job.folder / "draws").open()), strict=True)
    assert set(numbers) == {"1", "2"} and [len(set(column)) for column in draws] == [80] * 5


@pytest.mark.parametrize(
    ("method", "source"),
    [("spawn", "file"), ("spawn", "stdin"), ("forkserver", "command")],
)
def test_lambdas_and_unguarded_scripts_work_without_fork(job, method, source):
    code = """
    multiprocessing.set_start_method(sys.argv[1], force=True)
    class Folded(Exception):
        pass

    def fun(x):
        if x[0] < -4.5:
            raise Folded
        return bowl(x) + offset

    offset, calls = 100, []
    settings = {"constraints": {"type": "ineq", "fun": lambda x: calls.append(1) or x[0] - 1}}
    parallel = search(fun, **settings, on_failure="nan")
    assert not calls and parallel.fun == search(fun, **settings, on_failure="nan", workers=1).fun
    assert type(failure(fun, x0=[-5, 0])) is Folded
    """
    job.run(code, method, source=source)


def test_spawned_workers_import_the_script_and_leave_the_parent_what_cannot_be_sent(job):
    job.run("""
    libm = ctypes.CDLL("libm.so.6")
    libm.fabs.restype, libm.fabs.argtypes = ctypes.c_double, [ctypes.c_double]

    def fun(x):
        assert x[0] >= 1
        return libm.fabs(x[0])

    if __name__ == "__main__":
        multiprocessing.set_start_method("spawn")
        lock = threading.Lock()
        limit = {"type": "ineq", "fun": lambda x: lock and x[0] - 1, "keep_feasible": True}
        assert search(fun, constraints=limit).fun == search(fun, constraints=limit, workers=1).fun
        error = failure(lambda x: lock and 0)
        assert type(error) is TypeError and "cannot be sent" in str(error), repr(error)
    """)


def test_a_function_that_no_worker_can_import_is_an_error(job):
    code = """
    import types
    multiprocessing.set_start_method("spawn")
    module = sys.modules["nowhere"] = types.ModuleType("nowhere")
    exec("def fun(x): return 0", vars(module))
    error = failure(module.fun, on_failure="nan")
    assert type(error) is mh.WorkerError and "nowhere" in str(error), repr(error)
    """
    job.run(code, source="command")


def test_a_map_does_the_constraints_that_pickle_and_survives_any_exception(job):
    job.run("""
    class Fussy(Exception):
        def __init__(self, a, b):
            super().__init__("fussy")

    def fussy(x):
        raise Fussy(1, 2)

    def gap(x):
        calls.append(x)
        return x[0] - 1

    calls = []
    with multiprocessing.Pool(2) as pool:
        sent = search(bowl, workers=pool.map, constraints={"type": "ineq", "fun": gap})
        assert not calls
        kept = search(bowl, workers=pool.imap, constraints={"type": "ineq", "fun": lambda x: gap(x)})
        assert len(calls) == 40 and sent.fun == kept.fun
        assert type(failure(fussy, workers=pool.map)) is mh.WorkerError
        assert search(bowl, workers=pool.map, time_limit=0).nfev <= 2
    own = lambda _, points: (points**2).sum(axis=1)
    assert np.array_equal(search(bowl, workers=own, constraints={"type": "ineq", "fun": gap}).x, sent.x)
    """)


def test_a_time_limit_waits_only_for_the_evaluations_under_way(job):
    job.run("""
    result = search(lambda x: time.sleep(0.5) or 0, time_limit=0.4)
    assert result.stop == "time" and result.nfev <= 2, result
    """)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_no_process_outlives_a_search_that_is_stopped(job, stop):
    code = """
    signal.signal(signal.SIGINT, signal.default_int_handler)

    def stuck(x):
        subprocess.Popen(["sleep", "600"])
        open("busy" + os.environ["MH_WORKER"], "w").close()
        ctypes.PyDLL(None).sleep(600)  # It keeps the interpreter lock.

    print(type(failure(stuck, on_failure="nan")).__name__)
    """
    with job.start(code) as process:
        wait_until(lambda: len(list(job.folder.glob("busy*"))) == 2)
        process.send_signal(stop)
        output = "KeyboardInterrupt\n" if stop == signal.SIGINT else ""
        assert process.communicate(timeout=60) == (output, "")
    job.await_no_process()


FRAGILE = """
def simulate(x, stall):
    with open("begun", "a") as file:
        print(x.tolist(), file=file)
    time.sleep(0.01)
    fate = int(abs(x[0]) * 1e6) % 30
    if fate == 0:
        os.kill(os.getpid(), signal.SIGKILL)
    return stall() if fate == 1 else "rubbish" if fate == 2 else bowl(x)

if sys.argv[1] == "unbroken":  # Without stalls, so that no load on the machine can change it.
    settings = {"args": (lambda: "rubbish",)}
else:
    settings = {"args": (lambda: subprocess.run(["sleep", "600"]),), "timeout": 3, "out": "out"}
result = search(simulate, workers=4, maxfev=120, on_failure="nan", **settings)
print(result.x.tolist(), result.fun, result.nfev, result.failures)
"""


def test_a_fragile_search_that_is_killed_five_times_ends_as_the_unbroken_one(job):
    begun, journal = job.folder / "begun", job.folder / "out" / "journal.jsonl"
    unbroken = job.run(FRAGILE, "unbroken")
    assert int(unbroken.split()[-1]) >= 5

    def recorded():
        lines = journal.read_text().split("\n")[1:-1] if journal.exists() else []
        return {tuple(map(float, json.loads(line)["point"].split())) for line in lines}

    def assert_none_repeated(finished):
        assert not finished & {tuple(json.loads(line)) for line in begun.read_text().splitlines()}

    for kill in range(1, 6):
        finished = recorded()
        begun.write_text("")
        with job.start(FRAGILE, "broken") as process:
            wait_until(lambda: len(recorded()) >= 15 * kill and begun.stat().st_size)  # noqa: B023
            process.kill()
        assert process.returncode == -signal.SIGKILL
        job.await_no_process()
        assert_none_repeated(finished)
    finished = recorded()
    begun.write_text("")
    assert job.run(FRAGILE, "broken") == unbroken
    assert_none_repeated(finished)
