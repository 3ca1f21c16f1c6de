"""The files for a manuscript, in pdflatex, BibTeX, and readers of PDF, xlsx and docx."""

import subprocess

import docx
import iohinspector
import numpy as np
import openpyxl
import pandas as pd
import pypdf
import pytest
from conftest import mh

NAME = "=Ours & <β> 50%"


@pytest.fixture(scope="module")
def paper(study, tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper")
    choice = ["--problem", "D10", "--rename", f"mcgwo={NAME}", "--grid", "cec2017"]
    mh("report", study, *choice, "--format", "pdf,xlsx,docx", "--out", folder)
    return folder


def test_a_two_column_article_has_room_for_everything(paper):
    tables = sorted(path.stem for path in paper.glob("tables/*.tex") if path.stem != "all")
    body = [rf"\input{{tables/{name}}}" for name in tables]
    for name in ["convergence-grid", "critical-difference", "targets"]:
        kind = "figure*" if "grid" in name else "figure"
        image = rf"\includegraphics[width=\linewidth]{{figures/{name}-cec2017-d10}}"
        body.append(rf"\begin{{{kind}}}{image}\end{{{kind}}}")
    lines = [
        r"\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}\begin{document}",
        r"{\sloppy\input{methods/methods}\par}",
        *body,
        r"\clearpage\bibliographystyle{plain}\bibliography{methods/references}\end{document}",
    ]
    (paper / "article.tex").write_text("\n".join(lines))
    latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "article"]
    for command in [latex, ["bibtex", "article"], latex, latex]:
        done = subprocess.run(command, cwd=paper, capture_output=True, timeout=120, check=False)
        log = done.stdout.decode(errors="replace")
        assert done.returncode == 0 and "Warning--" not in log, log
    assert not any(fault in log for fault in ["Overfull", "too large", "undefined"]), log


def test_the_name_is_text_in_a_pdf_with_its_font(paper):
    page = pypdf.PdfReader(paper / "figures/convergence-grid-cec2017-d10.pdf").pages[0]
    assert NAME in page.extract_text()
    assert float(page.mediabox.width) / 72 * 25.4 == pytest.approx(180, abs=0.5)


def test_the_workbook_and_the_document_hold_the_tables(paper):
    expected = pd.read_csv(paper / "tables/means-cec2017-d10.csv")
    means = expected[f"'{NAME} mean"].tolist()
    sheet = openpyxl.load_workbook(paper / "tables/all.xlsx")["means-cec2017-d10"]
    assert (sheet["B4"].value, sheet["B4"].data_type) == (NAME, "s")
    assert [sheet.cell(row, 2).value for row in (6, 7, 8)] == means

    column = docx.Document(paper / "tables/all.docx").tables[1].column_cells(1)
    assert column[0].text == NAME
    assert [cell.text.split()[0] for cell in column[1:4]] == [f"{x:.3E}" for x in means]


def test_iohinspector_averages_only_true_values(tmp_path):
    # Few random points of the speed reducer are feasible.
    size = ["--runs", 5, "--evaluations", 3000]
    mh("run", "-a", "de", "-p", "engineering:6", *size, "--no-report", "--out", tmp_path / "out")
    mh("report", tmp_path / "out", "--ioh")
    manager = iohinspector.DataManager()
    manager.add_folder(str(tmp_path / "out/ioh"))
    data = manager.load(monotonic=True, include_meta_data=True)
    curve = iohinspector.metrics.aggregate_convergence(data)
    values = pd.read_csv(tmp_path / "out/runs.csv").value

    assert np.isinf(curve["mean"].iloc[0])
    assert (curve["mean"][np.isfinite(curve["mean"])] < 1e4).all()
    assert curve["mean"].iloc[-1] == pytest.approx(values.mean(), rel=1e-3)
    reached = iohinspector.metrics.transform_fval(data, lb=1e3, ub=1e4)
    assert reached["eaf"].min() == 0 and reached["eaf"].is_finite().all()
