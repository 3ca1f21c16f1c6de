"""Whether an optimiser keeps the rules, and whether it needs the minimum at the centre."""

from __future__ import annotations

import dataclasses
import html
import os
import tempfile
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import _checks, _native, _notebook, _plan
from ._execution import Execution, Progress
from ._plan import AnyAlgorithm, Plan

# An optimiser that works in whole generations stops a little short of any budget.
_SPENT_ENOUGH = 0.9
_HEADINGS = ("median error", "centred", "shifted", "ratio", "p")


@dataclass(frozen=True)
class Audit:
    """What `audit` found. Print it, or let a notebook show it.

    Attributes:
        algorithm: The algorithm's label.
        faults: Each rule that it broke, with the remedy. It is empty if there are none.
        verdict: Its centre bias: `"strong"` from a factor of 10 if p < 0.01, `"slight"` for a
            smaller factor above 1, and otherwise `"none found"`.
        factor: The geometric mean of the shifted error over the centred one. Errors below 1e-8
            count as 1e-8.
        p: The signed-rank test of the logarithms of those ratios.
        functions: For each function, its `name`, the median errors `centred` and `shifted`, and
            the rank-sum test's `p`.
    """

    algorithm: str
    faults: list[str]
    verdict: str
    factor: float
    p: float
    functions: list[dict[str, Any]] = field(repr=False)

    def __str__(self) -> str:
        rows = [
            f"{row[0]:<14}" + "".join(f"{cell:>10}" for cell in row[1:]) for row in self._rows()
        ]
        return "\n".join([self._headline(), *(f"Fault: {one}" for one in self.faults), "", *rows])

    def _repr_html_(self) -> str:
        head, *body = ([html.escape(cell) for cell in row] for row in self._rows())
        rows = [f"<th>{'</th><th>'.join(head)}</th>"]
        rows += [f"<td>{'</td><td>'.join(row)}</td>" for row in body]
        table = f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"
        return f"<p>{html.escape(self._headline())}</p>{_notebook.bullets(self.faults)}{table}"

    def _headline(self) -> str:
        figures = f"factor {self.factor:.3g}, p = {self.p:.2g}"
        return f"Centre bias of {self.algorithm}: {self.verdict} ({figures})."

    def _rows(self) -> list[tuple[str, ...]]:
        def cells(name: str, centred: float, shifted: float, p: float) -> tuple[str, ...]:
            return name, *(f"{x:.2e}" for x in (centred, shifted, shifted / centred, p))

        return [_HEADINGS, *(cells(**function) for function in self.functions)]


def audit(
    algorithm: AnyAlgorithm,
    *,
    dim: int = 30,
    runs: int = 11,
    evaluations: float | None = None,
    seed: int = 0,
    out: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Audit:
    """Check an optimiser's conduct and measure its centre bias, as `mh audit` does.

    It runs on ten classic functions with the minimum at the centre of the box, and again with the
    minimum shifted away. A fair optimiser has about the same error on both.

    Args:
        algorithm: A label, a `CustomAlgorithm` or a function of a `Task`.
        dim: The number of variables.
        runs: The runs on each function.
        evaluations: The budget of a run: 10,000 for each variable by default.
        out: A result folder to keep the runs in, and to resume from.

    The other arguments, and the exceptions, are those of `run`.
    """
    dim, budget = _checks.whole("dim", dim), _checks.optional_whole("evaluations", evaluations)
    plan = Plan([algorithm], ["classic"], [dim], budget, _plan.repeats(runs, seed, "values"))
    study = plan.study()
    label, *others = study.labels()
    if others:
        raise ValueError(f"{algorithm!r} names several algorithms: audit them one at a time")
    with tempfile.TemporaryDirectory() as scratch:
        execution = Execution(workers=workers, progress=progress)
        folder = execution.make_runs(study, Path(scratch, "all") if out is None else out, plan)
        bias = _native.centre_bias(study, folder, dim)
        if isinstance(algorithm, str):
            faults = _native.conformance(label)
        else:
            faults = _faults(bias["runs"])
            if not _repeats_itself(plan, folder, Path(scratch, "again")):
                faults.append("the same seed gave another result; draw all chance from `task.seed`")
    functions = [
        dict(zip(("name", "centred", "shifted", "p"), pair, strict=True)) for pair in bias["pairs"]
    ]
    return Audit(label, faults, bias["verdict"], bias["factor"], bias["p"], functions)


def _faults(runs: list[tuple[int, float, int, int, int]]) -> list[str]:
    """What the runs show. Each has its function, value, evaluations, budget and stray points."""
    faults, values = [], defaultdict(list)
    short = [(spent, budget) for _, _, spent, budget, _ in runs if spent < _SPENT_ENOUGH * budget]
    if short:
        spent, budget = min(short)
        faults.append(
            f"it stopped early in {len(short)} of {len(runs)} runs, after as few as {spent} of "
            f"{budget} evaluations; restart it, or loosen its own stopping rules"
        )
    if strays := sum(run[4] for run in runs):
        faults.append(f"{strays} points were NaN or outside the bounds; repair them first")
    for function, value, *_ in runs:
        values[function].append(value)
    if all(len(sample) > 1 and len(set(sample)) == 1 for sample in values.values()):
        faults.append("every seed gave the same result; draw all chance from `task.seed`")
    return faults


def _repeats_itself(plan: Plan, folder: Path, scratch: Path) -> bool:
    """Make the first run on shifted Rastrigin again, and compare its whole course."""
    function = 12
    repeats = {**plan.repeats, "runs": 1}
    once = dataclasses.replace(plan, problems=[f"classic:{function}"], repeats=repeats)
    study = once.study()
    Execution(progress=lambda ended, total: None).make_runs(study, scratch, once)
    [label], [dim] = study.labels(), plan.dim or []
    first, again = (
        _native.records(one, label, ("classic", function, dim))[0] for one in (folder, scratch)
    )
    return bool(first["history"].tobytes() == again["history"].tobytes())
