import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import mh

TABLE = np.random.default_rng(0).normal([0, 0.4, 1], 1, (12, 3))
A, B = TABLE[:, 0], TABLE[:, 2]


def test_two_sample_tests_agree_with_scipy():
    ours, theirs = mh.stats.rank_sum(A, B), stats.mannwhitneyu(A, B, method="exact")
    assert (ours.u, ours.a * 144, ours.p) == pytest.approx((theirs.statistic, *theirs))
    assert ours.exact and pickle.loads(pickle.dumps(ours)) == ours
    ours, theirs = mh.stats.signed_rank(A, B), stats.wilcoxon(A, B)
    assert ours.p == pytest.approx(theirs.pvalue)
    assert ours.positive == stats.wilcoxon(A, B, alternative="greater").statistic
    ours = mh.stats.welch(*((x.mean(), x.std(ddof=1), len(x)) for x in (A, B)))
    theirs = stats.ttest_ind(A, B, equal_var=False)
    assert (ours.t, ours.p, ours.freedom) == pytest.approx((*theirs, theirs.df))


def test_tests_of_a_table_agree_with_scipy():
    ours, ranks = mh.stats.friedman(pd.DataFrame(TABLE)), stats.rankdata(TABLE, axis=1).mean(axis=0)
    assert (ours.chi_squared, ours.p) == pytest.approx(tuple(stats.friedmanchisquare(*TABLE.T)))
    assert ours.iman_davenport_p == pytest.approx(stats.f.sf(ours.iman_davenport, 2, 22))
    assert ours.mean_ranks == pytest.approx(ranks)
    error = np.sqrt(3 * 4 / (6 * 12))
    z, last = (ranks[2] - ranks[0]) / error, mh.stats.post_hoc(TABLE, control=0)[-1]
    assert (last.column, last.z, last.p) == pytest.approx((2, z, 2 * stats.norm.sf(abs(z))))
    spread = stats.studentized_range(3, np.inf)
    assert mh.stats.nemenyi(TABLE, 0, 2) == pytest.approx(spread.sf(abs(z) * 2**0.5))
    assert mh.stats.critical_difference(3, 12) == pytest.approx(spread.ppf(0.95) * error / 2**0.5)


def test_ranks_and_adjustments():
    assert mh.stats.ranks([5, np.nan, 2, 5]).tolist() == [2.5, 4, 1, 2.5]
    assert mh.stats.adjust([0.04, 0.03]).tolist() == [0.06, 0.06]
    assert mh.stats.adjust([0.04, 0.03], "hochberg").tolist() == [0.04, 0.04]
    assert mh.stats.adjust([0.04, 0.03], "bonferroni").tolist() == [0.08, 0.06]


def test_orbits_follow_their_maps():
    assert mh.chaos.orbit("logistic", 2, start=0.1) == pytest.approx([0.36, 0.9216])
    assert mh.chaos.orbit("logistic", 1)[0] == 4 * 0.152 * (1 - 0.152)
    assert mh.chaos.orbit("uniform", 1, seed=1) != mh.chaos.orbit("uniform", 1, seed=2)
    for name in mh.chaos.maps():
        orbit = mh.chaos.orbit(name, 1000)
        assert orbit.shape == (1000,) and 0 < orbit.min() < orbit.max() < 1


@pytest.mark.parametrize(
    "call",
    [
        lambda: mh.stats.rank_sum([], [1]),
        lambda: mh.stats.rank_sum(TABLE, B),
        lambda: mh.stats.signed_rank([1], [1, 2]),
        lambda: mh.stats.welch((0, -1, 5), (0, 1, 5)),
        lambda: mh.stats.friedman(A),
        lambda: mh.stats.friedman([[], []]),
        lambda: mh.stats.post_hoc(TABLE, 3),
        lambda: mh.stats.nemenyi(TABLE, -1, 0),
        lambda: mh.stats.critical_difference(3, 10, alpha=0),
        lambda: mh.stats.adjust([2]),
        lambda: mh.stats.adjust([0.1], "sidak"),
        lambda: mh.chaos.orbit("tnet", 1),
        lambda: mh.chaos.orbit("tent", 10**12),
        lambda: mh.chaos.orbit("tent", 1, start=1),
    ],
)
def test_bad_input_is_a_value_error(call):
    with pytest.raises(ValueError):
        call()
