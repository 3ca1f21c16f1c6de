"""Tests whether our L-SHADE and L-SRTDE find errors as low as minionpy's, on CEC2017 at D = 30.

    python benches/peers/quality.py target/release/mh target/quality

It needs minionpy and SciPy, and a few minutes. Finished runs of both sides are kept in the
folder. It prints a Markdown table, and fails if ours is worse on any function by the rank-sum test
at 0.05 with Holm's correction.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
from pathlib import Path

import minionpy  # type: ignore[import-untyped, import-not-found, unused-ignore]
from scipy.stats import mannwhitneyu  # type: ignore[import-untyped, import-not-found, unused-ignore]

DIM = 30
# Unimodal, multimodal, hybrid and composition functions.
FUNCTIONS = [1, 3, 5, 10, 12, 16, 21, 26]
# The papers' populations: minionpy's L-SHADE has 5D members by default. It lacks the paper's
# midpoint repair, to which a random reflection comes nearest.
PEERS = {
    "l-shade": (minionpy.LSHADE, 18 * DIM, "reflect-random"),
    "l-srtde": (minionpy.LSRTDE, 20 * DIM, "random"),
}
# The competition counts smaller errors as 0.
SOLVED = 1e-8
LEVEL = 0.05

Errors = dict[tuple[str, int], list[float]]


def peer_error(algorithm: str, number: int, seed: int) -> float:
    function = minionpy.CEC2017Functions(number, DIM)
    optimiser, population, repair = PEERS[algorithm]
    # Without a tolerance it spends the whole budget, as ours does.
    options = {"population_size": population, "bound_strategy": repair, "x_tol": 0.0}
    search = optimiser(function, function.bounds, maxevals=10_000 * DIM, seed=seed, options=options)
    return float(search.optimize().fun - 100 * number)


def their_errors(folder: Path, runs: int) -> Errors:
    errors: Errors = {}
    for algorithm in PEERS:
        for number in FUNCTIONS:
            path = folder / f"minionpy-{algorithm}-{number}.json"
            known = json.loads(path.read_text()) if path.exists() else []
            known += [peer_error(algorithm, number, run + 1) for run in range(len(known), runs)]
            path.write_text(json.dumps(known))
            errors[algorithm, number] = known[:runs]
    return errors


def our_errors(mh: Path, folder: Path, runs: int) -> Errors:
    problems = "cec2017:" + ",".join(map(str, FUNCTIONS))
    study = ["--algorithm", ",".join(PEERS), "--problem", problems, "--dim", str(DIM)]
    command = [str(mh.absolute()), "run", *study, "--runs", str(runs), "--out", str(folder)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    errors: Errors = {}
    with (folder / "runs.csv").open(newline="") as file:
        for row in csv.DictReader(file):
            key = (row["algorithm"], int(row["function"]))
            errors.setdefault(key, []).append(float(row["error"]))
    return errors


def floored(errors: list[float]) -> list[float]:
    return [error if error >= SOLVED else 0.0 for error in errors]


def holm(p_values: list[float]) -> list[float]:
    adjusted, highest = [1.0] * len(p_values), 0.0
    for rank, k in enumerate(sorted(range(len(p_values)), key=p_values.__getitem__)):
        highest = max(highest, min(1.0, (len(p_values) - rank) * p_values[k]))
        adjusted[k] = highest
    return adjusted


def main() -> int:
    parser = argparse.ArgumentParser(
        description="Compares our L-SHADE and L-SRTDE with minionpy's."
    )
    parser.add_argument("mh", type=Path, help="the mh program")
    parser.add_argument("folder", type=Path, help="where the runs are kept")
    parser.add_argument("--runs", type=int, default=10)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    theirs = their_errors(arguments.folder, arguments.runs)
    ours = our_errors(arguments.mh, arguments.folder / "mh", arguments.runs)

    samples = {key: (floored(ours[key]), floored(theirs[key])) for key in theirs}
    tests = [mannwhitneyu(a, b) for a, b in samples.values()]
    # SciPy gives NaN where every run of both sides has the same error.
    p_values = [float(test.pvalue) if test.pvalue <= 1 else 1.0 for test in tests]
    print("| Algorithm | Function | Our median | minionpy's | p | With Holm's correction |")
    print("|---|---|---|---|---|---|")
    worse = 0
    for key, test, p, adjusted in zip(samples, tests, p_values, holm(p_values), strict=True):
        a, b = samples[key]
        verdict = "level"
        if adjusted < LEVEL:
            verdict = "worse" if test.statistic > len(a) * len(b) / 2 else "better"
        worse += verdict == "worse"
        medians = f"{statistics.median(a):.3g} | {statistics.median(b):.3g}"
        print(f"| {key[0]} | F{key[1]} | {medians} | {p:.2g} | {verdict} |")
    return 1 if worse else 0


if __name__ == "__main__":
    sys.exit(main())
