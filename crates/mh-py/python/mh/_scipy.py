"""SciPy's ways to state a problem, recognised by their attributes so that SciPy is not needed."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _native
from ._checks import Floats
from ._problem import Problem
from ._result import OptimizeResult

Pairs: TypeAlias = list[tuple[float, float]]
Domain: TypeAlias = tuple[Pairs, list[int]]
Map: TypeAlias = Callable[[Any, Any], Iterable[Any]]


@dataclass(frozen=True)
class Call:
    """A function of one point or, if it is vectorized, of a point in each column."""

    function: Callable[[Floats], Any]
    vectorized: bool


@dataclass(frozen=True)
class Constraint:
    """A function whose components must each lie within their limits."""

    call: Call
    limits: Pairs


@dataclass(frozen=True)
class WithArguments:
    """Unlike a closure, this can be sent to another process."""

    function: Callable[..., Any]
    args: tuple[Any, ...]

    def __call__(self, x: Floats) -> Any:
        return self.function(x, *self.args)


def bind(function: Callable[..., Any], args: object) -> Callable[[Floats], Any]:
    args = args if isinstance(args, tuple) else (args,)
    return WithArguments(function, args) if args else function


def objective(
    fun: Callable[..., Any], args: object, vectorized: bool, map_points: Map | None = None
) -> Call | Problem:
    function = bind(_checks.function("fun", fun), args)
    if type(function) is Problem:
        return function
    if map_points is None:
        return Call(function, bool(vectorized))
    return Call(lambda columns: list(map_points(function, columns.T)), vectorized=True)


def domain(bounds: Any, integrality: ArrayLike | None, fun: object = None) -> Domain:
    """The intervals, which a suite's function may supply, and the integer variables' indices."""
    if bounds is None and isinstance(fun, Problem):
        bounds = fun.bounds
    if bounds is None:
        raise TypeError("`bounds` is needed: give a (lower, upper) pair for each variable")
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        intervals = _pairs(bounds, "`bounds`")
    else:
        pairs = [_checks.several(pair) for pair in _checks.several(bounds)]
        if any(len(pair) != 2 or any(map(np.ndim, pair)) for pair in pairs):
            raise ValueError("`bounds` must hold a pair for each variable, as in [(-5, 5)] * 3")
        if any(end is None for pair in pairs for end in pair):
            raise ValueError("`bounds` must be finite numbers, not None: a search needs a box")
        intervals = [(low, high) for low, high in _native.floats(pairs, "`bounds`").tolist()]

    flags = _native.floats(False if integrality is None else integrality, "`integrality`")
    if flags.shape not in [(), (1,), (len(intervals),)] or not np.isin(flags, [0, 1]).all():
        raise ValueError(
            f"`integrality` must hold True or False for each of the {len(intervals)} variables"
        )
    return intervals, np.flatnonzero(np.broadcast_to(flags, len(intervals))).tolist()


def _pairs(limited: Any, what: str) -> Pairs:
    lower, upper = (_native.floats(ends, what).ravel() for ends in (limited.lb, limited.ub))
    if lower.size != upper.size and 1 not in (lower.size, upper.size):
        raise ValueError(f"{what} has {lower.size} lower limits, but {upper.size} upper ones")
    lower, upper = np.broadcast_arrays(lower, upper)
    return list(zip(lower.tolist(), upper.tolist(), strict=True))


def constraints(given: object, dim: int, vectorized: bool) -> list[Constraint]:
    listed = [given] if isinstance(given, Mapping) else _checks.several(given)
    return [_constraint(one, dim, bool(vectorized)) for one in listed]


def _constraint(given: Any, dim: int, vectorized: bool) -> Constraint:
    if isinstance(given, Mapping):
        return _from_dict(given, vectorized)
    if not (hasattr(given, "lb") and hasattr(given, "ub")):
        raise TypeError(
            'a constraint must be {"type": "ineq" or "eq", "fun": f}, a NonlinearConstraint, a '
            f"LinearConstraint or Bounds, not {type(given).__name__}"
        )
    if np.any(getattr(given, "keep_feasible", False)):
        raise ValueError("`keep_feasible` cannot be met: a search evaluates infeasible points too")
    limits = _pairs(given, "a constraint")
    for low, high in limits:
        if not (low <= high and low < np.inf and high > -np.inf):
            raise ValueError(f"no number lies between a constraint's limits {low} and {high}")
    if hasattr(given, "fun"):
        return Constraint(Call(_checks.function("fun", given.fun), vectorized), limits)
    if not hasattr(given, "A"):
        return Constraint(Call(lambda x: x, vectorized=True), limits)
    sparse = hasattr(given.A, "toarray")
    matrix = np.atleast_2d(_native.floats(given.A.toarray() if sparse else given.A, "`A`"))
    if matrix.shape[1:] != (dim,):
        raise ValueError(f"`A` has shape {matrix.shape}: give a column for each of {dim} variables")
    # Point by point, since the rounding of a matrix product may depend on the size of the batch.
    return Constraint(Call(matrix.dot, vectorized=False), limits)


def _from_dict(given: Mapping[str, Any], vectorized: bool) -> Constraint:
    kind = str(given.get("type")).lower()
    if kind not in ("ineq", "eq") or "fun" not in given:
        raise ValueError('a constraint needs "fun", and "type": "ineq" (fun >= 0) or "eq"')
    args = given.get("args", ())
    args = tuple(args) if isinstance(args, list) else args
    function = bind(_checks.function("fun", given["fun"]), args)
    return Constraint(Call(function, vectorized), [(0.0, np.inf if kind == "ineq" else 0.0)])


def callback(given: Callable[..., Any]) -> Callable[[dict[str, Any], float], bool]:
    """As in SciPy, the names of the callback's parameters decide what it is given."""
    try:
        names = set(inspect.signature(_checks.function("callback", given)).parameters)
    except ValueError:  # Some built-in functions have no signature.
        names = set()

    def should_stop(fields: dict[str, Any], share: float) -> bool:
        try:
            if "intermediate_result" in names:
                return bool(given(intermediate_result=OptimizeResult(fields)))
            if "convergence" in names:
                return bool(given(fields["x"], convergence=share))
            return bool(given(fields["x"]))
        except StopIteration:
            return True

    return should_stop
