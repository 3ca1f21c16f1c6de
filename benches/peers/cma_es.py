"""The other CMA-ES libraries' half of `cargo xtask bench cma-es`.

Each line of standard input is a JSON list: the name of a function in `METHODS`, then its arguments.
Each reply is one number.
"""

import contextlib
import json
import sys
import time
from collections.abc import Callable
from typing import Any

import cma  # type: ignore[import-untyped, import-not-found, unused-ignore]
import ioh  # type: ignore[import-untyped, import-not-found, unused-ignore]
import numpy as np

SOLVED = 1e-8
# A fifth of BBOB's box, as in `cma-es`.
STEP = 2.0


def pycma(problem: Any, start: list[float], seed: int, budget: int) -> None:
    options = {"bounds": [-5, 5], "seed": seed, "verbose": -9, "maxfevals": budget}
    search = cma.CMAEvolutionStrategy(
        start, STEP, options | {"ftarget": problem.optimum.y + SOLVED}
    )
    while not search.stop():
        points = search.ask()
        search.tell(points, [problem(x) for x in points])


def fcmaes(problem: Any, start: list[float], seed: int, budget: int) -> None:
    from fcmaes import cmaescpp  # type: ignore[import-untyped, import-not-found, unused-ignore]

    # Its own default is 31 points. All libraries get the usual population.
    size = 4 + int(3 * np.log(len(start)))
    rng = np.random.default_rng(seed)
    cmaescpp.minimize(problem, None, start, STEP, size, max_evaluations=budget, rg=rng)


def modcma(problem: Any, start: list[float], seed: int, budget: int) -> None:
    from modcma import c_maes  # type: ignore[import-untyped, import-not-found, unused-ignore]

    c_maes.utils.set_seed(seed)
    c_maes.fmin(problem, start, STEP, budget, active=True)


LIBRARIES = {"pycma": pycma, "fcmaes": fcmaes, "modcma": modcma}


def evaluations(number: int, instance: int, start: list[float], budget: int) -> float:
    """What one run of pycma needs to solve a BBOB function. It is infinite if the run fails."""
    problem = ioh.get_problem(number, instance, len(start))
    pycma(problem, start, instance, budget)
    is_solved = problem.state.current_best.y <= problem.optimum.y + SOLVED
    return float(problem.state.evaluations) if is_solved else np.inf


def own_time(library: str, number: int, start: list[float], budget: int) -> float:
    """A library's processor seconds for one evaluation, less those of the function."""
    search, dim = LIBRARIES[library], len(start)
    # The first call pays for imports.
    search(ioh.get_problem(number, 1, dim), start, 1, 50)
    problem, point = ioh.get_problem(number, 1, dim), np.array(start)
    began = time.process_time()
    search(problem, start, 1, budget)
    searched, count = time.process_time(), problem.state.evaluations
    for _ in range(count):
        problem(point)
    return float(((searched - began) - (time.process_time() - searched)) / count)


METHODS: dict[str, Callable[..., float]] = {"evaluations": evaluations, "own_time": own_time}


def main() -> None:
    for line in sys.stdin:
        method, *arguments = json.loads(line)
        with contextlib.redirect_stdout(sys.stderr):
            reply = METHODS[method](*arguments)
        print(reply, flush=True)


if __name__ == "__main__":
    main()
