"""Sharing out a search's points among processes, or through a function like `map`."""

from __future__ import annotations

import contextlib
import math
import os
import pickle
import sys
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _checks, _launch, _native
from ._checks import Floats
from ._objective import Call, Objective
from ._problem import Problem
from ._raised import Raised
from ._workers import Workers

Map: TypeAlias = Callable[[Any, Any], Iterable[Any]]
Callback: TypeAlias = Callable[[dict[str, Any]], bool]
Ended: TypeAlias = list[tuple[Hashable, Any]]


class Answer(NamedTuple):
    """A point's value, and its constraints g <= 0 and h = 0."""

    value: float
    inequalities: list[float]
    equalities: list[float]


class Answering:
    """An objective as a function of one point, which can be sent to another process."""

    def __init__(self, objective: Objective) -> None:
        self.objective = objective
        self._native: _native.Objective | None = None

    def __call__(self, x: Floats) -> Answer:
        self._native = self._native or self.objective.native()
        return Answer(*self._native.answer(x))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.objective,)


class Revised(NamedTuple):
    """A point, with the pickle of a function that has changed since the workers started."""

    x: Floats
    function: bytes


class Revisable:
    """An `Answering` in a worker, which follows the changes that the parent sends."""

    def __init__(self, objective: Objective) -> None:
        self._answering, self._pickled = Answering(objective), b""

    def __call__(self, task: Floats | Revised) -> Answer:
        if not isinstance(task, Revised):
            return self._answering(task)
        if task.function != self._pickled:
            function = pickle.loads(task.function)
            self._answering = Answering(replace(self._answering.objective, function=function))
            self._pickled = task.function
        return self._answering(task.x)


@dataclass(frozen=True)
class Guarded:
    """Returns an exception, so that it costs only its own point."""

    function: Answering

    def __call__(self, x: Floats) -> Answer | Raised:
        try:
            return self.function(x)
        except Exception as exception:
            return Raised(exception)


def _with_value(objective: Objective, value: object) -> Guarded:
    """Evaluates the constraints alone."""
    return Guarded(Answering(replace(objective, function=Call(lambda _: value, False))))


class Mapped:
    """A function like `map`, with the methods of `Workers`. It takes `size` points at a time."""

    def __init__(self, mapping: Map, objective: Objective, size: int, is_fragile: bool) -> None:
        self._map, self._objective, self._size = mapping, objective, size
        self._function, self._is_fragile = Guarded(Answering(objective)), is_fragile
        self._tasks: deque[tuple[Hashable, Floats]] = deque()
        self._results: Iterator[Any] | None = None

    @property
    def free(self) -> int:
        return self._size - len(self._tasks) if self._results is None else 0

    def submit(self, key: Hashable, x: Floats) -> None:
        self._tasks.append((key, x))

    def collect(self) -> Ended:
        if self._results is None:
            results = self._map(self._function, np.array([x for _, x in self._tasks]))
            self._results = iter(results)
            if self._results is not results:  # All are there already.
                return [self._next(self._results) for _ in range(len(self._tasks))]
        key, result = self._next(self._results)
        if isinstance(result, Raised) and self._is_fragile:
            raise result.exception  # A lazy map would otherwise go on with the whole batch.
        return [(key, result)]

    def _next(self, results: Iterator[Any]) -> tuple[Hashable, Any]:
        (key, x), missing = self._tasks.popleft(), object()
        result = next(results, missing)
        if result is missing or (not self._tasks and next(results, missing) is not missing):
            raise ValueError("`workers` must return one result for each point, as `map` does")
        if not self._tasks:
            self._results = None
        if not isinstance(result, Answer | Raised):  # The map has computed the value by itself.
            result = _with_value(self._objective, result)(x)
        return key, result


