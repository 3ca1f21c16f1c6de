"""The other libraries' half of `cargo xtask bench`.

Each line of standard input is a JSON list: the name of a method of `Peers`, then its arguments.
Each reply is one line of numbers.
"""

import json
import os
import sys
import time
from collections.abc import Callable
from typing import Any

import minionpy  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np

# The values of a batch, and the seconds that they took.
Batch = Callable[[], tuple[list[float], float]]


class LastCoordinate:
    """A number that notes when it is read.

    minionpy and ioh copy a whole batch from Python lists before they evaluate any of it. Starting
    the clock at the last number leaves that copying out.
    """

    def __init__(self, value: float) -> None:
        self.value = value
        self.read_at = 0.0

    def __float__(self) -> float:
        self.read_at = time.perf_counter()
        return self.value


def listed_batch(function: Any, points: list[list[float]]) -> Batch:
    last = LastCoordinate(points[-1][-1])
    marked = [*points[:-1], [*points[-1][:-1], last]]

    def batch() -> tuple[list[float], float]:
        values = function(marked)
        return values, time.perf_counter() - last.read_at

    return batch


def large_scale_batch(number: int, points: list[list[float]]) -> Batch:
    from cec2013lsgo import cec2013  # type: ignore[import-not-found, unused-ignore]

    function = cec2013.Benchmark().get_function(number)
    # It takes 1000 numbers even where it reads 905.
    arrays = [np.array(point + [0.0] * (1000 - len(point))) for point in points]

    def batch() -> tuple[list[float], float]:
        start = time.perf_counter()
        values = [function(array) for array in arrays]
        return values, time.perf_counter() - start

    return batch


class Peers:
    batch: Batch

    def load(self, suite: str, number: int, points: list[list[float]]) -> list[float]:
        """Chooses the batch that `fastest` times, and returns its values."""
        if suite == "cec2013lsgo":
            self.batch = large_scale_batch(number, points)
        elif suite == "cec2011":
            if number == 12:
                # minionpy also has variables for the tenth unit, whose output is fixed.
                points = [point + [55.0] * 24 for point in points]
            self.batch = listed_batch(minionpy.CEC2011Functions(number).cpp_func, points)
        elif suite == "bbob":
            import ioh  # type: ignore[import-untyped, import-not-found, unused-ignore]

            self.batch = listed_batch(ioh.get_problem(number, 1, len(points[0])), points)
        else:
            functions = getattr(minionpy, f"{suite.upper()}Functions")
            self.batch = listed_batch(functions(number, len(points[0])).cpp_func, points)
        return self.batch()[0]

    def fastest(self, seconds: float) -> list[float]:
        """Repeats the batch for about this long, and returns its shortest time."""
        end = time.perf_counter() + seconds
        shortest = self.batch()[1]
        while time.perf_counter() < end:
            shortest = min(shortest, self.batch()[1])
        return [shortest]

    def l_shade(self, dim: int, evaluations: int) -> list[float]:
        """The processor seconds of one run on each CEC2017 function, all in C++."""
        start = time.process_time()
        minionpy.benchmark(
            "cec", algo="LSHADE", dimension=dim, max_evals=evaluations, dump_results=False
        )
        return [time.process_time() - start]

    def gwo(self, number: int, dim: int, population: int, generations: int) -> list[float]:
        """The processor seconds per evaluation in a short run on a CEC2017 function."""
        from mealpy import GWO, FloatVar  # type: ignore[import-not-found, import-untyped, unused-ignore]

        function = minionpy.CEC2017Functions(number, dim).cpp_func
        evaluations = 0

        def objective(point: Any) -> float:
            nonlocal evaluations
            evaluations += 1
            return float(function([point.tolist()])[0])

        bounds = FloatVar(lb=[-100.0] * dim, ub=[100.0] * dim)
        problem = {"obj_func": objective, "bounds": bounds, "minmax": "min", "log_to": None}
        start = time.process_time()
        GWO.OriginalGWO(epoch=generations, pop_size=population).solve(problem, seed=1)
        return [(time.process_time() - start) / evaluations]


def main() -> None:
    # The peers' C++ prints its progress, which must stay out of the replies.
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    peers = Peers()
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        print(*getattr(peers, method)(*arguments), file=replies, flush=True)


if __name__ == "__main__":
    main()
