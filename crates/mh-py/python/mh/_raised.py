"""Exceptions on their way from a worker to its parent."""

from __future__ import annotations

import contextlib
import pickle
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


class WorkerError(RuntimeError):
    """A worker process died, could not start, or raised an exception that cannot be pickled."""


class _WorkerTraceback(Exception):
    """Shows where an exception came from, since a traceback cannot be pickled."""


@dataclass(frozen=True)
class Raised:
    """An exception in place of a result. It survives pickling, even if the exception does not."""

    exception: BaseException
    dumps: Callable[[object], bytes] = pickle.dumps

    def __reduce__(self) -> tuple[Any, ...]:
        pickled = b""
        with contextlib.suppress(Exception):
            pickled = self.dumps(self.exception)
        summary = "".join(traceback.format_exception_only(self.exception)).strip()
        return _rebuild, (pickled, summary, "".join(traceback.format_exception(self.exception)))


def _rebuild(pickled: bytes, summary: str, trace: str) -> Raised:
    exception: BaseException = WorkerError(f"a worker raised {summary}")
    with contextlib.suppress(Exception):
        if isinstance(own := pickle.loads(pickled), BaseException):
            exception = own
    exception.__cause__ = _WorkerTraceback("\n" + trace)
    return Raised(exception)
