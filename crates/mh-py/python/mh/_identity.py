"""What defines a `CustomProblem` beyond its bounds, for a result folder to record.

A part whose name starts with `code` is only a hint. If it changes, the study evaluates a stored
point to see whether the values have changed too.
"""

from __future__ import annotations

import dis
import functools
import hashlib
import numbers
import types
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from . import _checks
from ._custom import CustomProblem

_DEEPEST = 4


def parts(problem: CustomProblem) -> list[tuple[str, str]]:
    found = [("code", " ".join(_code(problem.fun)))]
    arguments = problem.args if isinstance(problem.args, tuple) else (problem.args,)
    for index, argument in enumerate(arguments):
        if (text := _numbers(argument)) is not None:
            found.append((f"args[{index}]", text))
        # A string may be a path, and a list may be a log that starts empty.
        elif (text := _plain(argument, lists=True)) is not None:
            found.append((f"code of args[{index}]", text))
    if _checks.several(problem.constraints):
        found.append(("constraints", ""))
    return found


def _numbers(value: object) -> str | None:
    """A number or an array of them, spelt alike for every type that holds the same numbers."""
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not (is_number or isinstance(value, np.ndarray) and value.dtype.kind in "iuf"):
        return None
    try:
        array = np.asarray(value, dtype="<f8")
    except OverflowError:
        return None
    return f"{array.shape}{hashlib.sha256(array.tobytes()).hexdigest()}"


def _plain(value: object, lists: bool = False, depth: int = _DEEPEST) -> str | None:
    """Data that holds no objects, as text."""
    if value is None or isinstance(value, str | bytes | bool):
        return repr(value)
    if lists and isinstance(value, dict):
        value = tuple(value.items())
    if isinstance(value, (tuple, list) if lists else tuple) and value and depth:
        assert isinstance(value, tuple | list)
        items = [_plain(item, lists, depth - 1) for item in value]
        return None if None in items else repr(items)
    return _numbers(value)


def _code(function: Any, depth: int = _DEEPEST) -> Iterator[str]:
    """A function's instructions, and the plain data and other functions that it reads."""
    if (text := _plain(function)) is not None:
        yield text
    elif depth == 0 or not callable(function):
        return
    elif isinstance(function, functools.partial):
        for item in (function.func, *function.args, *function.keywords.values()):
            yield from _code(item, depth - 1)
    elif isinstance(function, types.FunctionType):
        yield from _instructions(function.__code__)
        for item in (*(function.__defaults__ or ()), *_read_by(function, _variables(function))):
            yield from _code(item, depth - 1)
    elif isinstance(function, types.MethodType):
        yield from _code(function.__func__, depth)
        if isinstance(function.__func__, types.FunctionType):
            for item in _read_by(function.__func__, getattr(function.__self__, "__dict__", {})):
                yield from _code(item, depth - 1)
    elif isinstance(function.__call__, types.MethodType):
        yield from _code(function.__call__, depth - 1)
    else:
        yield str(getattr(function, "__name__", type(function).__name__))


def _instructions(code: types.CodeType) -> Iterator[str]:
    yield from (code.co_code.hex(), *code.co_names)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)
        else:
            yield _plain(constant) or ""


def _variables(function: types.FunctionType) -> Mapping[str, object]:
    variables = dict(function.__globals__)
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        try:
            variables[name] = cell.cell_contents
        except ValueError:
            variables.pop(name, None)
    return variables


def _read_by(function: types.FunctionType, variables: Mapping[str, object]) -> list[object]:
    """The variables that a function names, but for those that it writes, such as a counter."""
    code = function.__code__
    written = {one.argval for one in dis.get_instructions(code) if one.opname.startswith("STORE_")}
    names = (*code.co_names, *code.co_freevars)
    return [variables[name] for name in names if name in variables and name not in written]
