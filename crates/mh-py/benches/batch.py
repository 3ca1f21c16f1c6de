"""Prints what a batch of 100 points costs from Python, over what it costs in Rust, at D = 30.

Both sides run in this process, on the same array, in turn. Each time is the least of many short
samples, which other work on the machine hardly changes.
"""

import statistics
import timeit

import numpy as np

import mh

SAMPLES, CALLS = 300, 20


def microseconds(problem: mh.Problem) -> tuple[float, float]:
    points = np.random.default_rng(0).uniform(problem.lower, problem.upper, (100, problem.dim))
    timer = timeit.Timer("problem(points)", globals={"problem": problem, "points": points})
    samples = [(timer.timeit(CALLS), problem._time(points, CALLS)) for _ in range(SAMPLES)]
    python, rust = np.min(samples, axis=0) / CALLS * 1e6
    return python, rust


def main() -> None:
    print(f"{'function':<12}{'Python, µs':>12}{'Rust, µs':>12}{'ratio':>8}")
    ratios = []
    for problem in mh.problems("cec2017", dim=30):
        python, rust = microseconds(problem)
        ratios.append(python / rust)
        print(f"{problem.name:<12}{python:>12.2f}{rust:>12.2f}{python / rust:>8.2f}")
    print(f"ratio: geometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}")


if __name__ == "__main__":
    main()
