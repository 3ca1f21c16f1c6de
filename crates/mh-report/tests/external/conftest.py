"""Reports for the checks that need other programs. `$MH` is the built command."""

import os
import subprocess

import numpy as np
import pandas as pd
import pytest

MARKUP = "my_algo & <b>50%</b>"
NAMES = ["Ours", MARKUP, "=1+1", "(μ,λ)-ES [é] 群", "de:f=0.5", "de:f=0.9"]


def mh(*arguments):
    subprocess.run([os.environ["MH"], *map(str, arguments)], check=True, timeout=600)


@pytest.fixture(scope="session")
def runs():
    """Unequal run counts, for both exact and approximate tests, and ties at zero on F1."""
    rng = np.random.default_rng(6)
    rows = []
    for function in range(1, 15):
        scale = rng.uniform(-4, 9)
        for place, name in enumerate(NAMES):
            count = 12 if place == 3 else 25 + place
            errors = np.exp(rng.normal(scale + 0.4 * place + rng.normal(0, 0.5), 0.7, count))
            if function == 1 and place != 3:
                errors[: 20 - 3 * place] = 0
            rows += [(name, f"F{function}", run, error) for run, error in enumerate(errors, 1)]
    return pd.DataFrame(rows, columns=["algorithm", "function", "run", "error"])


@pytest.fixture(scope="session")
def comparison(runs, tmp_path_factory):
    folder = tmp_path_factory.mktemp("comparison")
    runs.to_csv(folder / "runs.csv", index=False)
    mh("compare", folder / "runs.csv", "--out", folder / "out")
    return folder / "out"


@pytest.fixture(scope="session")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study") / "out"
    algorithms = "mcgwo,gwo,gwo:population=20,random"
    size = ["--problem", "cec2017:1,5,9", "--dim", "10,30", "--runs", 4, "--evaluations", 3000]
    mh("run", "--algorithm", algorithms, *size, "--record", "diversity", "--out", folder)
    mh("report", folder, "--ioh")
    return folder


@pytest.fixture(scope="session")
def reproduction(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reproduction") / "out"
    mh("reproduce", "cgwo", "--runs", 2, "--problem", "cec2017:1,5", "--out", folder)
    return folder


@pytest.fixture(scope="session")
def plots(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plots")
    for figure in ["contour", "surface", "trajectory"]:
        mh("plot", figure, "cec2017:1,9", "--out", folder / "figures")
    for figure in ["orbit", "histogram"]:
        mh("plot", figure, "logistic", "--out", folder / "figures")
    return folder
