"""The gosac constraint solver, for PyCSP3 models.

from pycsp3 import *
from gosac import solve, explain  # after pycsp3, whose own solve it replaces
"""

from gosac._errors import GosacError, GosacWarning, OptionError, UnsupportedError
from gosac._explain import Constraint, Explanation, explain
from gosac._program import executable
from gosac._solve import solve

__all__ = [
    "Constraint",
    "Explanation",
    "GosacError",
    "GosacWarning",
    "OptionError",
    "UnsupportedError",
    "executable",
    "explain",
    "solve",
]
