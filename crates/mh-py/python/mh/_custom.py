"""Algorithms and problems written in Python, for a study."""

from __future__ import annotations

import contextlib
import hashlib
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _native, _scipy, _variables
from ._problem import Box


class Task(Box):
    """What a custom algorithm gets for one run: a function to minimise over its bounds.

    Call it like a `Problem`, with one point or with a point in each row. The study counts the
    evaluations and keeps the best point, as it does for the built-in algorithms. The call that
    reaches the budget is cut to it, and raises `Halt`. A point outside the bounds is clamped.
    Maximisation, integers and constraints are already folded into the value.

    Attributes:
        budget: The evaluations allowed.
        seed: This run's seed, from 1 to 2**31 - 1. Draw all chance from it, and the run repeats.
    """

    def __init__(self, run: _native.Run) -> None:
        self._run, self._lower, self._upper = run, run.lower, run.upper
        self.budget: int = run.budget
        self.seed: int = run.seed

    @property
    def evaluations(self) -> int:
        """The evaluations spent."""
        return self._run.evaluations

    def __call__(self, x: ArrayLike) -> Any:
        return self._run.evaluate(x)

    def columns(self, x: ArrayLike) -> Any:
        """Evaluate a point in each column, as SciPy's `vectorized=True` passes them."""
        return self(np.transpose(x))

    def __deepcopy__(self, memo: object) -> Task:
        # Some libraries copy their objective. The copy must still draw on the one budget.
        return self


@dataclass(frozen=True)
class CustomAlgorithm:
    """An optimiser written in Python. A plain function stands for one under its own name.

    Attributes:
        name: Its name in tables and reports.
        search: Called with a `Task` for each run. What it returns is ignored.
        revision: Raise it whenever the results change. A result folder refuses to mix revisions.
    """

    name: str
    search: Callable[[Task], object]
    revision: int = 1


@dataclass(frozen=True)
class CustomProblem:
    """Your own objective. A study stores it as function 1 of a suite of its name.

    The attributes are the arguments of `minimize`, and these:

    Attributes:
        name: Its name in tables and reports.
        optimum: The best possible value, from which errors are measured, if it is known.
        revision: Raise it whenever the values change. A result folder refuses to mix revisions,
            bounds or limits, but it cannot see a change in a function or in `args`.
    """

    name: str
    fun: Callable[..., Any]
    bounds: Any = None
    _: KW_ONLY
    args: Any = ()
    constraints: Any = ()
    integrality: ArrayLike | None = None
    maximize: bool = False
    vectorized: bool = False
    tolerance: float = _native.EQUALITY_TOLERANCE
    optimum: float | None = None
    revision: int = 1


def native_algorithm(given: Any) -> str | tuple[str, Callable[[_native.Run], object], int]:
    if isinstance(given, str):
        return given
    if not isinstance(given, CustomAlgorithm):
        name = getattr(given, "__name__", "")
        if not (callable(given) and name.isidentifier()):
            raise TypeError(
                "an algorithm must be a label, a named function or "
                f"`mh.CustomAlgorithm(name, search)`, not {given!r}"
            )
        given = CustomAlgorithm(name, given)
    search = _checks.function("search", given.search)

    def conduct(run: _native.Run) -> None:
        with contextlib.suppress(_native.Halt):
            search(Task(run))

    name = _checks.text("name", given.name)
    return name, conduct, _checks.whole("revision", given.revision, bits=32)


def native_problem(given: CustomProblem) -> dict[str, Any]:
    objective = _scipy.objective(
        given.fun,
        _variables.domain(given.bounds, given.integrality, given.fun),
        args=given.args,
        constraints=given.constraints,
        vectorized=given.vectorized,
        tolerance=given.tolerance,
    )
    digest = hashlib.sha256(objective.shape().encode()).hexdigest()[:16]
    return {
        "name": _checks.text("name", given.name),
        "objective": objective.native(),
        "maximize": bool(given.maximize),
        "optimum": _checks.optional_real("optimum", given.optimum),
        "version": f"{_checks.whole('revision', given.revision)}-{digest}",
    }
