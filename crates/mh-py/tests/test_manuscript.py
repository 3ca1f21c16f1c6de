"""The options for a manuscript."""

import pytest

import mh

STUDY = {"dim": 10, "runs": 2, "evaluations": 200}


def test_a_study_writes_the_formats_and_names_asked_for(tmp_path):
    results = mh.run(
        "gwo,de",
        "cec2017:1,5",
        **STUDY,
        out=tmp_path / "study",
        rename={"gwo": "=Ours 群"},
        format="pdf,docx",
        grid="cec2017",
        width="one-column",
    )
    assert "=Ours 群" in results.summary
    assert any("U+7FA4" in note for note in results.notes)
    grid = results.folder / "figures/convergence-grid-cec2017-d10.pdf"
    assert grid.read_bytes().startswith(b"%PDF")
    assert (results.folder / "tables/all.docx").is_file()

    mh.compare(results, out=tmp_path / "again", format=["xlsx"])
    assert (tmp_path / "again/tables/all.xlsx").is_file()
    mh.report(results.folder)
    assert not grid.exists()


@pytest.mark.parametrize(
    ("mistake", "remedy"),
    [
        ({"format": "pdff"}, "pdf"),
        ({"rename": {"gow": "GWO"}}, "gwo"),
        ({"grid": "F9"}, "cec2017:1"),
        ({"width": "one-column"}, "give `grid`"),
    ],
)
def test_a_mistake_is_refused_before_any_run(tmp_path, mistake, remedy):
    with pytest.raises(ValueError, match=remedy):
        mh.run("gwo", "cec2017:1", **STUDY, out=tmp_path / "study", **mistake)
    assert not (tmp_path / "study").exists()
