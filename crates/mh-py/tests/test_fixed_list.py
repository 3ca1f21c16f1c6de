"""Python's part of the check that every language gets the same record."""

import json
from pathlib import Path

import numpy as np

import mh

FIXED_LIST = Path(__file__).parents[2] / "mh-cli/tests/fixtures/fixed-list"


def test_a_fixed_list_of_points_gets_the_values_of_every_other_language(tmp_path):
    def fixed(task):
        for point in np.loadtxt(FIXED_LIST / "points.txt"):
            task(point)

    mh.run(fixed, "cec2017:5", dim=10, runs=1, evaluations=12, out=tmp_path)
    (record,) = (json.loads(path.read_text()) for path in tmp_path.glob("runs/*.jsonl"))
    assert record["trace"]["best"] == list(np.loadtxt(FIXED_LIST / "values.txt"))
