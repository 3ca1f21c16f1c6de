"""A function with its variables and constraints. Every part can be sent to another process."""

from __future__ import annotations

import enum
import numbers
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _native
from ._checks import Floats
from ._problem import Problem
from ._variables import Domain, Pairs


@dataclass(frozen=True)
class Call:
    """A function of one point or, if it is vectorized, of a point in each column."""

    function: Callable[[Floats], Any]
    vectorized: bool


@dataclass(frozen=True)
class Constraint:
    """A function whose components must each lie within their limits.

    Each list has one entry for all components, or one for each.
    """

    call: Call
    limits: Pairs
    keep_feasible: list[bool]


@dataclass(frozen=True)
class Applied:
    """A user's function with its further arguments, which gets choices and not their positions."""

    function: Callable[..., Any]
    args: tuple[Any, ...]
    domain: Domain

    def __call__(self, x: Floats) -> Any:
        return self.function(self.domain.decode(x), *self.args)


def bind(
    function: Callable[..., Any], args: tuple[Any, ...], domain: Domain
) -> Callable[[Floats], Any]:
    return Applied(function, args, domain) if args or domain.choices else function


@dataclass(frozen=True)
class Objective:
    """All that defines a problem."""

    function: Call | Problem
    domain: Domain
    constraints: list[Constraint]
    tolerance: float

    def native(self) -> _native.Objective:
        return _native.Objective(self.function, self.domain, self.constraints, self.tolerance)

    def shape(self) -> str:
        """All but the functions. Folders and journals store its digest, so the spelling stays."""
        domain, limits = self.domain, [constraint.limits for constraint in self.constraints]
        choices = {index: list(map(describe, table)) for index, table in domain.choices.items()}
        guards = [one.keep_feasible for one in self.constraints if any(one.keep_feasible)]
        rarer = [domain.logarithmic, domain.steps, choices, guards]
        usual = repr(((domain.intervals, domain.integers), limits, self.tolerance))
        return usual + (repr(rarer) if any(rarer) else "")


def describe(value: Any) -> str:
    """Text for a value that is the same in every process. An object shows only its name or type."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(describe, value))}]"
    if isinstance(value, dict):
        return describe(list(value.items()))
    if hasattr(value, "__array__") and hasattr(value, "tolist"):
        return describe(value.tolist())
    if isinstance(value, enum.Enum | str | bytes | numbers.Number | None):
        return repr(value)
    return str(getattr(value, "__qualname__", type(value).__qualname__))
