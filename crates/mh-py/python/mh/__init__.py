"""Metaheuristic optimisers, the CEC benchmark suites, and reproducible studies.

>>> import mh
>>> result = mh.minimize(lambda x: (x[0] - 1) ** 2 + x[1] ** 2, [(-5, 5), (-5, 5)], seed=0)
>>> result.fun < 1e-8
True

`minimize` and `AskTell` optimise a function. `Problem` is a function of a suite. `run` and
`reproduce` make studies, `audit` checks an optimiser, and `compare` reports on any results. `stats`
and `chaos` hold the rank tests and the chaotic maps.
"""

from . import _native, chaos, stats
from ._ask_tell import AskTell
from ._audit import Audit, audit
from ._compare import Comparison, compare
from ._custom import CustomAlgorithm, CustomProblem, Task
from ._native import Halt
from ._notebook import Figure
from ._problem import Problem, problems
from ._raised import WorkerError
from ._result import OptimizeResult
from ._search import Algorithm, algorithms, minimize
from ._store import Results, report
from ._study import reproduce, run, run_file
from ._variables import Categorical, Logarithmic, Stepped

__version__ = _native.VERSION

__all__ = [
    "Algorithm",
    "AskTell",
    "Audit",
    "Categorical",
    "Comparison",
    "CustomAlgorithm",
    "CustomProblem",
    "Figure",
    "Halt",
    "Logarithmic",
    "OptimizeResult",
    "Problem",
    "Results",
    "Stepped",
    "Task",
    "WorkerError",
    "algorithms",
    "audit",
    "chaos",
    "compare",
    "minimize",
    "problems",
    "report",
    "reproduce",
    "run",
    "run_file",
    "stats",
]

# Pickles then name the public package, and outlast any move between its private modules.
for _stored in (
    AskTell,
    Categorical,
    Logarithmic,
    Stepped,
    WorkerError,
    CustomAlgorithm,
    CustomProblem,
    Algorithm,
    OptimizeResult,
    Problem,
    Results,
    Audit,
    Comparison,
    Figure,
):
    _stored.__module__ = __name__
