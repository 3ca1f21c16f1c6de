"""Running studies, with the store, verdicts and report of the command line."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal

from . import _checks, _native, _plan
from ._execution import Execution, Progress
from ._plan import AnyAlgorithm, AnyProblem, Plan
from ._store import Results, choice, presentation, write_report


def run(
    algorithms: AnyAlgorithm | Iterable[AnyAlgorithm],
    problems: AnyProblem | Iterable[AnyProblem],
    *,
    out: str | os.PathLike[str],
    dim: int | Iterable[int] | None = None,
    runs: int | None = None,
    evaluations: float | None = None,
    seed: int = 0,
    record: Literal["values", "diversity", "positions"] = "values",
    workers: int | None = None,
    threads: int | None = None,
    shard: str | None = None,
    progress: Progress | None = None,
    rename: Mapping[str, str] | None = None,
    curves: Literal["median", "mean"] | None = None,
    format: str | Iterable[str] | None = None,
    grid: str | Iterable[str] | None = None,
    width: Literal["one-column", "two-columns"] | None = None,
) -> Results:
    """Run each algorithm on each problem, as `mh run` does, and write the report.

    Each run is stored as it ends. After Ctrl-C or an exception, the same call makes only the runs
    that are missing.

    Args:
        algorithms: Labels such as `"gwo,de:population=50"`, and `CustomAlgorithm`s or functions
            of a `Task`. The report tests the others against the first.
        problems: Names such as `"cec2017:1,3-30"`, `Problem`s and `CustomProblem`s.
        out: The result folder: a new or empty one, or one to add to.
        dim: The dimensions of the named functions whose size is not fixed.
        runs: The runs of each algorithm on each problem. The default is the suite's own, or 51.
        evaluations: The budget of a run, if it is not the suite's own.
        seed: The study's seed, from which each run's own is derived.
        record: Whether to keep the population's `diversity`, or its `positions` too.
        workers: The processes that make runs at the same time, or -1 for one for each processor.
            The results stay the same. If a process dies, its run fails and the others go on.
        threads: The runs made at a time within this process. The default is one for each
            processor, but 1 if Python code takes part, since it often shares a global generator.
        shard: As in `"2/8"`, to make only that part of the study. With `"slurm"`, each task of a
            job array makes its own part.
        progress: Called with the number of runs ended and the number to make. By default, a
            notebook shows a bar.
        rename, curves, format, grid, width: As for `report`. They are checked before any run.

    Raises:
        ValueError, TypeError: For bad input. Nothing has been run.
        OSError: If the folder cannot be written.
        RuntimeError: After the other runs, if some failed without an exception of their own.
        BaseException: At once, whatever your own code raises.
    """
    plan = Plan(
        _checks.several(algorithms),
        _checks.several(problems),
        None if dim is None else _plan.dims(dim),
        _checks.optional_whole("evaluations", evaluations),
        _plan.repeats(runs, seed, record),
    )
    shown = presentation(rename, curves, format, grid, width)
    return _complete(Execution(threads, workers, shard, progress), plan.study(), out, shown, plan)


def reproduce(
    papers: str | Iterable[str] | None = None,
    *,
    out: str | os.PathLike[str],
    full: bool = False,
    algorithms: str | Iterable[str] | None = None,
    problems: str | Iterable[str] | None = None,
    dim: int | Iterable[int] | None = None,
    runs: int | None = None,
    seed: int = 0,
    record: Literal["values", "diversity", "positions"] = "values",
    threads: int | None = None,
    shard: str | None = None,
    progress: Progress | None = None,
    rename: Mapping[str, str] | None = None,
    curves: Literal["median", "mean"] | None = None,
    format: str | Iterable[str] | None = None,
    grid: str | Iterable[str] | None = None,
    width: Literal["one-column", "two-columns"] | None = None,
) -> Results:
    """Repeat published experiments, as `mh reproduce` does. The results have `verdicts`.

    Args:
        papers: Names such as `"dwse"`, as `mh list papers` shows them. The default is all.
        full: Start from each paper's whole protocol. The default is a slice: its headline and
            base algorithms at one dimension, a few runs each.
        algorithms: Only these columns. One that is in none of the papers, such as `"random"`, is
            held against each headline.
        problems: Only these of the papers' functions.
        dim: Only these of the papers' dimensions.
        runs: The runs of each algorithm on each problem.

    The other arguments, and the exceptions, are those of `run`.
    """
    study = _native.Study.of_papers(
        _plan.texts("papers", papers),
        bool(full),
        _plan.texts("algorithms", algorithms),
        ",".join(_plan.texts("problems", problems)),
        _plan.dims(dim),
        _plan.repeats(runs, seed, record),
    )
    shown = presentation(rename, curves, format, grid, width)
    return _complete(Execution(threads, None, shard, progress), study, out, shown)


def run_file(
    path: str | os.PathLike[str],
    *,
    out: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    shard: str | None = None,
    progress: Progress | None = None,
    rename: Mapping[str, str] | None = None,
    curves: Literal["median", "mean"] | None = None,
    format: str | Iterable[str] | None = None,
    grid: str | Iterable[str] | None = None,
    width: Literal["one-column", "two-columns"] | None = None,
) -> Results:
    """Run a study file, as `mh run study.toml` does.

    `out` is needed unless the file names a result folder or lies in one. The other arguments,
    and the exceptions, are those of `run`.
    """
    study, named = _native.Study.read(path)
    folder = named if out is None else out
    if folder is None:
        raise ValueError(f"{os.fspath(path)} names no result folder: give `out`")
    shown = presentation(rename, curves, format, grid, width)
    return _complete(Execution(threads, None, shard, progress), study, folder, shown)


def _complete(
    execution: Execution,
    study: _native.Study,
    out: str | os.PathLike[str],
    shown: dict[str, Any],
    plan: Plan | None = None,
) -> Results:
    options = {**choice(), **shown}
    _native.check_report(study, Path(out).absolute(), options)
    return write_report(execution.make_runs(study, out, plan), options)
