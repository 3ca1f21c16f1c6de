"""`compare`, `audit`, what a report says of an unfair entrant, and notebooks."""

import nbclient
import nbformat
import numpy as np
import pandas as pd
import pytest

import mh

TINY = {"dim": 4, "runs": 4, "evaluations": 300}


def test_a_folder_its_results_its_frame_and_its_file_compare_alike(tmp_path):
    results = mh.run("de:population=9,random", "classic:1-4", out=tmp_path / "study", **TINY)
    frame = pd.DataFrame(results.runs)
    sources = [results, results.folder, frame, frame[::-1], [results.folder / "runs.csv"]]
    tables = set()
    for source in sources:
        comparison = mh.compare(source, out=tmp_path / "out", control="random")
        ranks = pd.read_csv(next(comparison.folder.glob("tables/ranks*.csv")))
        tables.add(ranks.iloc[:, :2].to_csv())
    assert len(tables) == 1
    with pytest.raises(ValueError, match="is a result folder"):
        mh.compare(frame, out=results.folder)


def test_frames_are_named_by_a_dict_and_keep_their_index(tmp_path):
    runs = pd.DataFrame({"F1": [1, 2, 3, 4, 5], "F2": [1.5, 2.5, 3.5, 4.5, 5.5]})
    frames = {"low & lean": runs, "high": runs + 10}
    assert mh.compare(frames, out=tmp_path).summary.startswith("low & lean")
    best = mh.compare(frames, out=tmp_path, maximize=True, rename={"high": "<i>"})
    assert best.summary.startswith("<i>") and "<i>" not in best._repr_html_()

    means = pd.DataFrame({"a": [1.0, 2, 3], "b": [2.0, 3, 4]}, index=["F1", "F2", "F3"])
    assert "3 problems" in mh.compare(means, out=tmp_path).summary


def test_a_remedy_is_spelt_as_an_argument(tmp_path):
    frame = pd.DataFrame(
        {"algorithm": list("aabb"), "function": 1, "foo": range(4), "bar": range(4)}
    )
    with pytest.raises(ValueError, match="`value_column="):
        mh.compare(frame, out=tmp_path)
    assert mh.compare(frame, out=tmp_path, value_column="foo").report.exists()
    for wrong, error in ([], ValueError), (7, TypeError), ({"../a": frame}, ValueError):
        with pytest.raises(error):
            mh.compare(wrong, out=tmp_path)


def test_an_audit_tells_a_fair_optimiser_from_one_that_drifts_to_the_centre():
    def drifter(task):
        rng = np.random.default_rng(task.seed)
        while True:
            task(rng.uniform(task.lower, task.upper) * rng.random() ** 20)

    biased, fair = mh.audit(drifter, workers=2, **TINY), mh.audit("l-shade", **TINY)
    assert (biased.verdict, biased.faults, len(biased.functions)) == ("strong", [], 10)
    assert fair.verdict != "strong" and fair.faults == []
    assert "drifter: strong" in str(biased) and "<table>" in biased._repr_html_()


@pytest.mark.parametrize(
    "search, fault",
    [
        (lambda task: task(np.full(task.dim, task.seed / 2**31)), "as few as 1 of 300"),
        (lambda task: task(np.full((300, task.dim), 1e9 + task.seed)), "outside the bounds"),
        (lambda task: task(np.zeros((300, task.dim))), "every seed gave the same"),
        (lambda task: task(np.random.random((300, task.dim))), "the same seed gave another"),
    ],
)
def test_an_audit_names_each_fault(search, fault):
    assert any(fault in one for one in mh.audit(mh.CustomAlgorithm("odd", search), **TINY).faults)


def test_the_first_screen_names_an_unfair_entrant(tmp_path):
    def quitter(task):
        task(np.random.default_rng(task.seed).uniform(task.lower, task.upper, (437, task.dim)))

    def reckless(task):
        task(np.random.default_rng(task.seed).normal(0, 80, (6000, task.dim)))

    def stubborn(task):
        task(np.zeros((6000, task.dim)))

    entrants = [quitter, reckless, stubborn, "de"]
    results = mh.run(entrants, "cec2017:5", dim=10, runs=3, evaluations=6000, out=tmp_path)
    first_screen = results.report.read_text().split("<table")[0].split("</style>")[-1]
    for name, sign in ("quitter", "437"), ("reckless", "outside"), ("stubborn", "same"):
        assert any(name in line and sign in line for line in results.summary.splitlines())
        assert sign in first_screen


CELL = """
import numpy as np, mh
def sampler(task):
    task(np.random.default_rng(task.seed).uniform(task.lower, task.upper, (200, task.dim)))
results = mh.run([sampler, "de", "gwo"], "classic:1-3", dim=2, runs=2, evaluations=200, out="out", workers=2)
results
"""


def test_a_notebook_runs_workers_and_shows_progress_results_and_figures(tmp_path):
    cells = [CELL, "next(iter(results.figures.values()))", "mh.compare(results)"]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    nbclient.execute(notebook, cwd=tmp_path, timeout=600)
    shown = [[output["data"]["text/html"] for output in cell.outputs] for cell in notebook.cells]
    [bar, results], [figure], [comparison] = shown
    assert '<progress value="18" max="18">' in bar and figure.startswith("<img")
    assert all("Mean rank" in page and "<img" in page for page in (results, comparison))
