"""Writes scipy.json, the values that the tests compare with.

Needs scipy and scikit-posthocs: python generate.py > scipy.json
"""

import json
from collections.abc import Iterator
from importlib.metadata import version
from typing import Any

import numpy as np
import scikit_posthocs as posthocs
from scipy import stats
from statsmodels.stats.multitest import multipletests

Case = dict[str, Any]
rng = np.random.default_rng(1)


def sample(size: int, shift: float, tied: bool) -> Any:
    return np.round(rng.normal(shift, 2.0, size), 0 if tied else 6)


def rank_sum() -> Iterator[Case]:
    for n, m, shift, tied in [
        (1, 9, 3, False), (5, 5, 1, False), (10, 7, 2, False), (22, 22, 1, False),
        (22, 22, 50, False), (51, 9, 1, False), (6, 7, 2, True), (23, 22, 1, False),
        (51, 51, 0, False), (51, 51, 1, True), (51, 51, 50, False), (30, 51, 2, True),
        (300, 300, 50, True),
    ]:  # fmt: skip
        a, b = sample(n, 0, tied), sample(m, shift, tied)
        exact = stats.PermutationMethod(n_resamples=10**6) if tied else "exact"
        test = stats.mannwhitneyu(a, b, method=exact if n * m <= 500 else "asymptotic")
        yield {"a": a, "b": b, "u": test.statistic, "p": test.pvalue}


def signed_rank() -> Iterator[Case]:
    for n, shift, tied in [
        (5, 1, False), (29, 1, False), (50, 50, False), (12, 1, True), (51, 1, False),
        (116, 1, True), (200, 50, False),
    ]:  # fmt: skip
        a, b = sample(n, 0, tied), sample(n, shift, tied)
        test = stats.wilcoxon(a, b)
        if test.pvalue < 1e-4 and not tied:
            test = stats.wilcoxon(a, b, method="exact")
        yield {"a": a, "b": b, "smaller": test.statistic, "p": test.pvalue}


def friedman() -> Iterator[Case]:
    for n, k, step, tied in [
        (4, 3, 1, False),
        (29, 6, 0.4, True),
        (30, 14, 0.2, False),
        (60, 4, 4, True),
    ]:
        table = np.array([sample(n, step * j, tied) for j in range(k)]).T
        test = stats.friedmanchisquare(*table.T)
        f = (n - 1) * test.statistic / (n * (k - 1) - test.statistic)
        yield {
            "table": table,
            "ranks": stats.rankdata(table, axis=1).mean(axis=0),
            "chi_squared": test.statistic,
            "p": test.pvalue,
            "f": f,
            "f_p": stats.f.sf(f, k - 1, (k - 1) * (n - 1)),
            "against_first": posthocs.posthoc_siegel_friedman(table).to_numpy()[0, 1:],
            "nemenyi": posthocs.posthoc_nemenyi_friedman(table).to_numpy()[0],
        }


def critical_difference() -> Iterator[Case]:
    for k in [2, 3, 10, 15, 60, 500]:
        for alpha in [0.1, 0.05, 0.001]:
            q = stats.studentized_range.isf(alpha, k, np.inf)
            yield {
                "k": k,
                "n": 29,
                "alpha": alpha,
                "difference": q * np.sqrt(k * (k + 1) / (12 * 29)),
            }


def adjust() -> Iterator[Case]:
    for p in [[0.03], [0.04, 0.01, 0.04, 0.9, 0.012, 0.3], rng.random(12) ** 4]:
        methods = {"bonferroni": "bonferroni", "holm": "holm", "hochberg": "simes-hochberg"}
        yield {"p": p} | {
            name: multipletests(p, method=method)[1] for name, method in methods.items()
        }


def welch() -> Iterator[Case]:
    for figures in [
        (5, 1, 10, 6, 3, 51),
        (5, 0, 2, 1, 2, 30),
        (1e3, 1, 51, 0, 2, 51),
        (1, 9, 3, 1.1, 9, 3),
    ]:
        test = stats.ttest_ind_from_stats(*figures, equal_var=False)
        yield {"figures": figures, "t": test.statistic, "p": test.pvalue}


def summary() -> Iterator[Case]:
    for values in [sample(2, 0, False), sample(10, 1e6, False), sample(51, 3, True)]:
        quartiles = np.quantile(values, [0, 0.25, 0.5, 0.75, 1])
        yield {"values": values, "figures": [values.mean(), values.std(ddof=1), *quartiles]}


def main() -> None:
    sections = [rank_sum, signed_rank, friedman, critical_difference, adjust, welch, summary]
    versions = {name: version(name) for name in ["scipy", "scikit-posthocs", "statsmodels"]}
    print(f'{{"versions": {json.dumps(versions)}', end="")
    for section in sections:
        cases = ",\n".join(
            json.dumps(case, default=lambda array: array.tolist()) for case in section()
        )
        print(f',\n"{section.__name__}": [\n{cases}]', end="")
    print("}")


if __name__ == "__main__":
    main()
