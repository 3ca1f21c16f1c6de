"""Reports, figures and progress, as a notebook shows them."""

from __future__ import annotations

import base64
import html
import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_SECONDS_BETWEEN_UPDATES = 0.25


@dataclass(frozen=True)
class Figure:
    """A figure of a report. A notebook shows it.

    Attributes:
        path: Its SVG file.
    """

    path: Path

    def _repr_html_(self) -> str:
        # As an image, its styles and ids cannot clash with the notebook's or another figure's.
        data = base64.b64encode(self.path.read_bytes()).decode()
        name, style = html.escape(self.path.stem), "max-width:100%;background:white"
        return f'<img alt="{name}" style="{style}" src="data:image/svg+xml;base64,{data}">'


def figures(report: Path | None) -> dict[str, Figure]:
    files = sorted(report.parent.glob("figures/*.svg")) if report else []
    return {file.stem: Figure(file) for file in files}


def overview(report: Path | None, summary: str, notes: Sequence[str]) -> str:
    """A report's conclusion, standings and rank diagram."""
    if report is None:
        return "<p>No run has finished.</p>"
    conclusion, _, standings = summary.partition("\n\n")
    parts = [f"<p>{html.escape(line)}</p>" for line in conclusion.splitlines()]
    parts.append(f"<pre>{html.escape(standings)}</pre>")
    ranks = [figure for name, figure in figures(report).items() if "critical-difference" in name]
    parts.extend(figure._repr_html_() for figure in ranks[:1])
    if notes:
        parts.append(f"<details><summary>Notes ({len(notes)})</summary>{bullets(notes)}</details>")
    parts.append(f"<p>The whole report: <code>{html.escape(str(report))}</code></p>")
    return "\n".join(parts)


def bullets(lines: Iterable[str]) -> str:
    return f"<ul>{''.join(f'<li>{html.escape(line)}</li>' for line in lines)}</ul>"


class ProgressBar:
    """Shows how many runs have ended, in the cell that is running."""

    def __init__(self) -> None:
        self._display: Any = None
        self._shown = 0.0

    @classmethod
    def in_notebook(cls) -> ProgressBar | None:
        """A bar if this is a notebook's kernel. IPython is imported there already."""
        ipython = sys.modules.get("IPython")
        return cls() if ipython and hasattr(ipython.get_ipython(), "kernel") else None

    def __call__(self, ended: int, total: int) -> None:
        is_due = ended == total or time.monotonic() - self._shown > _SECONDS_BETWEEN_UPDATES
        if total == 0 or not is_due:
            return
        self._shown, text = time.monotonic(), f"{ended} of {total} runs"
        bar = f'<progress value="{ended}" max="{total}"></progress> {text}'
        content = {"text/html": bar, "text/plain": text}
        if self._display is None:
            display = sys.modules["IPython.display"].display
            self._display = display(content, raw=True, display_id=True)
        else:
            self._display.update(content, raw=True)
