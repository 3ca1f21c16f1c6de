"""The functions of the benchmark suites."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _native
from ._checks import Floats


class Box:
    """A function's bounds, in each of the forms that optimisers ask for."""

    _lower: list[float]
    _upper: list[float]

    @property
    def dim(self) -> int:
        """The number of variables."""
        return len(self._lower)

    @property
    def bounds(self) -> list[tuple[float, float]]:
        """A `(lower, upper)` pair for each variable, as SciPy takes them."""
        return list(zip(self._lower, self._upper, strict=True))

    @property
    def lower(self) -> Floats:
        """The lower bounds."""
        return np.array(self._lower)

    @property
    def upper(self) -> Floats:
        """The upper bounds."""
        return np.array(self._upper)


class Problem(_native.Benchmark, Box):
    """A function of a suite, such as `Problem("cec2017:5", dim=30)`.

    Call it with one point for a float, or with a point in each row for an array. A batch is
    several times cheaper per point, and gives the same bits. Threads may share a problem.

    Args:
        name: The suite and the number. `mh list problems` shows them all.
        dim: The number of variables, unless the function has a size of its own.
        data: A copy of the organisers' data folder, to use in place of the built-in numbers.
        instance: Which of a BBOB function's instances, from 1.

    Attributes:
        name: As in `cec2017:5`.
        suite: As in `cec2017`.
        function: The number in the suite, from 1.
        title: A few words that describe the function.
        minimum: The value from which errors are measured, or None where it is unknown.
        best_known: The minimum, or else the lowest value on record, which a search may beat.
        budget: The customary number of evaluations in a run.
        instance: The instance, or None if the suite has none.
        integers: The indices of the variables that are whole numbers.
        steps: The step of each stepped variable, by its index.
    """

    name: str
    suite: str
    function: int
    title: str
    minimum: float | None
    best_known: float | None
    budget: int
    instance: int | None
    integers: list[int]
    steps: dict[int, float]

    def __new__(
        cls,
        name: str,
        dim: int | None = None,
        data: str | os.PathLike[str] | None = None,
        instance: int | None = None,
    ) -> Problem:
        name, dim = _checks.text("name", name), _checks.optional_whole("dim", dim)
        return super().__new__(
            cls, name, dim, data, _checks.optional_whole("instance", instance, bits=32)
        )

    def __init__(
        self,
        name: str,
        dim: int | None = None,
        data: str | os.PathLike[str] | None = None,
        instance: int | None = None,
    ) -> None:
        facts = self._facts()
        self._lower, self._upper = facts.pop("lower"), facts.pop("upper")
        self._data = None if data is None else Path(data).absolute()
        vars(self).update(facts)
        self.name = f"{self.suite}:{self.function}"

    def columns(self, x: ArrayLike) -> Any:
        """Evaluate a point in each column, as SciPy's `vectorized=True` passes them."""
        return self(np.transpose(x))

    def constraints(self, x: ArrayLike) -> Floats:
        """The constraints g <= 0 at one point. Only engineering designs have any."""
        return np.array(self._inequalities(x))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.name, self.dim, self._data, self.instance)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        data = "" if self._data is None else f", data={str(self._data)!r}"
        instance = "" if self.instance is None else f", instance={self.instance}"
        return f"Problem({self.name!r}, dim={self.dim}{data}{instance})"


def problems(
    names: str, dim: int | None = None, data: str | os.PathLike[str] | None = None
) -> list[Problem]:
    """The functions of whole suites or of ranges, as in `problems("cec2017:1,3-30", dim=30)`.

    `dim` applies to those whose size is not fixed.
    """
    functions = _native.functions(_checks.text("names", names))
    return [Problem(name, None if is_fixed else dim, data) for name, is_fixed in functions]
