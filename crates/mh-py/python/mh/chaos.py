"""The chaotic maps of the open interval (0, 1) that the algorithms draw on."""

from . import _checks, _native
from ._checks import Floats

__all__ = ["maps", "orbit"]


def maps() -> dict[str, str]:
    """Each map's name, with its next value in terms of the present one, z."""
    return dict(_native.maps())


def orbit(map: str, length: int, start: float | None = None, *, seed: int = 0) -> Floats:
    """The `length` values that follow `start`, which by default is the map's published seed.

    Where rounding lands an orbit on an end or a fixed point, it restarts at random. `seed` serves
    those restarts, and the control map `uniform`.
    """
    return _native.orbit(
        _checks.text("map", map),
        _checks.whole("length", length),
        _checks.optional_real("start", start),
        _checks.whole("seed", seed),
    )
