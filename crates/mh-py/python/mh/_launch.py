"""The ways to get a function into a new process."""

from __future__ import annotations

import contextlib
import importlib
import io
import multiprocessing
import os
import pickle
import sys
import types
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Launcher:
    """A context of `multiprocessing`, with the function as it takes it: itself, or pickled."""

    context: Any
    function: Callable[[Any], Any] | bytes
    dumps: Callable[[object], bytes]


def launchers(function: Callable[[Any], Any]) -> Iterator[Launcher]:
    """The ways to try, from the one that keeps most of the parent's state.

    A fork keeps all. Otherwise a worker imports the main script, as usual. Where that cannot work,
    as in a notebook, it gets the function's code and the globals that it uses.
    """
    if _forks():
        yield Launcher(multiprocessing.get_context("fork"), function, pickle.dumps)
        return

    loky = _library("loky.backend").get_context("loky")

    # A fork server's children are not ours, so they could not tell when we have died.
    ways = [(multiprocessing.get_context("spawn"), _by_name)] if _has_script() else []
    causes = []
    for context, dumps in [*ways, (loky, _by_value)]:
        try:
            pickled = dumps(function)
        except Exception as cause:
            causes.append(cause)
        else:
            yield Launcher(context, pickled, dumps)
    if len(causes) > len(ways):
        raise TypeError(
            f"`fun` or its `args` cannot be sent to a worker process ({causes[0]}): create that "
            "object inside the function, or give `workers` the `map` of a ThreadPoolExecutor"
        ) from causes[0]


def leave_unguarded_script() -> None:
    """End a new worker that has come here by importing a script with no `if __name__ == ...`.

    Its parent then tries the next way.
    """
    if getattr(multiprocessing.current_process(), "_inheriting", False):
        sys.exit(1)


def can_send(value: object) -> bool:
    """Whether a worker can be given `value`."""
    if _forks():
        return True
    return can_pickle(value, _by_name if _has_script() else _by_value)


def can_pickle(value: object, dumps: Callable[[object], bytes] = pickle.dumps) -> bool:
    with contextlib.suppress(Exception):
        dumps(value)
        return True
    return False


def _forks() -> bool:
    # Asking in any other way would fix the start method, which the user may still want to set.
    chosen = multiprocessing.get_start_method(allow_none=True)
    return (chosen or multiprocessing.get_all_start_methods()[0]) == "fork"


def _has_script() -> bool:
    return os.path.isfile(getattr(sys.modules["__main__"], "__file__", None) or "")


def _library(name: str) -> Any:
    """Imported only where there is no fork, since `loky` patches `multiprocessing`."""
    return importlib.import_module(name)


def _by_value(value: object) -> bytes:
    return bytes(_library("cloudpickle").dumps(value))


def _by_name(value: object) -> bytes:
    """Like `pickle.dumps`, but a function or class without a name to import goes by value."""
    file = io.BytesIO()
    pickler = _library("cloudpickle").Pickler(file)
    by_value = pickler.reducer_override

    def reduce(part: object) -> Any:
        has_name = isinstance(part, type | types.FunctionType) and can_pickle(part)
        return NotImplemented if has_name else by_value(part)

    pickler.reducer_override = reduce
    pickler.dump(value)
    return file.getvalue()
