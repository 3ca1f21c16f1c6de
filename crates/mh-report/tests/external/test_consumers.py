"""The output in the programs that it is for: a browser, pdflatex and iohinspector."""

import html
import json
import re
import subprocess

import iohinspector
import pandas as pd
import pytest
from conftest import MARKUP, mh

# The report allows no scripts, so a page beside it holds it in a frame and looks inside.
PROBE = """<iframe src="%s" width="1400" height="800"></iframe><pre></pre><script>
onload = () => {
  const page = frames[0].document;
  const all = (selector, root = page) => [...root.querySelectorAll(selector)];
  all("details").forEach(details => details.open = true);
  all("figure").forEach(figure => figure.style.contentVisibility = "visible");
  const faults = [];
  for (const image of all("figure > svg")) {
    const frame = image.getBoundingClientRect();
    const texts = all("text", image).map(text => [text.textContent, text.getBoundingClientRect()]);
    texts.forEach(([text, a], i) => {
      if (a.left < frame.left - 1 || a.right > frame.right + 1 || a.bottom > frame.bottom + 1)
        faults.push(`${text} is cut`);
      for (const [other, b] of texts.slice(0, i))
        if (a.left < b.right && b.left < a.right && a.top < b.bottom - 3 && b.top < a.bottom - 3)
          faults.push(`${text} covers ${other}`);
    });
  }
  document.querySelector("pre").textContent = JSON.stringify({
    faults,
    headline: page.querySelector("h1")?.textContent,
    text: page.body.innerText,
    figures: all("figure > svg").length,
    bold: all("b").map(b => b.textContent),
    links: all("a").map(a => a.getAttribute("href")),
    overflows: page.documentElement.scrollWidth > page.documentElement.clientWidth,
  });
};
</script>"""


def browse(page):
    probe = page.with_name("probe.html")
    probe.write_text(PROBE % page.name)
    flags = [
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--dump-dom",
    ]
    flags += ["--allow-file-access-from-files", f"--user-data-dir={page.with_name('profile')}"]
    dom = subprocess.run(
        ["chromium", *flags, probe.as_uri()], capture_output=True, check=True, timeout=120
    ).stdout
    seen = json.loads(html.unescape(re.search(r"<pre>(.*?)</pre>", dom.decode(), re.DOTALL)[1]))
    assert seen["faults"] == [] and not seen["overflows"]
    assert all(link.startswith("#") or (page.parent / link).is_file() for link in seen["links"])
    return seen


def test_a_comparison_in_the_browser(comparison):
    seen = browse(comparison / "report.html")
    assert seen["headline"].startswith("Ours ranks first")
    assert MARKUP in seen["text"] and "50%" not in seen["bold"]
    assert seen["figures"] == 2 + 14


def test_a_study_in_the_browser(study):
    text = browse(study / "report.html")["text"]
    for words in [
        "CEC2017, D = 30",
        "Fraction of targets reached",
        "Share of map choices",
        "Settings of gwo",
        "Mean distance from the centroid",
        "Seconds for one run",
        "inferred",
    ]:
        assert words in text


def test_a_reproduction_in_the_browser(reproduction):
    seen = browse(reproduction / "report.html")
    assert "published means" in seen["headline"]
    assert "Gauss map" in seen["text"]


def test_plots_in_the_browser(plots):
    images = [path.read_text(encoding="utf-8") for path in plots.glob("figures/*.svg")]
    page = plots / "plots.html"
    page.write_text(
        '<meta charset="utf-8">' + "".join(f"<figure>{image}</figure>" for image in images),
        encoding="utf-8",
    )
    assert browse(page)["figures"] == 8


def typeset(tables):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(
        command,
        cwd=tables,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=120,
        check=False,
    )
    assert done.returncode == 0, done.stdout
    assert "Overfull" not in done.stdout and "too large" not in done.stdout, done.stdout


@pytest.mark.parametrize("report", ["comparison", "study", "reproduction"])
def test_latex_compiles_and_fits_the_page(report, request):
    typeset(request.getfixturevalue(report) / "tables")


def test_a_table_in_bold_throughout_fits_the_page(tmp_path):
    rows = [f"{name},{function},0" for name in "ABCD" for function in [1, 1, 2, 2]]
    (tmp_path / "zeros.csv").write_text("\n".join(["algorithm,function,error", *rows]))
    mh("compare", tmp_path / "zeros.csv", "--out", tmp_path)
    typeset(tmp_path / "tables")


def test_iohinspector_finds_every_run(study):
    manager = iohinspector.DataManager()
    manager.add_folder(str(study / "ioh"))
    records = manager.load(monotonic=False, include_meta_data=True).to_dicts()
    keys = ["algorithm_name", "function_id", "dimension", "run_id"]
    found = pd.DataFrame(records).sort_values("evaluations").groupby(keys)
    expected = pd.read_csv(study / "runs.csv").sort_values(["algorithm", "function", "dim", "run"])
    assert list(found.evaluations.first()) == [1] * len(expected)
    assert list(found.evaluations.last()) == list(expected.evaluations)
    assert list(found.raw_y.last()) == list(found.best_y.last()) == list(expected.error)
