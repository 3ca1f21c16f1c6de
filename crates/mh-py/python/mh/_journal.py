"""Keeping one function's recorded values from passing for another's."""

from __future__ import annotations

import contextlib
import functools
import hashlib
import inspect
import json
import sys
from pathlib import Path
from typing import Any

from . import _checks
from ._objective import Applied, Objective, describe
from ._problem import Problem

_NOTE = "function.json"


def name(objective: Objective) -> str:
    """What a journal refuses to change, beside the bounds: the constraints' limits and the like."""
    function = objective.function
    kind = f"{function.name}/{function.instance}" if isinstance(function, Problem) else "Python"
    return f"{kind}, constraints and choices {_digest(objective.shape())[:8]}"


def check_function(folder: Path, objective: Objective) -> None:
    """Note the code and `args` beside a new journal, or warn if they differ from those noted.

    That is no error, since the repair of a crash changes the code and no value.
    """
    note = {"format": 1, "python": sys.implementation.cache_tag, "digest": _functions(objective)}
    try:
        known = dict(json.loads((folder / _NOTE).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        known = {}
    # Each version of Python has its own instructions.
    if known.get("python") != note["python"] or not _has_evaluations(folder):
        folder.mkdir(parents=True, exist_ok=True)
        (folder / _NOTE).write_text(json.dumps(note) + "\n", encoding="utf-8")
    elif known != note:
        _checks.warn(
            f"`fun`, a constraint or `args` has changed since the journal in {folder} was begun. "
            "Its values are used all the same: if they would differ now, choose a new `out`"
        )


def _has_evaluations(folder: Path) -> bool:
    with contextlib.suppress(OSError), (folder / "journal.jsonl").open("rb") as journal:
        return bool(journal.readline() and journal.readline())
    return False


def _functions(objective: Objective) -> str:
    calls = [objective.function, *(constraint.call for constraint in objective.constraints)]
    parts = [call.name if isinstance(call, Problem) else _code(call.function) for call in calls]
    return _digest(repr(parts))


def _code(function: Any) -> str:
    if isinstance(function, Applied):
        return _code(function.function) + describe(function.args)
    if isinstance(function, functools.partial):
        return _code(function.func) + describe([function.args, function.keywords])
    # A linear constraint is a method of its matrix.
    owner = describe(getattr(function, "__self__", None))
    code = getattr(inspect.unwrap(function), "__code__", None)
    return owner + describe(function) + (_instructions(code) if code else "")


def _instructions(code: Any) -> str:
    """The same for the same code, wherever it stands in its file and whatever its comments."""
    constants = [_instructions(c) if inspect.iscode(c) else describe(c) for c in code.co_consts]
    return repr((code.co_code, code.co_names, constants))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