class Processes(Workers):
    """Workers for an objective whose `args`, or the object that it belongs to, may change."""

    def __init__(self, objective: Objective, count: int, timeout: float | None) -> None:
        super().__init__(Revisable(objective), count, timeout)
        self._call = objective.function
        self._revision: bytes | None = None

    def watch(self, callback: Callback) -> Callback:
        """`callback`, after which the workers get any change that it has made."""

        def watched(fields: dict[str, Any]) -> bool:
            before = self.pickled(self._call)
            should_stop = callback(fields)
            if (after := self.pickled(self._call)) != before:
                self._revision = after
            return should_stop

        return watched

    def submit(self, key: Hashable, argument: Any) -> None:
        super().submit(key, Revised(argument, self._revision) if self._revision else argument)


class Dispatcher:
    """What the native search calls. It evaluates the constraints that the workers cannot get."""

    def __init__(self, pool: Processes | Mapped, constraints: Guarded | None) -> None:
        self._pool, self._constraints = pool, constraints
        self._measured: dict[Hashable, Answer] = {}
        self._ended: Ended = []

    @property
    def is_free(self) -> bool:
        return self._pool.free > 0 and not self._ended

    def watch(self, callback: Callback) -> Callback:
        # A map sends the function anew with each batch.
        return self._pool.watch(callback) if isinstance(self._pool, Processes) else callback

    def submit(self, key: int, x: Floats) -> None:
        if self._constraints:
            answer = self._constraints(x)
            # NaN in place of the stand-in value says that `keep_feasible` forbids the point.
            if isinstance(answer, Raised) or math.isnan(answer.value):
                self._ended.append((key, answer))
                return
            self._measured[key] = answer
        self._pool.submit(key, x)

    def collect(self) -> Ended:
        """The key of each point that has ended, with its `Answer` or its exception."""
        ended, self._ended = self._ended or self._pool.collect(), []
        return [(key, self._complete(key, result)) for key, result in ended]

    def _complete(self, key: Hashable, result: Answer | Raised) -> Answer | BaseException:
        measured = self._measured.pop(key, None)
        if isinstance(result, Raised):
            return result.exception
        return result if measured is None else measured._replace(value=result.value)


@contextlib.contextmanager
def dispatcher(
    objective: Objective, workers: int | Map, timeout: object, *, is_timed: bool, is_fragile: bool
) -> Iterator[Dispatcher | None]:
    """The dispatcher for `minimize`, or None if this process evaluates the points.

    Args:
        is_timed: Whether the search has a time limit.
        is_fragile: Whether the first failure ends it.
    """
    seconds = _checks.optional_real("timeout", timeout)
    if seconds is not None and not seconds > 0:
        raise ValueError(f"`timeout` must be a number of seconds above 0, not {seconds}")
    if seconds is not None and callable(workers):
        raise ValueError("`timeout` needs processes that can be ended: give `workers` a number")
    count = 0 if callable(workers) else process_count(workers)
    if isinstance(objective.function, Problem) or (workers == 1 and seconds is None):
        yield None
        return
    if objective.function.vectorized:
        other = "timeout" if workers == 1 else "workers"
        raise ValueError(
            f"`vectorized` and `{other}` both decide how points are evaluated: set one"
        )

    can_send = _launch.can_pickle if callable(workers) else _launch.can_send
    constraints = None
    if objective.constraints and not can_send(objective.constraints):
        constraints, objective = _with_value(objective, 0.0), replace(objective, constraints=[])
    if callable(workers):
        size = _width(workers) if is_timed else sys.maxsize
        yield Dispatcher(Mapped(workers, objective, size, is_fragile), constraints)
    else:
        with Processes(objective, count, seconds) as pool:
            yield Dispatcher(pool, constraints)


def process_count(workers: object) -> int:
    """The number of processes that `workers=` asks for."""
    if workers == -1:
        usable = getattr(os, "sched_getaffinity", None)
        return len(usable(0)) if usable else os.cpu_count() or 1
    if workers == 0:
        raise ValueError("`workers` must be at least 1, or -1 for as many processes as processors")
    return _checks.whole("workers", workers, bits=12)


def _width(mapping: Map) -> int:
    """How many points a map evaluates at once, as far as one can tell."""
    pool = getattr(mapping, "__self__", None)
    known = getattr(pool, "_processes", None), getattr(pool, "_max_workers", None)
    usual = 1 if mapping is map else process_count(-1)
    return next((count for count in known if isinstance(count, int)), usual)
