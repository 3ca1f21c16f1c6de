"""A study's arguments, checked, from which any process builds the same study."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from . import _checks, _custom, _identity, _native, _variables
from ._custom import CustomAlgorithm, CustomProblem, Task
from ._problem import Problem

AnyAlgorithm: TypeAlias = str | CustomAlgorithm | Callable[[Task], object]
AnyProblem: TypeAlias = str | Problem | CustomProblem


@dataclass(frozen=True)
class Plan:
    algorithms: list[AnyAlgorithm]
    problems: list[AnyProblem]
    dim: list[int] | None
    evaluations: int | None
    repeats: dict[str, Any]

    def has_python(self) -> bool:
        is_own = (isinstance(problem, CustomProblem) for problem in self.problems)
        return any(is_own) or not all(isinstance(one, str) for one in self.algorithms)

    def study(self) -> _native.Study:
        entrants = [_custom.native_algorithm(one) for one in self.algorithms]
        names, functions, own = [], [], []
        for problem in self.problems:
            if isinstance(problem, str):
                names.append(problem)
            elif type(problem) is Problem:
                if (problem.instance or 1) > 1:
                    raise ValueError(
                        f"in a study, run r of {problem.name} is made on instance r: leave "
                        "`instance` out"
                    )
                functions.append((problem.name, [problem.dim], problem._data))
            elif isinstance(problem, CustomProblem):
                own.append(problem)
            else:
                raise TypeError(
                    "a problem must be a name, an `mh.Problem` or "
                    f"`mh.CustomProblem(name, fun, bounds)`, not {problem!r}"
                )
        if names:
            functions.append((",".join(names), self.dim or [], None))
        elif self.dim is not None:
            raise ValueError("`dim` applies only to problems given by name: leave it out")
        return _native.Study(entrants, functions, _distinct(own), self.evaluations, self.repeats)


def _distinct(problems: Iterable[CustomProblem]) -> list[dict[str, Any]]:
    """Each problem once. Two may share a name only if their dimensions differ."""
    known: dict[tuple[str, int], tuple[object, dict[str, Any]]] = {}
    for problem in problems:
        fields = {**_custom.native_problem(problem), "parts": _identity.parts(problem)}
        dim = _variables.domain(problem.bounds, problem.integrality, problem.fun).dim
        content = problem.fun, [value for key, value in fields.items() if key != "objective"]
        if known.setdefault((problem.name, dim), (content, fields))[0] != content:
            raise ValueError(
                f"two problems of {dim} variables are named {problem.name!r}: give each its own name"
            )
    return [fields for _, fields in known.values()]


def dims(dim: object) -> list[int]:
    return [_checks.whole("dim", one) for one in _checks.several(dim)]


def texts(name: str, given: object) -> list[str]:
    return [_checks.text(name, one) for one in _checks.several(given)]


def repeats(runs: object, seed: object, record: object) -> dict[str, Any]:
    return {
        "runs": _checks.optional_whole("runs", runs, bits=32),
        "seed": _checks.whole("seed", seed),
        "record": _checks.text("record", record),
    }
