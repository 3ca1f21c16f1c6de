"""What a search returns."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ._checks import Floats
from ._variables import Domain

_MESSAGES = {
    "budget": "The evaluation budget was spent.",
    "target": "The target was reached.",
    "time": "The time limit passed.",
    "stagnation": "The best point stopped improving.",
    "finished": "The algorithm finished.",
    "callback": "The callback asked to stop.",
    "interrupted": "The search was ended early.",
    "failed": "An exception ended the search.",
}
_CUT_SHORT = ("callback", "interrupted", "failed")


class OptimizeResult(dict[str, Any]):
    """The result of a search: as in SciPy, a dict whose keys are also attributes.

    Attributes:
        x: The best feasible point evaluated or, if there was none, the least infeasible.
        fun: The objective's value at `x`, with its own sign and without a penalty.
        violation: The total by which `x` misses the constraints: 0 if it is feasible.
        nfev: The number of points evaluated.
        nit: The number of generations finished. `AskTell` does not count them.
        success: Whether `x` is feasible, `fun` is finite, and a stopping rule other than the
            callback ended the search. It does not prove that `x` is the global optimum.
        message: Why the search ended, and what is wrong with `x`, if anything.
        stop: `budget`, `target`, `time`, `stagnation`, `callback`, `finished`, `interrupted`
            or `failed`.
        method: The algorithm's label: its name, and the parameters that are not the defaults.
        seed: The seed that repeats this search.
        history: Rows of evaluations spent and best feasible value, at about 100 checkpoints.
        population: The last population, in rows: `x`, and then the other members from best to
            worst. `x0` accepts it.
        failures: How many evaluations failed and counted as NaN, under `on_failure="nan"`.
        first_failure: The message of the first of them, or None.
    """

    x: Floats
    fun: float
    violation: float
    nfev: int
    nit: int
    success: bool
    message: str
    stop: str
    method: str
    seed: int
    history: Floats
    population: Floats
    failures: int
    first_failure: str | None

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)

        def show(value: object) -> str:
            if isinstance(value, np.ndarray) and value.ndim > 1:
                return f"<{len(value)} rows>"
            return str(value).replace("\n", "\n" + " " * (width + 2))

        return "\n".join(f"{name:>{width}}: {show(value)}" for name, value in self.items())


def conclude(fields: dict[str, Any], domain: Domain) -> OptimizeResult:
    """Add the verdict in words to the fields of a finished search."""
    stop, violation, value = fields["stop"], fields["violation"], fields["fun"]
    flaw = ""
    if violation > 0:
        flaw = f" No feasible point was found; the nearest misses by {violation:.6g}."
    elif not math.isfinite(value):
        flaw = f" The best value is {value}."
    message = _MESSAGES.get(stop, f"Stopped: {stop}.") + flaw
    if fields.get("failures"):
        count, first = fields["failures"], fields["first_failure"]
        message += f" {count} of the evaluations failed, the first with: {first}"
    success = not flaw and stop not in _CUT_SHORT
    points = {
        "x": domain.decode(fields["x"]),
        "population": domain.decode(fields["population"].T).T,
    }
    return OptimizeResult(message=message, success=success, **fields | points)
