"""The other optimisers' half of `cargo xtask bench bbob applications`.

    python search_quality.py MH CACHE

Each line of standard input is a JSON list: the peer, the suite, the function's number, the
dimension, the run and the evaluations per variable. Each reply is one line with the best value
after 1, 2, 5, 10, 20, ... evaluations per variable; on BBOB it is the error. No peer's course
depends on its budget, so one run serves every smaller budget. Finished runs are appended to the
file CACHE, and are not made again.
"""

import contextlib
import json
import math
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import cma  # type: ignore[import-untyped, import-not-found, unused-ignore]
import ioh  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np
from scipy import optimize  # type: ignore[import-untyped, import-not-found, unused-ignore]

# BBOB's last target. A run that reaches it has nothing left to gain.
SOLVED = 1e-8

Batch = Callable[[Any], list[float]]


class Finished(Exception):
    """Ends a peer's search from inside the objective."""


class Trace:
    """A function over the cube from `low` to `high`, which records its best values."""

    def __init__(self, batch: Batch, dim: int, low: float, high: float, target: float) -> None:
        self.batch, self.dim, self.low, self.high, self.target = batch, dim, low, high, target
        self.checkpoints: list[int] = []
        self.values: list[float] = []
        self.best, self.evaluations = math.inf, 0

    def many(self, points: Any) -> list[float]:
        values = self.batch(points)
        for value in values:
            self.evaluations += 1
            self.best = min(self.best, value)
            if self.best <= self.target:
                self.values += [self.best] * (len(self.checkpoints) - len(self.values))
            elif self.evaluations == self.checkpoints[len(self.values)] * self.dim:
                self.values.append(self.best)
            if len(self.values) == len(self.checkpoints):
                raise Finished
        return values

    def one(self, point: Any) -> float:
        return self.many([point])[0]

    def bounds(self) -> list[tuple[float, float]]:
        return [(self.low, self.high)] * self.dim


def pycma(trace: Trace, rng: np.random.Generator) -> None:
    """BIPOP as in pycma's own BBOB experiments: from the inner 80% of the box, with σ a fifth."""
    width = trace.high - trace.low
    seed = int(rng.integers(1, 2**31))
    options = {"bounds": [trace.low, trace.high], "seed": seed, "verbose": -9, "verb_log": 0}

    def start() -> Any:
        # pycma fails with one variable, so it gets a second that has no effect.
        return trace.low + width * rng.uniform(0.1, 0.9, max(2, trace.dim))

    def many(points: Any) -> list[float]:
        return trace.many([x[: trace.dim] for x in points])

    cma.fmin2(None, start, 0.2 * width, options, parallel_objective=many, restarts=9, bipop=True)


def dual_annealing(trace: Trace, rng: np.random.Generator) -> None:
    optimize.dual_annealing(trace.one, trace.bounds(), maxiter=10**9, maxfun=10**9, rng=rng)


def slsqp(trace: Trace, rng: np.random.Generator) -> None:
    start = rng.uniform(trace.low, trace.high, trace.dim)
    options = {"ftol": 1e-11}
    optimize.minimize(trace.one, start, method="SLSQP", bounds=trace.bounds(), options=options)


PEERS = {"pycma": pycma, "dual_annealing": dual_annealing, "slsqp": slsqp}


def bbob(number: int, dim: int, instance: int) -> Trace:
    problem = ioh.get_problem(number, instance, dim)
    optimum = problem.optimum.y
    return Trace(lambda points: [problem(x) - optimum for x in points], dim, -5, 5, SOLVED)


@contextlib.contextmanager
def through_mh(mh: str, name: str, bounds: list[list[float]]) -> Iterator[Trace]:
    """One of our own problems, evaluated by `mh eval`, in the unit cube."""
    low, high = np.array(bounds)
    pipe = subprocess.PIPE
    with subprocess.Popen([mh, "eval", name], stdin=pipe, stdout=pipe, text=True) as child:
        assert child.stdin and child.stdout
        requests, replies = child.stdin, child.stdout

        def batch(points: Any) -> list[float]:
            rows = np.clip(low + np.asarray(points) * (high - low), low, high).tolist()
            values = []
            # In pieces, so that neither pipe fills while the other is waited for.
            for first in range(0, len(rows), 100):
                piece = rows[first : first + 100]
                requests.write("".join(" ".join(map(repr, row)) + "\n" for row in piece))
                requests.flush()
                values += [float(replies.readline()) for _ in piece]
            return values

        yield Trace(batch, len(low), 0, 1, -math.inf)


def search(peer: str, trace: Trace, seed: int, per_variable: int) -> list[float]:
    """Runs the peer, and starts it again whenever it stops by itself."""
    trace.checkpoints = checkpoints(per_variable)
    rng = np.random.default_rng(seed)
    with contextlib.suppress(Finished), contextlib.redirect_stdout(sys.stderr):
        while True:
            PEERS[peer](trace, rng)
    return trace.values


def checkpoints(per_variable: int) -> list[int]:
    every = (digit * 10**power for power in range(9) for digit in (1, 2, 5))
    return [count for count in every if count <= per_variable]


def main() -> None:
    mh, cache = sys.argv[1], Path(sys.argv[2])
    records = map(json.loads, cache.read_text().splitlines()) if cache.exists() else []
    known = {tuple(record["run"]): record["values"] for record in records}
    for line in sys.stdin:
        peer, suite, number, dim, run, per_variable, *bounds = json.loads(line)
        key, wanted = (peer, suite, number, dim, run), len(checkpoints(per_variable))
        values = known.get(key, [])
        if suite == "bbob" and values and values[-1] <= SOLVED:
            values = values + values[-1:] * (wanted - len(values))
        if len(values) < wanted:
            seed, start = 100 * number + run, time.process_time()
            if suite == "bbob":
                values = search(peer, bbob(number, dim, run), seed, per_variable)
            else:
                with through_mh(mh, f"{suite}:{number}", bounds) as trace:
                    values = search(peer, trace, seed, per_variable)
            known[key], seconds = values, round(time.process_time() - start, 3)
            with cache.open("a") as file:
                print(json.dumps({"run": key, "values": values, "seconds": seconds}), file=file)
        print(*values[:wanted], flush=True)


if __name__ == "__main__":
    main()
