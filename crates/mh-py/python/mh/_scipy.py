"""SciPy's ways to state a problem, recognised by their attributes so that SciPy is not needed."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from . import _checks, _native
from ._checks import Floats
from ._objective import Call, Constraint, Objective, bind
from ._problem import Problem
from ._result import OptimizeResult
from ._variables import Domain, pairs


def objective(
    fun: Callable[..., Any],
    domain: Domain,
    *,
    args: object,
    constraints: object,
    vectorized: bool,
    tolerance: float,
    keep_feasible: bool = False,
) -> Objective:
    function = bind(fun, _arguments(_checks.function("fun", fun), args), domain)
    listed = [constraints] if isinstance(constraints, Mapping) else _checks.several(constraints)
    limited = [_constraint(one, domain, bool(vectorized)) for one in listed]
    if (
        type(function) is not Problem
        and isinstance(fun, Problem)
        and fun.constraints(fun.lower).size
    ):
        # It is called like any function, which gives only its value.
        own = Call(bind(fun.constraints, (), domain), vectorized=False)
        limited.append(Constraint(own, [(-np.inf, 0.0)], [False]))
    return Objective(
        function if type(function) is Problem else Call(function, bool(vectorized)),
        domain,
        [replace(one, keep_feasible=[True]) for one in limited] if keep_feasible else limited,
        _checks.real("tolerance", tolerance),
    )


def _takes(function: Callable[..., Any], count: int) -> bool | None:
    """Whether it can be called with so many positional arguments, or None if it does not say."""
    try:
        inspect.signature(function).bind(*[None] * count)
    except TypeError:
        return False
    except ValueError:  # Some built-in functions have no signature.
        return None
    return True


def _arguments(fun: Callable[..., Any], args: object) -> tuple[Any, ...]:
    """SciPy's `minimize` passes a list as one argument, and its global optimisers unpack it."""
    if isinstance(args, tuple):
        return args
    if args is None and _takes(fun, 2) is False:
        return ()
    if not (isinstance(args, list) or (isinstance(args, np.ndarray) and args.ndim > 0)):
        return (args,)
    as_one, unpacked = _takes(fun, 2), _takes(fun, 1 + len(args))
    if unpacked and not as_one:
        return tuple(args)
    if isinstance(args, list) and unpacked is not False:
        _checks.warn(
            "`args` is a list, which `fun` gets as one argument: write `args=(values,)` to say "
            "so, or `args=tuple(values)` to pass each item"
        )
    return (args,)


def _constraint(given: Any, domain: Domain, vectorized: bool) -> Constraint:
    if isinstance(given, Mapping):
        return _from_dict(given, domain, vectorized)
    if not (hasattr(given, "lb") and hasattr(given, "ub")):
        raise TypeError(
            'a constraint must be {"type": "ineq" or "eq", "fun": f}, a NonlinearConstraint, a '
            f"LinearConstraint or Bounds, not {type(given).__name__}"
        )
    limits = pairs(given, "a constraint")
    for low, high in limits:
        if not (low <= high and low < np.inf and high > -np.inf):
            raise ValueError(f"no number lies between a constraint's limits {low} and {high}")
    function: Callable[[Floats], Any]
    if hasattr(given, "fun"):
        function = _checks.function("fun", given.fun)
    elif hasattr(given, "A"):
        # Point by point, since the rounding of a matrix product may depend on the batch's size.
        function, vectorized = _matrix(given.A, domain.dim).dot, False
    else:
        function, vectorized = np.asarray, True
    keep_feasible = np.ravel(getattr(given, "keep_feasible", False)).astype(bool).tolist()
    return Constraint(Call(bind(function, (), domain), vectorized), limits, keep_feasible)


def _matrix(given: Any, dim: int) -> Floats:
    dense = given.toarray() if hasattr(given, "toarray") else given
    matrix = np.atleast_2d(_native.floats(dense, "`A`"))
    if matrix.shape[1:] != (dim,):
        raise ValueError(f"`A` has shape {matrix.shape}: give a column for each of {dim} variables")
    return matrix


def _from_dict(given: Mapping[str, Any], domain: Domain, vectorized: bool) -> Constraint:
    kind = str(given.get("type")).lower()
    if kind not in ("ineq", "eq") or "fun" not in given:
        raise ValueError('a constraint needs "fun", and "type": "ineq" (fun >= 0) or "eq"')
    args = given.get("args", ())
    args = tuple(args) if isinstance(args, list | tuple) else (args,)
    call = Call(bind(_checks.function("fun", given["fun"]), args, domain), vectorized)
    limits = [(0.0, np.inf if kind == "ineq" else 0.0)]
    return Constraint(call, limits, [bool(given.get("keep_feasible"))])


def callback(given: Callable[..., Any], domain: Domain) -> Callable[[dict[str, Any]], bool]:
    """As in SciPy, the callback's parameters decide what it is given."""
    call = _callback_form(_checks.function("callback", given))

    def should_stop(fields: dict[str, Any]) -> bool:
        try:
            return bool(call(OptimizeResult(fields, x=domain.decode(fields["x"]))))
        except StopIteration:
            return True

    return should_stop


def _callback_form(given: Callable[..., Any]) -> Callable[[OptimizeResult], Any]:
    count = next((count for count in (1, 2, 3) if _takes(given, count) is not False), None)
    names = {} if _takes(given, 1) is None else inspect.signature(given).parameters
    if "intermediate_result" in names:
        return lambda result: given(intermediate_result=result)
    if "convergence" in names:
        return lambda result: given(result.x, convergence=result.convergence)
    if count == 1:
        return lambda result: given(result.x)
    if count == 2:  # As `differential_evolution` calls it.
        return lambda result: given(result.x, result.convergence)
    if count == 3:  # As `dual_annealing` does. Its context 0 is a point of the global search.
        return lambda result: given(result.x, result.fun, 0)
    raise TypeError(
        "`callback` must take (x), (intermediate_result), (x, convergence) or (x, f, context)"
    )
