"""Optimising a function: in one call, or by ask and tell."""

from __future__ import annotations

import contextlib
import multiprocessing
import secrets
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _native, _scipy
from ._checks import Floats
from ._result import OptimizeResult, conclude

Seed: TypeAlias = int | np.random.Generator | np.random.RandomState | None
Options: TypeAlias = Mapping[str, float | bool | str | None]


def minimize(
    fun: Callable[..., Any],
    bounds: Any = None,
    method: str | None = None,
    *,
    options: Options | None = None,
    args: Any = (),
    x0: ArrayLike | None = None,
    constraints: Any = (),
    integrality: ArrayLike | None = None,
    maximize: bool = False,
    seed: Seed = None,
    maxfev: float | None = None,
    target: float | None = None,
    time_limit: float | None = None,
    stagnation: float | None = None,
    callback: Callable[..., Any] | None = None,
    vectorized: bool = False,
    workers: int | _scipy.Map = 1,
    penalty: float | None = None,
    tolerance: float = _native.EQUALITY_TOLERANCE,
) -> OptimizeResult:
    """Search a box for the lowest value of `fun`.

    Args:
        fun: `fun(x, *args)` returns a number; NaN ranks last. A `Problem` is evaluated natively.
        bounds: A finite `(lower, upper)` pair for each variable, or `scipy.optimize.Bounds`.
            A `Problem` has its own.
        method: A name from `algorithms()`, with any parameters: `"gwo:population=50"`. The
            default is that of `mh minimize`.
        options: The algorithm's parameters, as in `{"population": 50}`.
        args: Further arguments for `fun`.
        x0: An initial guess, or one in each row. Guesses are evaluated first, and join the search.
        constraints: One or several of `{"type": "ineq", "fun": g}` for `g(x) >= 0`,
            `{"type": "eq", "fun": h}`, `NonlinearConstraint`, `LinearConstraint` and `Bounds`.
        integrality: For each variable, whether it is an integer.
        maximize: Look for the highest value. The result and `target` keep your sign.
        seed: The same seed gives the same bits, here and in Rust. By default it is drawn afresh,
            and the result has it.
        maxfev: The budget, which the algorithm's schedules follow: 10,000 per variable by default.
        target: Stop once a feasible point is at least this good.
        time_limit: Stop after this many seconds.
        stagnation: Stop once this many evaluations have brought no better point.
        callback: Called after each generation as `callback(x)` or, if it has a parameter of
            this name, as `callback(intermediate_result)`. To stop, it returns True or raises
            `StopIteration`.
        vectorized: As in SciPy, `fun` and the constraints take a point in each *column* of an
            array of shape `(dim, n)`. `fun` returns shape `(n,)`, and a constraint `(m, n)`.
        workers: The number of processes that evaluate `fun` (-1 for one on each processor), or
            a function like `map`, such as an executor's. The result stays the same.
        penalty: What a unit of violation adds to the value that the algorithm sees. By default
            it is 1e12 for inequalities, and fitted to the problem for equalities.
        tolerance: How nearly an equality must hold.

    Raises:
        ValueError, TypeError: For bad input.
        BaseException: Whatever `fun`, a constraint or the callback raises, and
            `KeyboardInterrupt`. Its attribute `mh_result` has the best point until then, if any.
    """
    rules = _rules(maxfev, target, time_limit, stagnation, penalty)
    search, seed = _search(method, options, x0, maximize, seed, rules)
    domain = _scipy.domain(bounds, integrality, fun)
    limits = _scipy.constraints(constraints, len(domain[0]), vectorized)
    should_stop = None if callback is None else _scipy.callback(callback)
    if vectorized and workers != 1:
        raise ValueError("`vectorized` and `workers` both decide how a batch is evaluated: set one")

    with _mapping(workers) as map_points:
        function = _scipy.objective(fun, args, vectorized, map_points)
        objective = _native.Objective(
            function, domain, limits, _checks.real("tolerance", tolerance)
        )
        fields, exception = search.run(objective, should_stop)
    if exception is None:
        assert fields is not None
        return conclude(fields, search.label, seed)
    best = fields and conclude(fields | {"stop": "failed"}, search.label, seed)
    vars(exception)["mh_result"] = best
    raise exception


