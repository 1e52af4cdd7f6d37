"""Packs boxes into containers, cuts panels and bars, and compares packing solvers.

>>> plan = solve([{"id": "a", "size": [10, 10, 10], "quantity": 27}], container=[30, 30, 30], time_limit=0.1)
>>> plan.objective, len(plan.placements), plan.unpacked
(1.0, 27, [])

The manual is in the folder `share/packlab/docs` of this package; start with `python.md`.
"""

from . import _loading  # noqa: F401 (it must come first)

# isort: split
from . import _core
from ._experiments import Results, results, run
from ._outside import run_as_solver
from ._plan import Placement, Plan, Unpacked
from ._solving import Improvement, Verdict, generate, solve, verify

__version__ = _core.version
__all__ = [
    "Improvement",
    "Placement",
    "Plan",
    "Results",
    "Unpacked",
    "Verdict",
    "generate",
    "results",
    "run",
    "run_as_solver",
    "solve",
    "verify",
]

# So that help and pickles show the public names.
for _name in __all__:
    globals()[_name].__module__ = __name__
