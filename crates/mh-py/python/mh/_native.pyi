import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeAlias, final

from numpy.typing import ArrayLike
from typing_extensions import Self, disjoint_base

from ._checks import Floats
from ._objective import Call, Constraint
from ._variables import Domain

__all__ = [
    "AskTell",
    "Benchmark",
    "DEFAULT_METHOD",
    "EQUALITY_TOLERANCE",
    "Halt",
    "Objective",
    "Run",
    "Study",
    "VERSION",
    "adjust",
    "algorithms",
    "command",
    "critical_difference",
    "end_with_parent",
    "floats",
    "friedman",
    "functions",
    "maps",
    "minimize",
    "nemenyi",
    "orbit",
    "post_hoc",
    "rank_sum",
    "ranks",
    "records",
    "report",
    "signed_rank",
    "welch",
]

_Fields: TypeAlias = dict[str, Any]
_Path: TypeAlias = str | os.PathLike[str]

VERSION: str
DEFAULT_METHOD: str
EQUALITY_TOLERANCE: float

class Halt(BaseException):
    """Ends a custom algorithm's run, as when its budget is spent. Let it pass."""

@disjoint_base
class Benchmark:
    def __new__(
        cls, name: str, dim: int | None, data: _Path | None, instance: int | None
    ) -> Self: ...
    def __call__(self, x: ArrayLike, /) -> Any:
        """The value of one point as a float, or those of the rows of a matrix as an array."""
    def _facts(self) -> _Fields: ...
    def _inequalities(self, x: ArrayLike) -> list[float]: ...
    def _time(self, x: ArrayLike, repeats: int) -> float: ...

@final
class Objective:
    def __new__(
        cls,
        function: Benchmark | Call,
        domain: Domain,
        constraints: Sequence[Constraint],
        tolerance: float,
    ) -> Self: ...
    def answer(self, x: ArrayLike) -> tuple[float, list[float], list[float]]: ...

@final
class AskTell:
    def __new__(cls, settings: _Fields, domain: Domain, tolerance: float) -> Self: ...
    @staticmethod
    def resume(label: str, dim: int, saved: str) -> AskTell: ...
    def save(self) -> str: ...
    @property
    def label(self) -> str: ...
    def take_warnings(self) -> list[str]: ...
    def ask(self) -> Floats | None: ...
    def tell(
        self, values: ArrayLike, violations: ArrayLike | None, equality_violations: ArrayLike | None
    ) -> None: ...
    def tell_constraints(
        self,
        values: ArrayLike,
        inequalities: ArrayLike | None,
        equalities: ArrayLike | None,
        tolerance: float,
    ) -> None: ...
    def finish(self) -> _Fields: ...

@final
class Run:
    @property
    def lower(self) -> list[float]: ...
    @property
    def upper(self) -> list[float]: ...
    @property
    def budget(self) -> int: ...
    @property
    def seed(self) -> int: ...
    @property
    def evaluations(self) -> int: ...
    def evaluate(self, x: ArrayLike) -> Any: ...

@final
class Study:
    def __new__(
        cls,
        algorithms: Sequence[str | tuple[str, Callable[[Run], object], int]],
        functions: Sequence[tuple[str, list[int], Path | None]],
        own: Sequence[_Fields],
        evaluations: int | None,
        repeats: _Fields,
    ) -> Self: ...
    @staticmethod
    def of_papers(
        papers: list[str],
        full: bool,
        algorithms: list[str],
        problems: str,
        dims: list[int],
        repeats: _Fields,
    ) -> Study: ...
    @staticmethod
    def read(path: _Path) -> tuple[Study, Path | None]: ...
    def run(
        self,
        out: _Path,
        threads: int | None,
        shard: str | None,
        progress: Callable[[int, int], object] | None,
    ) -> None: ...

def minimize(
    objective: Objective, settings: _Fields, supervision: _Fields
) -> tuple[_Fields | None, BaseException | None]: ...
def end_with_parent(parent: int) -> None: ...
def floats(given: object, what: str) -> Floats: ...
def functions(names: str) -> list[tuple[str, bool]]: ...
def algorithms() -> list[_Fields]: ...
def report(folder: _Path, control: str | None, alpha: float | None) -> tuple[Path, str] | None: ...
def records(folder: _Path, label: str, problem: tuple[str, int, int]) -> list[_Fields]: ...
def command(arguments: list[str]) -> int: ...
def maps() -> list[tuple[str, str]]: ...
def orbit(name: str, length: int, start: float | None, seed: int) -> Floats: ...
def ranks(values: ArrayLike) -> list[float]: ...
def rank_sum(first: ArrayLike, second: ArrayLike) -> tuple[float, float, float, bool]: ...
def signed_rank(first: ArrayLike, second: ArrayLike) -> tuple[float, float, float, bool]: ...
def welch(
    first: tuple[float, float, int], second: tuple[float, float, int]
) -> tuple[float, float, float]: ...
def friedman(table: ArrayLike) -> tuple[list[float], float, float, float, float]: ...
def post_hoc(table: ArrayLike, control: int) -> list[tuple[int, float, float]]: ...
def nemenyi(table: ArrayLike, first: int, second: int) -> float: ...
def critical_difference(algorithms: int, problems: int, alpha: float) -> float: ...
def adjust(p: ArrayLike, method: str) -> list[float]: ...
