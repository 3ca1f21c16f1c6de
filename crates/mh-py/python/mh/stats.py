"""The tests behind the reports. Every p-value is two-sided, and NaN ranks last.

A *table* has a row for each problem and a column for each algorithm, and smaller is better.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native
from ._checks import Floats, real, whole

__all__ = [
    "Friedman",
    "PostHoc",
    "RankSum",
    "SignedRank",
    "Welch",
    "adjust",
    "critical_difference",
    "friedman",
    "nemenyi",
    "post_hoc",
    "rank_sum",
    "ranks",
    "signed_rank",
    "welch",
]


@dataclass(frozen=True)
class RankSum:
    """The result of `rank_sum`.

    Attributes:
        u: Mann and Whitney's U: the pairs in which the first sample's value is larger, a tie
            counting half.
        a: Vargha and Delaney's effect size. Below 0.5, the first sample tends to be smaller.
        p: The p-value.
        exact: Whether `p` is exact, or from the normal approximation.
    """

    u: float
    a: float
    p: float
    exact: bool


@dataclass(frozen=True)
class SignedRank:
    """The result of `signed_rank`.

    Attributes:
        positive: The sum of ranks over the pairs whose first value is larger.
        negative: The sum of ranks over the pairs whose first value is smaller.
        p: The p-value.
        exact: Whether `p` is exact, or from the normal approximation.
    """

    positive: float
    negative: float
    p: float
    exact: bool


@dataclass(frozen=True)
class Welch:
    """The result of `welch`. `t` is positive where the first mean is the larger."""

    t: float
    freedom: float
    p: float


@dataclass(frozen=True)
class Friedman:
    """The result of `friedman`.

    Attributes:
        mean_ranks: Each column's mean rank; 1 is the smallest value on every problem.
        chi_squared: Friedman's statistic, corrected for ties.
        p: Its p-value.
        iman_davenport: Iman and Davenport's less conservative F.
        iman_davenport_p: Its p-value.
    """

    mean_ranks: list[float]
    chi_squared: float
    p: float
    iman_davenport: float
    iman_davenport_p: float


@dataclass(frozen=True)
class PostHoc:
    """One column against a control. `z` is positive where the control ranks better."""

    column: int
    z: float
    p: float


def ranks(values: ArrayLike) -> Floats:
    """The rank of each value, from 1 for the smallest. Tied values share their mean rank."""
    return np.array(_native.ranks(values))


def rank_sum(first: ArrayLike, second: ArrayLike) -> RankSum:
    """Wilcoxon's rank-sum test of two independent samples.

    It is exact, given the ties, where the product of the sizes is at most 500.
    """
    return RankSum(*_native.rank_sum(first, second))


def signed_rank(first: ArrayLike, second: ArrayLike) -> SignedRank:
    """Wilcoxon's signed-rank test of paired samples. Equal pairs are dropped.

    It is exact, given the ties, for up to 50 unequal pairs.
    """
    return SignedRank(*_native.signed_rank(first, second))


def welch(first: tuple[float, float, int], second: tuple[float, float, int]) -> Welch:
    """Welch's t-test of two samples, each known by its `(mean, deviation, count)`."""
    a, b = (
        (real("mean", mean), real("deviation", deviation), whole("count", count))
        for mean, deviation, count in (first, second)
    )
    return Welch(*_native.welch(a, b))


def friedman(table: ArrayLike) -> Friedman:
    """Friedman's test of whether the columns of a table rank alike."""
    return Friedman(*_native.friedman(table))


def post_hoc(table: ArrayLike, control: int) -> list[PostHoc]:
    """Test each other column's mean rank against that of column `control`, before `adjust`."""
    return [PostHoc(*test) for test in _native.post_hoc(table, whole("control", control))]


def nemenyi(table: ArrayLike, first: int, second: int) -> float:
    """The p-value of Nemenyi's test for two columns, which allows for all pairs being tested."""
    return _native.nemenyi(table, whole("first", first), whole("second", second))


def critical_difference(algorithms: int, problems: int, alpha: float = 0.05) -> float:
    """Nemenyi's critical difference: two mean ranks further apart differ at level `alpha`."""
    sizes = whole("algorithms", algorithms, bits=31), whole("problems", problems)
    return _native.critical_difference(*sizes, real("alpha", alpha))


def adjust(p: ArrayLike, method: Literal["holm", "hochberg", "bonferroni"] = "holm") -> Floats:
    """The p-values adjusted for their number, in the order given."""
    return np.array(_native.adjust(p, method))
