"""Multiparameter eigenvalue problems: ``A[i] x_i = sum_j lambda_j B[i][j] x_i`` for all i at once.

`solve` takes matrices, a `Problem` or an `ODE`, and `scan` follows the answer along a physical
parameter. `Train` and `TrainOperator` are tensor trains. `gallery` has ready-made problems, and `c`
is the C interface as it is.
"""

from . import c, gallery
from ._eigenfunction import Eigenfunction
from ._errors import (
    ArgumentError,
    Error,
    IncompleteWarning,
    InternalError,
    MemoryLimitError,
    NumericalError,
    UnsuitableError,
)
from ._expressions import Expression, symbols
from ._modes import Modes
from ._ode import ODE, Bloch, Equation, HalfLine, Robin
from ._operator import Spectrum, TrainOperator
from ._options import Option, options
from ._paths import follow_paths, merge_paths, path_count
from ._problem import Problem
from ._result import Result
from ._scan import Branch, Event, Scan, scan
from ._solve import refine, solve
from ._terms import Term, exp, power, rational
from ._train import Train

__version__: str = c.meptt_version().decode()
__all__ = [
    "ODE",
    "ArgumentError",
    "Bloch",
    "Branch",
    "Eigenfunction",
    "Equation",
    "Error",
    "Event",
    "Expression",
    "HalfLine",
    "IncompleteWarning",
    "InternalError",
    "MemoryLimitError",
    "Modes",
    "NumericalError",
    "Option",
    "Problem",
    "Result",
    "Robin",
    "Scan",
    "Spectrum",
    "Term",
    "Train",
    "TrainOperator",
    "UnsuitableError",
    "c",
    "exp",
    "follow_paths",
    "gallery",
    "merge_paths",
    "options",
    "path_count",
    "power",
    "rational",
    "refine",
    "scan",
    "solve",
    "symbols",
]
