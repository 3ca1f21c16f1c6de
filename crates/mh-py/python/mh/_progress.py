"""A line of progress on standard error."""

from __future__ import annotations

import sys
import time

from ._result import OptimizeResult


class Printer:
    """Shows the first evaluation, the last, and others as time passes.

    A terminal gets one line that is rewritten. A log gets a new line each time, and fewer.
    """

    def __init__(self) -> None:
        self._rewrites = sys.stderr is not None and sys.stderr.isatty()
        self._due = 0.0
        self._unshown: OptimizeResult | None = None
        self._width = 0

    def __call__(self, status: OptimizeResult) -> None:
        self._unshown = status
        if time.monotonic() >= self._due:
            self._show(status)

    def close(self) -> None:
        if self._unshown is not None:
            self._show(self._unshown)
        if self._rewrites and self._width:
            print(file=sys.stderr)

    def _show(self, status: OptimizeResult) -> None:
        line = f"{status.nfev} of {status.maxfev} evaluations, best {status.fun:.10g}"
        if status.violation > 0:
            line += f", infeasible by {status.violation:.3g}"
        if status.failures:
            line += f", {status.failures} failed"
        text = "\r" + line.ljust(self._width) if self._rewrites else line + "\n"
        print(text, end="", file=sys.stderr, flush=True)
        self._width, self._unshown = len(line), None
        self._due = time.monotonic() + (0.1 if self._rewrites else 2.0)
