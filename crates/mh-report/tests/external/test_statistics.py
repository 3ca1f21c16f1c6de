"""Every p-value and rank of a comparison, against SciPy and scikit-posthocs."""

import re
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import scikit_posthocs as posthocs
from conftest import NAMES
from scipy import stats
from statsmodels.stats.multitest import multipletests

CONTROL, *OTHERS = NAMES


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


def table(folder, name):
    frame = pd.read_csv(folder / "tables" / f"{name}.csv", index_col=0)
    return frame.rename(index=lambda text: text.lstrip("'"), columns=lambda text: text.lstrip("'"))


def rank_sum(a, b):
    if len(a) * len(b) > 500:
        return stats.mannwhitneyu(a, b, method="asymptotic")
    # SciPy's exact test ignores ties, which here lie within one sample and below the other.
    return stats.mannwhitneyu(a, b, method="exact")


@pytest.fixture
def means(runs):
    return runs.pivot_table("error", "function", "algorithm")[NAMES]


def test_summaries(comparison, runs):
    found, extremes = table(comparison, "means"), table(comparison, "best-median-worst")
    for (name, function), errors in runs.groupby(["algorithm", "function"])["error"]:
        assert list(found.loc[function, [f"{name} mean", f"{name} std"]]) == close(
            [errors.mean(), errors.std()]
        )
        columns = [f"{name} {figure}" for figure in ["Best", "Median", "Worst"]]
        assert list(extremes.loc[function, columns]) == close(
            [errors.min(), errors.median(), errors.max()]
        )


def test_rank_sums_signs_and_tallies(comparison, runs):
    effects, signs, tallies = (
        table(comparison, name) for name in ["effect-sizes", "means", "win-tie-loss"]
    )
    outcomes = ["control better", "no difference", "control worse"]
    for other in OTHERS:
        counts = [0, 0, 0]
        for function, rows in runs.groupby("function"):
            ours, theirs = (rows.error[rows.algorithm == name] for name in [CONTROL, other])
            test = rank_sum(theirs, ours)
            a = test.statistic / (len(ours) * len(theirs))
            outcome = 1 if test.pvalue >= 0.05 else 0 if a > 0.5 else 2
            counts[outcome] += 1
            assert list(effects.loc[function, [f"{other} p", f"{other} A"]]) == close(
                [test.pvalue, a]
            )
            assert signs.loc[function, f"{other} test"] == outcomes[outcome]
        assert [
            tallies.loc[other, f"W/T/L Rank-sum {word}"] for word in ["wins", "ties", "losses"]
        ] == counts


def test_signed_ranks(comparison, means):
    found = table(comparison, "win-tie-loss").loc[OTHERS]
    p = [stats.wilcoxon(means[CONTROL], means[other]).pvalue for other in OTHERS]
    wins = [
        stats.wilcoxon(means[other], means[CONTROL], alternative="greater").statistic
        for other in OTHERS
    ]
    assert list(found["Signed-rank p"]) == close(p)
    assert list(found["Signed-rank R+"]) == wins
    assert list(found["Signed-rank Holm"]) == close(multipletests(p, method="holm")[1])

    standings = table(comparison, "standings")
    leader, *rest = standings.index
    p = [stats.wilcoxon(means[leader], means[other]).pvalue for other in rest]
    assert list(standings["The leader against it Holm p"][1:]) == close(
        multipletests(p, method="holm")[1]
    )


def test_friedman_and_post_hoc(comparison, means):
    ranks, post_hoc = table(comparison, "ranks"), table(comparison, "post-hoc").loc[OTHERS]
    assert list(ranks["Mean rank"][NAMES]) == close(list(means.rank(axis=1).mean()))
    leader, *rest = ranks.index
    nemenyi = posthocs.posthoc_nemenyi_friedman(means)
    assert list(ranks["Nemenyi p"][rest]) == pytest.approx(list(nemenyi[leader][rest]), abs=1e-11)

    p = list(posthocs.posthoc_siegel_friedman(means)[CONTROL][OTHERS])
    assert list(post_hoc["p"]) == close(p)
    for column, method in [
        ("Bonferroni", "bonferroni"),
        ("Holm", "holm"),
        ("Hochberg", "simes-hochberg"),
    ]:
        assert list(post_hoc[f"Adjusted p {column}"]) == close(multipletests(p, method=method)[1])

    (n, k), test = means.shape, stats.friedmanchisquare(*means.T.to_numpy())
    f = (n - 1) * test.statistic / (n * (k - 1) - test.statistic)
    page = (comparison / "report.html").read_text(encoding="utf-8")
    printed = re.search(r"χ² = (\S+) \(p = (\S+)\).*? F = (\S+) \(p = (\S+)\)", page).groups()
    expected = [test.statistic, test.pvalue, f, stats.f.sf(f, k - 1, (k - 1) * (n - 1))]
    assert [float(text) for text in printed] == pytest.approx(expected, rel=5e-3, abs=0)


def test_bars_join_exactly_those_that_do_not_differ(comparison, means):
    ranks = table(comparison, "ranks")
    paths = ElementTree.parse(comparison / "figures" / "critical-difference.svg").findall(
        ".//{*}path"
    )
    bars = [[float(x) for x in re.findall(r"([\d.]+),", path.get("d"))] for path in paths[1:]]
    # Each algorithm hangs from the axis by a line with a corner.
    stems = sorted(float(x) for x in re.findall(r"M([\d.]+),[\d.]+ [\d.,]+ ", paths[0].get("d")))
    assert len(stems) == len(NAMES) and len(bars) > 1
    nemenyi = posthocs.posthoc_nemenyi_friedman(means)
    for i, j in zip(*np.triu_indices(len(NAMES), 1), strict=True):
        a, b = ranks.index[[i, j]]
        joined = any(start + 1.3 < stems[i] and stems[j] < end - 1.3 for start, end in bars)
        share_a_letter = bool(set(ranks.Groups[a].split()) & set(ranks.Groups[b].split()))
        assert joined == share_a_letter == (nemenyi[a][b] >= 0.05), (a, b)
