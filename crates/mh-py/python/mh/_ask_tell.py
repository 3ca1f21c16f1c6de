"""Optimising by ask and tell."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _native, _settings, _variables
from ._result import OptimizeResult, conclude
from ._settings import Options, Seed

_FORMAT = 1


class AskTell:
    """A search whose points you evaluate yourself. They are the same as in `minimize`.

    The arguments are those of `minimize`. To pause the search, pickle it: the copy asks for the
    same points, and nothing is evaluated twice.

    >>> search = AskTell([(-5, 5)] * 3, "de", seed=0, maxfev=1000)
    >>> while (points := search.ask()) is not None:
    ...     search.tell((points**2).sum(axis=1))
    >>> search.finish().nfev
    1000
    """

    def __init__(
        self,
        bounds: Any,
        method: str | None = None,
        *,
        options: Options | None = None,
        x0: Any = None,
        integrality: ArrayLike | None = None,
        maximize: bool = False,
        seed: Seed = None,
        rng: Seed = None,
        maxfev: float | None = None,
        target: float | None = None,
        time_limit: float | None = None,
        stagnation: float | None = None,
        penalty: float | None = None,
        tolerance: float = _native.EQUALITY_TOLERANCE,
    ) -> None:
        self._domain = _variables.domain(bounds, integrality, x0=x0)
        settings = _settings.settings(
            self._domain,
            method=method,
            options=options,
            x0=x0,
            maximize=maximize,
            seed=seed,
            rng=rng,
            maxfev=maxfev,
            target=target,
            time_limit=time_limit,
            stagnation=stagnation,
            penalty=penalty,
        )
        self._seed = settings["default_seed"] if settings["seed"] is None else settings["seed"]
        self._tolerance = _checks.real("tolerance", tolerance)
        self._session = _native.AskTell(settings, self._domain, self._tolerance)
        self._label = self._session.label
        self._result: OptimizeResult | None = None

    def ask(self) -> NDArray[Any] | None:
        """The next points, one in each row, or None once the search is over.

        Until they are told, it returns the same points.
        """
        points = None if self._result else self._session.ask()
        if points is None:
            self.finish()  # Raises the error that ended the search, if one did.
            return None
        for warning in self._session.take_warnings():
            _checks.warn(warning)
        return self._domain.decode(points.T).T

    def tell(
        self,
        values: ArrayLike,
        violations: ArrayLike | None = None,
        equality_violations: ArrayLike | None = None,
        *,
        inequalities: ArrayLike | None = None,
        equalities: ArrayLike | None = None,
    ) -> None:
        """Give each point's value, and its constraints or their totals. After an error, tell again.

        Args:
            values: The objective at each point.
            violations: The total by which each misses its inequalities.
            equality_violations: The total by which each misses its equalities, beyond your
                tolerance.
            inequalities: A row for each point, of numbers that must be at least 0. Unlike totals,
                these let `auto` follow each constraint.
            equalities: Likewise, of numbers that must be 0 within `tolerance`.
        """
        if self._result:
            raise ValueError("the search is over: start another with `mh.AskTell`")
        if inequalities is None and equalities is None:
            self._session.tell(values, violations, equality_violations)
        elif violations is not None or equality_violations is not None:
            raise TypeError("tell either the constraints or their `violations`, not both")
        elif any(np.asarray(given).dtype == bool for given in (inequalities, equalities)):
            raise TypeError("a constraint must be a difference, such as `x - 2`, not a Boolean")
        else:
            self._session.tell_constraints(values, inequalities, equalities, self._tolerance)

    def finish(self) -> OptimizeResult:
        """End the search, if it is not over, and return the result."""
        if self._result is None:
            fields = self._session.finish() | {"method": self._label, "seed": self._seed}
            self._result = conclude(fields, self._domain)
        return self._result

    def __getstate__(self) -> dict[str, Any]:
        # Users keep these pickles, so they hold plain data and no private class.
        return {
            "format": _FORMAT,
            "method": self._label,
            "seed": self._seed,
            "tolerance": self._tolerance,
            "domain": vars(self._domain),
            "result": self._result,
            "search": None if self._result else self._session.save(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["format"] > _FORMAT:
            raise ValueError("a later version of mh saved this search: upgrade mh")
        self._label, self._seed = state["method"], state["seed"]
        self._tolerance, self._result = state["tolerance"], state["result"]
        self._domain = _variables.Domain(**state["domain"])
        if self._result is None:
            self._session = _native.AskTell.resume(self._label, self._domain.dim, state["search"])
