"""Reading a result folder."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from . import _checks, _native, _notebook, _plan
from ._notebook import Figure

_NUMBERS: dict[str, Callable[[str], float]] = {
    **dict.fromkeys(["function", "dim", "run", "runs", "seed", "evaluations"], int),
    **dict.fromkeys(["value", "error", "seconds", "mean", "std"], float),
    **dict.fromkeys(["published_mean", "published_std"], float),
}


@dataclass(frozen=True)
class Results:
    """All that a result folder holds, including the runs of earlier calls.

    Attributes:
        folder: The result folder.
        report: The HTML report, or None if no run has finished.
        summary: The report's conclusion and standings, as text.
        runs: The rows of `runs.csv`, ready for `pandas.DataFrame`. An empty cell is None.
        verdicts: Likewise the rows of `verdicts.csv`, which only a reproduction has.
        notes: What else the report says of its sources, such as which runs failed.
    """

    folder: Path
    report: Path | None
    summary: str = field(repr=False)
    runs: list[dict[str, Any]] = field(repr=False)
    verdicts: list[dict[str, Any]] = field(repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)

    @property
    def figures(self) -> dict[str, Figure]:
        """The report's figures, by the names of their files."""
        return _notebook.figures(self.report)

    def _repr_html_(self) -> str:
        return _notebook.overview(self.report, self.summary, self.notes)

    def records(self, algorithm: str, suite: str, function: int, dim: int) -> list[dict[str, Any]]:
        """Read the full runs of one algorithm on one problem, named as in a row of `runs`.

        Each has `run`, `value`, `violation`, the best point `x`, and:

        - `history`: rows of evaluations spent and best value;
        - `hits`: the evaluations spent when each of the suite's targets was first reached;
        - `events`: for a key such as `("map", "tent")`, a count for each row of the history;
        - `snapshots`: if `record` asked for them, dicts of `evaluations`, `spread`, `diversity`
          and `positions`.
        """
        problem = suite, _checks.whole("function", function, bits=32), _checks.whole("dim", dim)
        return _native.records(self.folder, algorithm, problem)


def report(
    folder: str | os.PathLike[str],
    *,
    control: str | None = None,
    alpha: float | None = None,
    algorithms: str | Iterable[str] | None = None,
    problems: str | Iterable[str] | None = None,
    rename: Mapping[str, str] | None = None,
    common_budget: bool = False,
    curves: Literal["median", "mean"] | None = None,
    format: str | Iterable[str] | None = None,
    grid: str | Iterable[str] | None = None,
    width: Literal["one-column", "two-columns"] | None = None,
) -> Results:
    """Rebuild a result folder's tables and report, as `mh report` does, and return its results.

    Args:
        folder: A folder made by Python or by the command line.
        control: The algorithm that the others are tested against. By default it is the one that
            a reproduced paper proposes, or else the first.
        alpha: The significance level, 0.05 by default.
        algorithms: Report only on these, in this order.
        problems: Report only on these, as in `"cec2017:1,3-10"`, `"beam"` or `"D30"`.
        rename: The name to show for an algorithm's label or a problem.
        common_budget: Cut every run at the least budget that an algorithm had on its problem.
        curves: What the convergence curves show. The default is the median, but in a
            reproduction the mean.
        format: Also write the figures as `"pdf"` or `"png"`, and all the tables as `"xlsx"` or
            `"docx"`. Give a list, or a text such as `"pdf,docx"`.
        grid: Also draw the convergence on these problems in one figure.
        width: That figure's width on a journal's page, two columns by default.
    """
    options = {
        **choice(control, alpha, algorithms, problems, common_budget),
        **presentation(rename, curves, format, grid, width),
    }
    return write_report(Path(folder).absolute(), options)


def write_report(folder: Path, options: dict[str, Any]) -> Results:
    written = _native.report(folder, options)
    runs, verdicts = _rows(folder / "runs.csv"), _rows(folder / "verdicts.csv")
    if written is None:
        return Results(folder, None, "", runs, verdicts)
    page, conclusion, standings, notes = written
    return Results(folder, page, f"{conclusion}\n\n{standings}", runs, verdicts, tuple(notes))


def choice(
    control: object = None,
    alpha: object = None,
    algorithms: object = None,
    problems: object = None,
    common_budget: object = False,
) -> dict[str, Any]:
    """What a report compares and how it tests, as the native module takes it."""
    return {
        "control": optional_text("control", control),
        "alpha": _checks.optional_real("alpha", alpha),
        "algorithms": _plan.texts("algorithms", algorithms),
        "problems": _plan.texts("problems", problems),
        "common_budget": bool(common_budget),
    }


def presentation(
    rename: object, curves: object, format: object, grid: object, width: object
) -> dict[str, Any]:
    """How a report shows its results, as the native module takes it."""
    if not isinstance(rename, Mapping | None):
        raise TypeError("`rename` must be a dict from each label to its new name")
    if width is not None and grid is None:
        raise ValueError("`width` is that of the grid of curves: give `grid` too")
    return {
        "rename": [tuple(_plan.texts("rename", pair)) for pair in (rename or {}).items()],
        "curves": optional_text("curves", curves),
        "format": _plan.texts("format", format),
        "grid": _plan.texts("grid", grid),
        "width": optional_text("width", width),
    }


def optional_text(name: str, value: object) -> str | None:
    return None if value is None else _checks.text(name, value)


def _rows(path: Path) -> list[dict[str, Any]]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return [
            {name: _NUMBERS.get(name, _text)(cell) if cell else None for name, cell in row.items()}
            for row in csv.DictReader(file)
        ]


def _text(cell: str) -> str:
    """Drop the apostrophe that keeps a spreadsheet from taking a name for a formula."""
    return re.sub(r"^'(?=[-=+@])", "", cell)
