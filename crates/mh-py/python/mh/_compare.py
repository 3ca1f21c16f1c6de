"""A report on anyone's results: files, result folders and data frames."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from . import _checks, _native, _notebook
from ._notebook import Figure
from ._store import Results, choice, optional_text, presentation


@dataclass(frozen=True)
class Comparison:
    """A report that `compare` has written. A notebook shows its conclusion.

    Attributes:
        folder: The folder with the report, its figures and its tables.
        report: The HTML report.
        summary: The report's conclusion and standings, as text.
        notes: What was assumed or left out in reading the sources.
    """

    folder: Path
    report: Path
    summary: str = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)

    @property
    def figures(self) -> dict[str, Figure]:
        """The report's figures, by the names of their files."""
        return _notebook.figures(self.report)

    def _repr_html_(self) -> str:
        return _notebook.overview(self.report, self.summary, self.notes)


def compare(
    *sources: Any,
    out: str | os.PathLike[str] = "comparison",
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
    maximize: bool = False,
    columns: Literal["algorithms", "functions", "runs"] | None = None,
    value_column: str | None = None,
    indicator: str | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    quantity: Literal["error", "value"] | None = None,
    suite: str | None = None,
    dim: int | None = None,
) -> Comparison:
    """Test and rank the results in `sources`, as `mh compare` does, and write the report.

    Args:
        sources: Paths of files or folders, `Results`, pandas frames, and lists of these. A frame
            is read as its CSV file would be. For frames that each hold one algorithm and do not
            name it, give a dict from each name to its frame.
        out: The folder for the report.
        maximize: Larger values are better.
        columns: What the columns of a wide table are.
        value_column: The column that holds the results of a long table.
        indicator: The one to compare, in a table that has several, such as `"HV"`.
        decimal: The decimal mark of the files.
        encoding: The encoding of files that are not Unicode, such as `"shift_jis"`.
        quantity: Whether the results are errors, f - f*, or raw values.
        suite: The suite of results that name none.
        dim: The dimension of results that give none.

    The last nine are needed only where a source leaves the matter open. The other arguments are
    those of `report`.

    Raises:
        ValueError: If a source is malformed or ambiguous. The message says what to give.
    """
    folder = Path(out).absolute()
    if (folder / "study.toml").exists():
        raise ValueError(f"{out} is a result folder, with a report of its own: name another `out`")
    texts = {
        "columns": columns,
        "value_column": value_column,
        "indicator": indicator,
        "decimal": decimal,
        "encoding": encoding,
        "quantity": quantity,
        "suite": suite,
    }
    reading = {
        **{name: optional_text(name, value) for name, value in texts.items()},
        "maximize": bool(maximize),
        "dim": _checks.optional_whole("dim", dim),
    }
    options = {
        **choice(control, alpha, algorithms, problems, common_budget),
        **presentation(rename, curves, format, grid, width),
    }
    with tempfile.TemporaryDirectory(prefix="frames-") as scratch:
        paths = _Paths(Path(scratch), "," if decimal == "comma" else ".")
        paths.add(sources)
        if not paths.found:
            raise ValueError("there is nothing to compare: give paths, results or frames")
        try:
            written = _native.compare(paths.found, folder, reading, options)
        except ValueError as error:
            raise ValueError(paths.tidy(str(error))) from None
    page, conclusion, standings, notes = written
    return Comparison(folder, page, f"{conclusion}\n\n{standings}", tuple(map(paths.tidy, notes)))


class _Paths:
    """The path of each source. A frame is saved, so that one reader decides what any table means."""

    def __init__(self, scratch: Path, decimal: str) -> None:
        self._scratch, self._decimal = scratch, decimal
        self.found: list[Path] = []

    def add(self, source: Any) -> None:
        if isinstance(source, str | os.PathLike):
            self.found.append(Path(source))
        elif isinstance(source, Results):
            self.found.append(source.folder)
        elif hasattr(source, "to_csv"):
            self._add_frame(f"frame {len(self.found) + 1}", source)
        elif isinstance(source, Mapping) and all(hasattr(one, "to_csv") for one in source.values()):
            for name, frame in source.items():
                self._add_frame(_checks.text("the name of a frame", name), frame)
        elif isinstance(source, list | tuple) or hasattr(source, "__next__"):
            for one in source:
                self.add(one)
        else:
            raise TypeError(
                "a source must be a path, `mh.Results`, a pandas frame, or a dict of frames, "
                f"not {type(source).__name__}"
            )

    def tidy(self, message: str) -> str:
        """Leave out the folder in which the frames were saved."""
        return message.replace(f"{self._scratch}{os.sep}", "")

    def _add_frame(self, name: str, frame: Any) -> None:
        path = self._scratch / f"{name}.csv"
        if (
            not re.fullmatch(r'[^\\/:*?"<>|\x00-\x1f.][^\\/:*?"<>|\x00-\x1f]*', name)
            or path.exists()
        ):
            raise ValueError(
                f"{name!r} cannot name a frame: use a plain name once, and `rename` it"
            )
        # An index that only counts the rows from 0 says nothing.
        has_index = any(frame.index.names) or list(frame.index) != list(range(len(frame)))
        separator = ";" if self._decimal == "," else ","
        frame.to_csv(path, sep=separator, decimal=self._decimal, index=has_index)
        self.found.append(path)
