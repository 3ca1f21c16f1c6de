"""Making a study's runs: on threads or in worker processes, whole or as one shard."""

from __future__ import annotations

import logging
import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from . import _checks, _launch, _native, _notebook, _workers
from ._plan import Plan
from ._raised import Raised, WorkerError

Progress: TypeAlias = Callable[[int, int], object]

_MOST_WORKERS = 4096


@dataclass(frozen=True)
class Execution:
    """How a study is run. None of this changes its results."""

    threads: int | None = None
    workers: int | None = None
    shard: str | None = None
    progress: Progress | None = None

    def make_runs(
        self, study: _native.Study, out: str | os.PathLike[str], plan: Plan | None = None
    ) -> Path:
        """Make the runs that `out` lacks, and return its absolute path."""
        if os.fspath(out) == "":
            raise ValueError("`out` is empty: name a result folder")
        # A function of the study may change the working directory.
        folder = Path(out).absolute()
        progress: Progress | None = _notebook.ProgressBar.in_notebook()
        if self.progress is not None:
            progress = _checks.function("progress", self.progress)
        threads, workers = _checks.optional_whole("threads", self.threads), self._worker_count()
        shard = _slurm_shard() if self.shard == "slurm" else self.shard
        for note in study.notes():
            logging.getLogger("mh").warning("note: %s", note)
        if plan is None or not plan.has_python():
            study.run(folder, workers or threads, shard, progress)
        elif workers is None or workers == 1:
            # Python code often shares a global generator, so by default its runs take turns.
            study.run(folder, 1 if threads is None else threads, shard, progress)
        else:
            _launch.leave_unguarded_script()
            _dispatch(_native.Dispatcher(study, folder, shard), plan, workers, progress)
        return folder

    def _worker_count(self) -> int | None:
        if self.workers is None:
            return None
        if self.threads is not None:
            raise ValueError("give `workers` or `threads`, not both")
        if self.workers == -1:
            affinity = getattr(os, "sched_getaffinity", None)
            return len(affinity(0)) if affinity else os.cpu_count() or 1
        if self.workers == 0 or _checks.whole("workers", self.workers) > _MOST_WORKERS:
            raise ValueError(f"`workers` must be 1 to {_MOST_WORKERS}, or -1 for all processors")
        return int(self.workers)


def _slurm_shard() -> str | None:
    """This task's part of a job array. Outside one, it is the whole study."""
    if "SLURM_ARRAY_TASK_ID" not in os.environ:
        return None
    task = int(os.environ["SLURM_ARRAY_TASK_ID"])
    try:
        first, last, count = (
            int(os.environ[f"SLURM_ARRAY_TASK_{name}"]) for name in ("MIN", "MAX", "COUNT")
        )
    except KeyError as name:
        raise ValueError(f"Slurm has not set {name}: give `shard` as in '2/8'") from None
    if last - first + 1 != count:
        raise ValueError(
            f"the job array has gaps: number its tasks from 1 to {count}. A shard that is done "
            "ends at once"
        )
    return f"{task - first + 1}/{count}"


class _Performer:
    """What a worker calls with each order. It builds the study when the first one comes."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._delegate: _native.Delegate | None = None

    def __call__(self, order: str) -> str:
        self._delegate = self._delegate or _native.Delegate(self._plan.study())
        return self._delegate.perform(order)


def _dispatch(
    dispatcher: _native.Dispatcher, plan: Plan, workers: int, progress: Progress | None
) -> None:
    try:
        ended, total = dispatcher.counts()
        if progress:
            progress(ended, total)
        if total == 0:
            return
        with _workers.Workers(_Performer(plan), min(workers, total)) as pool:
            while ended < total:
                while pool.free and (order := dispatcher.next_order()) is not None:
                    pool.submit(order, order)
                dispatcher.sync()
                _store(dispatcher, pool.collect())
                ended, total = dispatcher.counts()
                if progress:
                    progress(ended, total)
    finally:
        dispatcher.complete()


def _store(dispatcher: _native.Dispatcher, replies: list[tuple[Any, Any]]) -> None:
    """Store every reply, and only then raise the first exception of the user's code."""
    exceptions = []
    for order, reply in replies:
        if not isinstance(reply, Raised):
            dispatcher.store(order, reply)
        elif isinstance(reply.exception, WorkerError):
            dispatcher.fail(order, str(reply.exception))
        else:
            exceptions.append(reply.exception)
    if exceptions:
        raise exceptions[0]
