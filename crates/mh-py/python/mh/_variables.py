"""The kinds of variable, and the box that they make."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _native
from ._checks import Floats
from ._problem import Problem

Pairs: TypeAlias = list[tuple[float, float]]


@dataclass(frozen=True)
class Logarithmic:
    """An entry of `bounds` in which each factor of ten gets the same attention.

    Both ends must be above 0. With `integrality`, the variable is also a whole number.
    """

    lower: float
    upper: float


@dataclass(frozen=True)
class Stepped:
    """An entry of `bounds` with the values `lower`, `lower + step` and so on, up to `upper`."""

    lower: float
    upper: float
    step: float


@dataclass(frozen=True, init=False)
class Categorical:
    """An entry of `bounds` that takes one of some choices, which have no order.

    A point holds the choice itself. Unless every choice is a number, its dtype is `object`.
    """

    choices: tuple[Any, ...]

    def __init__(self, choices: Iterable[Any]) -> None:
        # A set's order differs between processes, so that a seed would not repeat a search.
        if isinstance(choices, str | set | frozenset) or not isinstance(choices, Iterable):
            raise TypeError(f"`choices` must be a list, not {type(choices).__name__}")
        object.__setattr__(self, "choices", tuple(choices))
        if not self.choices:
            raise ValueError("`choices` is empty: give at least one")
        for position, choice in enumerate(self.choices):
            if _position(self.choices, choice) != position:
                raise ValueError(f"`choices` holds {choice!r} twice: remove one")


def _position(choices: Iterable[Any], wanted: object) -> int | None:
    def is_wanted(choice: object) -> bool:
        equal = choice is wanted or choice == wanted
        return isinstance(equal, bool | np.bool_) and bool(equal)

    return next((position for position, choice in enumerate(choices) if is_wanted(choice)), None)


@dataclass
class Domain:
    """The intervals, and the indices of each kind of variable. A choice is searched by position."""

    intervals: Pairs
    integers: list[int] = field(default_factory=list)
    logarithmic: list[int] = field(default_factory=list)
    steps: list[tuple[int, float]] = field(default_factory=list)
    choices: dict[int, NDArray[Any]] = field(default_factory=dict)

    @property
    def dim(self) -> int:
        return len(self.intervals)

    @property
    def categories(self) -> list[int]:
        return list(self.choices)

    def decode(self, x: Floats) -> NDArray[Any]:
        """Put the choices in place of their positions. The first axis is that of the variables."""
        if not self.choices:
            return x
        decoded = x.astype(np.result_type(float, *self.choices.values()))
        for index, choices in self.choices.items():
            decoded[index] = choices[x[index].astype(int)]
        return decoded

    def guesses(self, x0: Any) -> list[list[float]]:
        """The points of `x0`, with positions in place of choices."""
        if x0 is None:
            return []
        if self.choices:
            given = _checks.several(x0)
            is_one = self._is_point(given) or not all(isinstance(row, Iterable) for row in given)
            x0 = [self._encode(_checks.several(row)) for row in ([given] if is_one else given)]
        points = np.atleast_2d(_native.floats(x0, "`x0`"))
        if points.ndim != 2:
            raise ValueError(f"`x0` has shape {points.shape}: give one point, or one in each row")
        return list(points.tolist())

    def _is_point(self, given: list[Any]) -> bool:
        return len(given) == self.dim and all(
            isinstance(given[index], str) or _position(choices, given[index]) is not None
            for index, choices in self.choices.items()
        )

    def _encode(self, point: list[Any]) -> list[Any]:
        if len(point) != self.dim:
            raise ValueError(f"`x0` has {len(point)} coordinates for {self.dim} variables")
        for index, choices in self.choices.items():
            if (position := _position(choices, point[index])) is None:
                raise ValueError(
                    f"`x0` has x[{index}] = {point[index]!r}: it must be one of {choices.tolist()}"
                )
            point[index] = position
        return point


def domain(
    bounds: Any, integrality: ArrayLike | None, fun: object = None, x0: Any = None
) -> Domain:
    """The variables that `bounds` describes. A suite's function has its own."""
    if bounds is None and isinstance(fun, Problem):
        bounds = fun.bounds
    if bounds is None:
        raise TypeError("`bounds` is needed: give a (lower, upper) pair for each variable")
    flags = _native.floats(False if integrality is None else integrality, "`integrality`")
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        found = Domain(pairs(bounds, "`bounds`"))
        if found.dim == 1:  # As in SciPy, one pair serves every variable.
            shape = (fun.dim,) if isinstance(fun, Problem) else np.shape(x0) or flags.shape
            found.intervals *= shape[-1] if shape else 1
    else:
        found = _from_entries(_checks.several(bounds))

    if flags.shape not in [(), (1,), (found.dim,)] or not np.isin(flags, [0, 1]).all():
        raise ValueError(
            f"`integrality` must hold True or False for each of the {found.dim} variables"
        )
    found.integers = np.flatnonzero(np.broadcast_to(flags, found.dim)).tolist()
    if isinstance(fun, Problem) and fun.dim == found.dim:
        _add_kinds_of(fun, found)
    return found


def _from_entries(entries: list[Any]) -> Domain:
    found = Domain([])
    ends: list[list[Any]] = []
    for index, entry in enumerate(entries):
        if isinstance(entry, Categorical):
            found.choices[index] = _table(entry.choices)
            entry = 0, len(entry.choices) - 1
        elif isinstance(entry, Logarithmic):
            found.logarithmic.append(index)
            entry = entry.lower, entry.upper
        elif isinstance(entry, Stepped):
            found.steps.append((index, _checks.real("step", entry.step)))
            entry = entry.lower, entry.upper
        ends.append(_checks.several(entry))
    if any(len(pair) != 2 or any(map(np.ndim, pair)) for pair in ends):
        raise ValueError("`bounds` must hold a pair for each variable, as in [(-5, 5)] * 3")
    if any(end is None for pair in ends for end in pair):
        raise ValueError("`bounds` must be finite numbers, not None: a search needs a box")
    found.intervals = [(low, high) for low, high in _native.floats(ends, "`bounds`").tolist()]
    return found


def _table(choices: tuple[Any, ...]) -> NDArray[Any]:
    def is_float(choice: object) -> bool:
        is_number = isinstance(choice, numbers.Real) and not isinstance(choice, bool)
        return is_number and float(choice) == choice  # type: ignore[arg-type]

    return np.fromiter(choices, float if all(map(is_float, choices)) else object, len(choices))


def _add_kinds_of(problem: Problem, found: Domain) -> None:
    """A suite's integers and steps hold, whichever bounds are given."""
    described = {*found.choices, *dict(found.steps)}
    found.integers = sorted({*found.integers, *(set(problem.integers) - described)})
    for index, step in problem.steps.items():
        if index not in described:
            origin, (low, high) = float(problem.lower[index]), found.intervals[index]
            # Steps count from the lower bound, so that must be one of the suite's.
            first = origin + step * float(np.ceil(round((low - origin) / step, 9)))
            found.intervals[index] = first, high
            found.steps.append((index, step))


def pairs(limited: Any, what: str) -> Pairs:
    """The limits of one of SciPy's objects with `lb` and `ub`."""
    lower, upper = (_native.floats(ends, what).ravel() for ends in (limited.lb, limited.ub))
    if lower.size != upper.size and 1 not in (lower.size, upper.size):
        raise ValueError(f"{what} has {lower.size} lower limits, but {upper.size} upper ones")
    lower, upper = np.broadcast_arrays(lower, upper)
    return list(zip(lower.tolist(), upper.tolist(), strict=True))
