"""Programs written against version 0.1.0 keep working."""

import functools
import inspect
import json
from pathlib import Path

import pytest

import mh

RELEASE = Path(__file__).parents[3] / "compat" / "0.1.0"
SIGNATURES = json.loads((RELEASE / "python-signatures.json").read_text())


def test_the_snippets_of_its_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec((RELEASE / "python-manual.txt").read_text(encoding="utf-8"), {})


@pytest.mark.parametrize("name", SIGNATURES)
def test_its_arguments_are_accepted(name):
    signature = inspect.signature(functools.reduce(getattr, name.split("."), mh))
    positional, keyword = SIGNATURES[name]["positional"], SIGNATURES[name]["keyword"]
    bound = signature.bind(*positional, **{key: key for key in keyword})
    assert all(bound.arguments[key] == key for key in positional)


def test_a_users_jade_and_photovoltaic_keep_their_names(tmp_path, caplog):
    def jade(task):
        task(task.lower)

    own = mh.CustomProblem("photovoltaic", sum, [(1, 2)] * 5)
    [row] = mh.run(jade, own, out=tmp_path, runs=1, evaluations=50).runs
    assert (row["algorithm"], row["suite"], row["value"]) == ("jade", "photovoltaic", 5)
    assert "`photovoltaic` is your own problem" in caplog.text
    for algorithm, problem in ("jade", own), (jade, "photovoltaic:1"):
        with pytest.raises(ValueError, match="jade|photovoltaic"):
            mh.run(algorithm, problem, out=tmp_path, runs=2, evaluations=50)
