"""Optimising a function in one call."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from numpy.typing import ArrayLike

from . import _checks, _journal, _native, _parallel, _scipy, _settings, _variables
from ._progress import Printer
from ._result import OptimizeResult, conclude
from ._settings import Options, Seed


def minimize(
    fun: Callable[..., Any],
    bounds: Any = None,
    method: str | None = None,
    *,
    options: Options | None = None,
    args: Any = (),
    x0: Any = None,
    constraints: Any = (),
    keep_feasible: bool = False,
    integrality: ArrayLike | None = None,
    maximize: bool = False,
    seed: Seed = None,
    rng: Seed = None,
    maxfev: float | None = None,
    target: float | None = None,
    time_limit: float | None = None,
    stagnation: float | None = None,
    callback: Callable[..., Any] | None = None,
    progress: bool | Callable[[OptimizeResult], object] = False,
    vectorized: bool = False,
    workers: int | _parallel.Map = 1,
    timeout: float | None = None,
    on_failure: Literal["stop", "nan"] = "stop",
    retries: int = 0,
    out: str | os.PathLike[str] | None = None,
    warm_start: bool = False,
    penalty: float | None = None,
    tolerance: float = _native.EQUALITY_TOLERANCE,
) -> OptimizeResult:
    """Search a box for the lowest value of `fun`.

    Args:
        fun: `fun(x, *args)` returns a number. NaN and masked values rank last. A `Problem` is
            evaluated natively, with its own constraints.
        bounds: For each variable a finite `(lower, upper)` pair, `Logarithmic`, `Stepped` or
            `Categorical`; or `scipy.optimize.Bounds`. A `Problem` has its own.
        method: A name from `algorithms()`, with any parameters: `"gwo:population=50"`. By default
            it is `l-shade`, or `auto` if `maxfev` is under 2,000 per variable.
        options: The algorithm's parameters, as in `{"population": 50}`. Without `method`, they
            are those of `l-shade`.
        args: A tuple of further arguments for `fun`.
        x0: An initial guess, or one in each row, such as an earlier result's `population`.
            Guesses are evaluated first, and join the search.
        constraints: One or several of `{"type": "ineq", "fun": g}` for `g(x) >= 0`,
            `{"type": "eq", "fun": h}`, `NonlinearConstraint`, `LinearConstraint` and `Bounds`.
        keep_feasible: Never call `fun` at a point that misses an inequality. Such a point still
            counts in `nfev`. A constraint's own `keep_feasible` does this for it alone.
        integrality: For each variable, whether it is an integer.
        maximize: Look for the highest value. The result and `target` keep your sign.
        seed: The same seed gives the same bits, here and in Rust. By default it is the journal's
            or drawn afresh, and the result has it.
        rng: SciPy's name for `seed`.
        maxfev: The budget, which the algorithm's schedules follow: 10,000 per variable by default.
        target: Stop once a feasible point is at least this good.
        time_limit: Stop after this many seconds, once the evaluations under way are done.
        stagnation: Stop once this many evaluations have brought no better point.
        callback: Called after each generation. By its parameters it is `callback(x)`,
            `callback(intermediate_result)`, `callback(x, convergence)` or
            `callback(x, f, context)`. To stop, it returns True or raises `StopIteration`.
        progress: True shows the progress on standard error. A function is called after each
            evaluation, with `nfev`, `maxfev`, `fun`, `violation` and `failures` in one object.
        vectorized: As in SciPy, `fun` and the constraints take a point in each *column* of an
            array of shape `(dim, n)`. `fun` returns shape `(n,)`, and a constraint `(m, n)`.
        workers: The number of processes that evaluate `fun` and the constraints (-1 for one on
            each processor), or a function like `map`. The result stays the same.
        timeout: An evaluation fails after this many seconds. It then runs in a worker process,
            which is ended with all that it has started.
        on_failure: What follows an exception, a worker's death or a time-out. `"stop"` raises it.
            `"nan"` ranks the point last and goes on, unless the first 20 points all fail.
        retries: How often a point that fails is tried again first.
        out: A folder for a journal of every evaluation. The same call then resumes the search,
            and repeats no evaluation. With a larger `maxfev`, a finished search goes on.
        warm_start: Start from the best points of a journal that cannot be resumed, such as that
            of another method.
        penalty: What a unit of violation adds to the value that the algorithm sees. By default,
            points that meet the inequalities rank first, and equalities get a fitted weight.
        tolerance: How nearly an equality must hold.

    Raises:
        ValueError, TypeError: For bad input.
        WorkerError, TimeoutError: If a worker dies, or passes `timeout`.
        BaseException: Whatever `fun`, a constraint or the callback raises, and
            `KeyboardInterrupt`. Its attribute `mh_result` has the best point until then, if any.
    """
    domain = _variables.domain(bounds, integrality, fun, x0)
    objective = _scipy.objective(
        fun,
        domain,
        args=args,
        constraints=constraints,
        vectorized=vectorized,
        tolerance=tolerance,
        keep_feasible=keep_feasible,
    )
    native = objective.native()
    settings = _settings.settings(
        domain,
        method=method,
        options=options,
        x0=x0,
        maximize=maximize,
        seed=seed,
        rng=rng,
        maxfev=maxfev,
        target=target,
        time_limit=time_limit,
        stagnation=stagnation,
        penalty=penalty,
    )
    should_stop = None if callback is None else _scipy.callback(callback, domain)
    # The function may change the working directory.
    folder = None if out is None else Path(out).absolute()
    supervision: dict[str, Any] = {
        "on_failure": _checks.text("on_failure", on_failure),
        "retries": _checks.whole("retries", retries, bits=32),
        "out": folder,
        "name": folder and _journal.name(objective),
        "warm_start": bool(warm_start),
        "warn": _checks.warn,
    }
    with contextlib.ExitStack() as stack:
        supervision["progress"] = _progress(progress, stack)
        is_timed, is_fragile = time_limit is not None, on_failure == "stop" and not retries
        supervision["dispatcher"] = dispatcher = stack.enter_context(
            _parallel.dispatcher(
                objective, workers, timeout, is_timed=is_timed, is_fragile=is_fragile
            )
        )
        if dispatcher and should_stop:
            should_stop = dispatcher.watch(should_stop)
        supervision["callback"] = should_stop
        if folder:
            _journal.check_function(folder, objective)
        fields, exception = _native.minimize(native, settings, supervision)
    if exception is None:
        assert fields is not None
        return conclude(fields, domain)
    vars(exception)["mh_result"] = fields and conclude(fields | {"stop": "failed"}, domain)
    raise exception


def _progress(
    given: bool | Callable[[OptimizeResult], object], stack: contextlib.ExitStack
) -> Callable[[dict[str, Any]], object] | None:
    if not given:
        return None
    show = stack.enter_context(contextlib.closing(Printer())) if given is True else given
    _checks.function("progress", show)
    return lambda fields: show(OptimizeResult(fields))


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
