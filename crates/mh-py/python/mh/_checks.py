"""Arguments as the native module takes them, with errors that name the argument."""

import inspect
import numbers
import os
import warnings
from collections.abc import Iterable
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from . import _native

Floats: TypeAlias = NDArray[np.float64]
T = TypeVar("T")


def warn(message: str) -> None:
    """Warn at the line of the user's code that has called this package."""
    frame, level, package = inspect.currentframe(), 1, os.path.dirname(__file__)
    while frame and os.path.dirname(frame.f_code.co_filename) == package:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def whole(name: str, value: object, bits: int = 64) -> int:
    """A count that fits an unsigned integer. It may be written as a float, such as `3e5`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"`{name}` must be a whole number, not {type(value).__name__}")
    number: Any = value
    if not (0 <= number < 2**bits and number == int(number)):
        raise ValueError(f"`{name}` must be a whole number from 0 to 2**{bits} - 1, not {value}")
    return int(number)


def optional_whole(name: str, value: object, bits: int = 64) -> int | None:
    return None if value is None else whole(name, value, bits)


def real(name: str, value: object) -> float:
    array = _native.floats(value, f"`{name}`")
    if array.ndim != 0:
        raise TypeError(f"`{name}` must be one number, not of shape {array.shape}")
    return float(array)


def optional_real(name: str, value: object) -> float | None:
    return None if value is None else real(name, value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"`{name}` must be a string, not {type(value).__name__}")
    return value


def function(name: str, value: T) -> T:
    if not callable(cast(Any, value)):
        raise TypeError(f"`{name}` must be callable, not {type(value).__name__}")
    return value


def several(value: object) -> list[Any]:
    """A list from nothing, one item or many. A string is one item."""
    if value is None:
        return []
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