class AskTell:
    """A search whose points you evaluate yourself. They are the same as in `minimize`.

    The arguments are those of `minimize`.

    >>> search = AskTell([(-5, 5)] * 3, "de", seed=0, maxfev=1000)
    >>> while (points := search.ask()) is not None:
    ...     search.tell((points**2).sum(axis=1))
    >>> search.finish().nfev
    1000
    """

    def __init__(
        self,
        bounds: Any,
        method: str | None = None,
        *,
        options: Options | None = None,
        x0: ArrayLike | None = None,
        integrality: ArrayLike | None = None,
        maximize: bool = False,
        seed: Seed = None,
        maxfev: float | None = None,
        target: float | None = None,
        time_limit: float | None = None,
        stagnation: float | None = None,
        penalty: float | None = None,
    ) -> None:
        rules = _rules(maxfev, target, time_limit, stagnation, penalty)
        search, self._seed = _search(method, options, x0, maximize, seed, rules)
        self._label = search.label
        self._session = search.ask_tell(_scipy.domain(bounds, integrality))
        self._result: OptimizeResult | None = None

    def ask(self) -> Floats | None:
        """The next points, one in each row, or None once the search is over.

        Until they are told, it returns the same points.
        """
        points = self._session.ask()
        if points is None:
            self.finish()  # Raises the error that ended the search, if one did.
        return points

    def tell(
        self,
        values: ArrayLike,
        violations: ArrayLike | None = None,
        equality_violations: ArrayLike | None = None,
    ) -> None:
        """Give each point's value. After an error, tell again.

        Args:
            values: The objective at each point.
            violations: The total by which each misses its inequalities.
            equality_violations: The total by which each misses its equalities, beyond your
                tolerance.
        """
        self._session.tell(values, violations, equality_violations)

    def finish(self) -> OptimizeResult:
        """End the search, if it is not over, and return the result."""
        if self._result is None:
            self._result = conclude(self._session.finish(), self._label, self._seed)
        return self._result


@dataclass(frozen=True)
class Algorithm:
    """The description of a built-in algorithm.

    Attributes:
        name: What `method` takes.
        summary: One line about it.
        basis: What it was written from: its authors' `code`, a printed `text`, details `inferred`
            from a published table, or no source (`reconstructed`).
        defaults: Each parameter with its default, spelled as in a label.
    """

    name: str
    summary: str
    basis: str
    defaults: dict[str, str]


def algorithms() -> dict[str, Algorithm]:
    """Every built-in algorithm by name, family by family."""
    return {fields["name"]: Algorithm(**fields) for fields in _native.algorithms()}


def _rules(
    maxfev: object, target: object, time_limit: object, stagnation: object, penalty: object
) -> dict[str, float | None]:
    return {
        "maxfev": _checks.optional_whole("maxfev", maxfev),
        "target": _checks.optional_real("target", target),
        "time_limit": _checks.optional_real("time_limit", time_limit),
        "stagnation": _checks.optional_whole("stagnation", stagnation),
        "penalty": _checks.optional_real("penalty", penalty),
    }


def _search(
    method: str | None,
    options: Options | None,
    x0: ArrayLike | None,
    maximize: bool,
    seed: Seed,
    rules: dict[str, float | None],
) -> tuple[_native.Search, int]:
    guesses = np.empty((0, 0)) if x0 is None else np.atleast_2d(_native.floats(x0, "`x0`"))
    if guesses.ndim != 2:
        raise ValueError(f"`x0` has shape {guesses.shape}: give one point, or one in each row")
    if seed is None:
        seed = secrets.randbits(32)
    elif isinstance(seed, np.random.Generator | np.random.RandomState):
        seed = int.from_bytes(seed.bytes(4), "little")
    seed = _checks.whole("seed", seed)
    settings = {"seed": seed, "maximize": bool(maximize), "guesses": guesses.tolist(), **rules}
    return _native.Search(_label(method, options), settings), seed


def _label(method: str | None, options: Options | None) -> str:
    label = _native.DEFAULT_METHOD if method is None else _checks.text("method", method)
    if not isinstance(options, Mapping | None):
        raise TypeError(f"`options` must be a dict, not {type(options).__name__}")
    for name, value in (options or {}).items():
        label += f":{name}={'auto' if value is None else value}"
    return label


@contextlib.contextmanager
def _mapping(workers: int | _scipy.Map) -> Iterator[_scipy.Map | None]:
    if callable(workers):
        yield workers
    elif workers == 1:
        yield None
    else:
        count = None if workers == -1 else _checks.whole("workers", workers, bits=12)
        with multiprocessing.Pool(count) as pool:
            yield pool.map
