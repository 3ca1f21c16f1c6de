"""Prints what a batch of 100 points costs from Python, over what it costs in Rust, at D = 30.

Both sides run in this process, on the same array, in turn. The ratio is the median over many
short pairs of samples, so that neither other work nor a change of clock speed favours a side.
"""

import statistics
import timeit

import numpy as np

import mh

SAMPLES, CALLS = 300, 20


def measure(problem: mh.Problem) -> tuple[float, float, float]:
    """The microseconds from Python and in Rust, and their ratio."""
    points = np.random.default_rng(0).uniform(problem.lower, problem.upper, (100, problem.dim))
    timer = timeit.Timer("problem(points)", globals={"problem": problem, "points": points})
    samples = [(timer.timeit(CALLS), problem._time(points, CALLS)) for _ in range(SAMPLES)]
    python, rust = np.transpose(samples) / CALLS * 1e6
    return float(np.median(python)), float(np.median(rust)), float(np.median(python / rust))


def main() -> None:
    print(f"{'function':<12}{'Python, µs':>12}{'Rust, µs':>12}{'ratio':>8}")
    ratios = []
    for problem in mh.problems("cec2017", dim=30):
        python, rust, ratio = measure(problem)
        ratios.append(ratio)
        print(f"{problem.name:<12}{python:>12.2f}{rust:>12.2f}{ratio:>8.2f}")
    print(f"ratio: geometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}")


if __name__ == "__main__":
    main()
