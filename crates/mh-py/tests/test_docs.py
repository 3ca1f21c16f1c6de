import doctest
import re
from pathlib import Path

import pytest

import mh

CRATE = Path(__file__).parents[1]
DOCS = CRATE.parents[1] / "docs"


@pytest.mark.parametrize(
    "page", [CRATE / "README.md", DOCS / "python.md", DOCS / "python-studies.md"]
)
def test_the_examples_of_a_page_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = re.findall(r"```python\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    assert examples
    exec("\n".join(examples), {})


def test_the_examples_of_docstrings_run():
    failed, attempted = doctest.testmod(mh)
    assert (failed, attempted > 0) == (0, True)


def test_types_and_docstrings_ship():
    assert {"py.typed", "_native.pyi"} <= {file.name for file in Path(mh.__file__).parent.iterdir()}
    for module in mh, mh.stats, mh.chaos:
        assert all(getattr(module, name).__doc__ for name in module.__all__)
