"""Worker processes that call one function, and that can never hang their parent.

Each has a pipe and a process group of its own. So the parent knows which task a death belongs to,
and can end a worker together with whatever it has started.
"""

from __future__ import annotations

import contextlib
import gc
import multiprocessing
import multiprocessing.connection
import os
import pickle
import random
import signal
import sys
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from . import _launch, _native
from ._raised import Raised, WorkerError

# How often to look for deaths. A worker's own children can keep its pipe open after it.
_POLL_SECONDS = 0.05
# How long idle workers get to flush their files and leave.
_GRACE_SECONDS = 2.0

_Self = TypeVar("_Self")


@dataclass
class _Task:
    key: Hashable
    deadline: float


class Workers:
    """Up to `count` processes that call `function`. They start with the first task.

    A task that raises, kills its worker or takes more than `timeout` seconds gives a `Raised`, and
    the other tasks go on. Use it in a `with` block, after which no process is left.
    """

    def __init__(
        self, function: Callable[[Any], Any], count: int, timeout: float | None = None
    ) -> None:
        _launch.leave_unguarded_script()
        self._function, self._count = function, count
        self._timeout = float("inf") if timeout is None else timeout
        self._launcher: _launch.Launcher | None = None
        self._workers: list[_Worker] = []

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self._dismiss()

    @property
    def free(self) -> int:
        """How many more tasks can be submitted now."""
        return self._count - sum(worker.task is not None for worker in self._workers)

    def submit(self, key: Hashable, argument: object) -> None:
        """Start `function(argument)` in a free worker."""
        launcher = self._launcher or self._start()
        worker = next(worker for worker in self._workers if worker.task is None)
        if not worker.process.is_alive():
            worker.kill()
            worker = self._workers[worker.number - 1] = _Worker(launcher, worker.number)
            worker.await_start()
        worker.task = _Task(key, time.monotonic() + self._timeout)
        with contextlib.suppress(OSError):  # `collect` reports the death.
            worker.pipe.send((argument,))

    def collect(self) -> list[tuple[Hashable, Any]]:
        """Wait until a task ends, and return the key and result of each that has."""
        busy = [(worker, worker.task) for worker in self._workers if worker.task]
        ended: list[tuple[Hashable, Any]] = []
        while busy and not ended:
            multiprocessing.connection.wait([worker.pipe for worker, _ in busy], _POLL_SECONDS)
            for worker, task in busy:
                is_late = time.monotonic() > task.deadline
                if worker.has_news():
                    result = worker.receive()
                elif is_late:
                    worker.kill()
                    result = Raised(TimeoutError(f"no answer within `timeout={self._timeout:g}`"))
                else:
                    continue
                worker.task = None
                ended.append((task.key, result))
        return ended

    def pickled(self, value: object) -> bytes | None:
        """A pickle of `value` that the running workers can load, if there is one."""
        with contextlib.suppress(Exception):
            return self._launcher.dumps(value) if self._launcher else None
        return None

    def _start(self) -> _launch.Launcher:
        """Start every worker, in the first way that works."""
        failure: Exception | None = None
        for launcher in _launch.launchers(self._function):
            try:
                for number in range(1, self._count + 1):
                    self._workers.append(_Worker(launcher, number))
                for worker in self._workers:
                    worker.await_start()
            except WorkerError as error:
                failure = error
                self._dismiss()
            else:
                self._launcher = launcher
                return launcher
        assert failure is not None
        raise failure

    def _dismiss(self) -> None:
        workers, self._workers, self._launcher = self._workers, [], None
        try:
            idle = [worker for worker in workers if worker.has_started and worker.task is None]
            for worker in idle:
                with contextlib.suppress(OSError):
                    worker.pipe.send(None)
            deadline = time.monotonic() + _GRACE_SECONDS
            while any(worker.process.is_alive() for worker in idle) and time.monotonic() < deadline:
                time.sleep(0.002)
        finally:
            for worker in workers:
                worker.kill()


class _Worker:
    """One process, as its parent sees it."""

    def __init__(self, launcher: _launch.Launcher, number: int) -> None:
        self.number, self.has_started = number, False
        self.task: _Task | None = None
        self.pipe, far_end = multiprocessing.Pipe()
        arguments = (far_end, launcher.function, launcher.dumps, number, os.getpid())
        self.process = launcher.context.Process(target=_serve, args=arguments, daemon=False)
        with far_end:
            self.process.start()

    def await_start(self) -> None:
        while not self.has_news():
            self.pipe.poll(_POLL_SECONDS)
        if isinstance(greeting := self.receive(), Raised):
            raise WorkerError(
                f"a worker process could not start ({greeting.exception!r}): put `fun` in a module "
                "that it can import, or give `workers` a function like `map`"
            ) from greeting.exception
        self.has_started = True

    def has_news(self) -> bool:
        return self.pipe.poll() or not self.process.is_alive()

    def receive(self) -> Any:
        try:
            if self.pipe.poll():
                return pickle.loads(self.pipe.recv_bytes())
        except (EOFError, OSError):
            # The pipe closes just before the exit code is known.
            self.process.join(_GRACE_SECONDS)
        self.kill()
        code = self.process.exitcode
        cause = f"signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exit code {code}"
        return Raised(WorkerError(f"a worker process ended with {cause}"))

    def kill(self) -> None:
        """End the process and its descendants. It may be called again."""
        if self.pipe.closed:
            return
        if sys.platform == "win32":
            self.process.terminate()
        else:
            if self.process.is_alive():
                os.kill(self.process.pid, signal.SIGKILL)
            with contextlib.suppress(OSError):  # The group is gone, or was never made.
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.join()
        self.pipe.close()


def _serve(
    pipe: multiprocessing.connection.Connection,
    function: Callable[[Any], Any] | bytes,
    dumps: Callable[[object], bytes],
    number: int,
    parent: int,
) -> None:
    """The life of a worker."""
    if sys.platform != "win32":
        os.setsid()  # Ctrl-C now reaches the parent alone.
        _native.end_with_parent(parent)
    os.environ["MH_WORKER"] = str(number)
    try:
        call = pickle.loads(function) if isinstance(function, bytes) else function
        _reseed()
    except Exception as exception:
        pipe.send_bytes(dumps(Raised(exception, dumps)))
        return
    with contextlib.suppress(EOFError, OSError):  # The parent has gone.
        pipe.send_bytes(dumps(None))
        while (task := pipe.recv()) is not None:
            pipe.send_bytes(_attempt(call, task[0], dumps))


def _attempt(
    call: Callable[[Any], Any], argument: object, dumps: Callable[[object], bytes]
) -> bytes:
    try:
        return dumps(call(argument))
    except SystemExit as leaving:
        return dumps(Raised(WorkerError(f"a worker called sys.exit({leaving.code!r})")))
    except BaseException as exception:
        return dumps(Raised(exception, dumps))


def _reseed() -> None:
    """Every worker starts with a copy of the same generators, and would draw the same numbers."""
    np.random.seed()
    for candidate in gc.get_objects():
        kind = type(candidate)
        if kind is random.Random:
            candidate.seed()
        elif issubclass(kind, np.random.BitGenerator) and kind.__module__.startswith("numpy."):
            candidate.state = kind().state
