"""Running studies, with the store, verdicts and report of the command line."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, Literal, TypeAlias

from . import _checks, _custom, _native
from ._custom import CustomAlgorithm, CustomProblem, Task
from ._problem import Problem
from ._store import Results, report

AnyAlgorithm: TypeAlias = str | CustomAlgorithm | Callable[[Task], object]
AnyProblem: TypeAlias = str | Problem | CustomProblem
Progress: TypeAlias = Callable[[int, int], object]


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
    threads: int | None = None,
    shard: str | None = None,
    progress: Progress | None = None,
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
        threads: The runs made at a time. The default is one for each processor, but 1 if Python
            code takes part, since it often shares a global generator.
        shard: As in `"2/8"`, to make only that part of the study.
        progress: Called with the number of runs ended and the number to make.

    Raises:
        ValueError, TypeError: For bad input. Nothing has been run.
        OSError: If the folder cannot be written.
        RuntimeError: After the other runs, if some failed without an exception of their own.
        BaseException: At once, whatever your own code raises.
    """
    entrants = [_custom.native_algorithm(one) for one in _checks.several(algorithms)]
    names, functions, own = [], [], []
    for problem in _checks.several(problems):
        if isinstance(problem, str):
            names.append(problem)
        elif type(problem) is Problem:
            functions.append((problem.name, [problem.dim], problem._data))
        elif isinstance(problem, CustomProblem):
            own.append(_custom.native_problem(problem))
        else:
            raise TypeError(
                "a problem must be a name, an `mh.Problem` or "
                f"`mh.CustomProblem(name, fun, bounds)`, not {problem!r}"
            )
    if names:
        functions.append((",".join(names), _dims(dim), None))
    elif dim is not None:
        raise ValueError("`dim` applies only to problems given by name: leave it out")
    if threads is None and (own or not all(isinstance(one, str) for one in entrants)):
        threads = 1
    budget = _checks.optional_whole("evaluations", evaluations)
    study = _native.Study(entrants, functions, own, budget, _repeats(runs, seed, record))
    return _complete(study, out, threads, shard, progress)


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
        _texts("papers", papers),
        bool(full),
        _texts("algorithms", algorithms),
        ",".join(_texts("problems", problems)),
        _dims(dim),
        _repeats(runs, seed, record),
    )
    return _complete(study, out, threads, shard, progress)


def run_file(
    path: str | os.PathLike[str],
    *,
    out: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    shard: str | None = None,
    progress: Progress | None = None,
) -> Results:
    """Run a study file, as `mh run study.toml` does.

    `out` is needed unless the file names a result folder or lies in one. The other arguments,
    and the exceptions, are those of `run`.
    """
    study, named = _native.Study.read(path)
    folder = named if out is None else out
    if folder is None:
        raise ValueError(f"{os.fspath(path)} names no result folder: give `out`")
    return _complete(study, folder, threads, shard, progress)


def _texts(name: str, given: object) -> list[str]:
    return [_checks.text(name, one) for one in _checks.several(given)]


def _dims(dim: object) -> list[int]:
    return [_checks.whole("dim", one) for one in _checks.several(dim)]


def _repeats(runs: object, seed: object, record: object) -> dict[str, Any]:
    return {
        "runs": _checks.optional_whole("runs", runs, bits=32),
        "seed": _checks.whole("seed", seed),
        "record": _checks.text("record", record),
    }


def _complete(
    study: _native.Study,
    out: str | os.PathLike[str],
    threads: int | None,
    shard: str | None,
    progress: Progress | None,
) -> Results:
    if progress is not None:
        _checks.function("progress", progress)
    if os.fspath(out) == "":
        raise ValueError("`out` is empty: name a result folder")
    # A function of the study may change the working directory.
    folder = Path(out).absolute()
    study.run(folder, _checks.optional_whole("threads", threads), shard, progress)
    return report(folder)
