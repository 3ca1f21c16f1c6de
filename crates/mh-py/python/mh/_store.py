"""Reading a result folder."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _checks, _native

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
    """

    folder: Path
    report: Path | None
    summary: str = field(repr=False)
    runs: list[dict[str, Any]] = field(repr=False)
    verdicts: list[dict[str, Any]] = field(repr=False)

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
    folder: str | os.PathLike[str], *, control: str | None = None, alpha: float | None = None
) -> Results:
    """Rebuild a result folder's tables and report, as `mh report` does, and return its results.

    Args:
        folder: A folder made by Python or by the command line.
        control: The algorithm that the others are tested against. By default it is the one that
            a reproduced paper proposes, or else the first.
        alpha: The significance level, 0.05 by default.
    """
    folder = Path(folder).absolute()
    written = _native.report(folder, control, _checks.optional_real("alpha", alpha))
    page, summary = written or (None, "")
    runs, verdicts = _rows(folder / "runs.csv"), _rows(folder / "verdicts.csv")
    return Results(folder, page, summary, runs, verdicts)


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
