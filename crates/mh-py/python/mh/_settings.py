"""The settings that `minimize` and `AskTell` share, as the native module takes them."""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _checks, _native
from ._variables import Domain

Seed: TypeAlias = (
    int
    | np.random.Generator
    | np.random.RandomState
    | np.random.BitGenerator
    | np.random.SeedSequence
    | None
)
Options: TypeAlias = Mapping[str, float | bool | str | None]


def settings(
    domain: Domain,
    *,
    method: str | None,
    options: Options | None,
    x0: object,
    maximize: bool,
    seed: Seed,
    rng: Seed,
    maxfev: object,
    target: object,
    time_limit: object,
    stagnation: object,
    penalty: object,
) -> dict[str, Any]:
    if seed is not None and rng is not None:
        raise TypeError("`seed` and `rng` are two names of one argument: give one")
    return {
        "maxfev": _checks.optional_whole("maxfev", maxfev),
        "target": _checks.optional_real("target", target),
        "time_limit": _checks.optional_real("time_limit", time_limit),
        "stagnation": _checks.optional_whole("stagnation", stagnation),
        "penalty": _checks.optional_real("penalty", penalty),
        "guesses": domain.guesses(x0),
        "seed": _seed("seed", seed) if rng is None else _seed("rng", rng),
        "default_seed": secrets.randbits(32),
        "maximize": bool(maximize),
        "label": _label(method, options),
    }


def _seed(name: str, given: Seed) -> int | None:
    if isinstance(given, np.random.BitGenerator | np.random.SeedSequence):
        given = np.random.default_rng(given)
    if isinstance(given, np.random.Generator | np.random.RandomState):
        return int.from_bytes(given.bytes(4), "little")
    return _checks.optional_whole(name, given)


def _label(method: str | None, options: Options | None) -> str | None:
    """None leaves the choice to the budget, or to a journal."""
    if not isinstance(options, Mapping | None):
        raise TypeError(f"`options` must be a dict, not {type(options).__name__}")
    if method is None and not options:
        return None
    label = _native.DEFAULT_METHOD if method is None else _checks.text("method", method)
    for name, value in (options or {}).items():
        label += f":{name}={'auto' if value is None else value}"
    return label
