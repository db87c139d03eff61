"""Finds a shortest Golomb ruler with gosac, which must be on the PATH, and reads its marks back."""
from itertools import combinations

from pycsp3 import OPTIMUM, AllDifferent, Increasing, VarArray, compile, minimize, satisfy
from pycsp3.classes.main.variables import Variable
from pycsp3.solvers.external.external import ExternalProcess

MARKS: int = 7

# PyCSP3 takes the name of an array from the line that creates it, so the type goes on a line of its own.
x: list[Variable]

# x[i] is the position of mark i.
x = VarArray(size=MARKS, dom=range(MARKS * MARKS))

satisfy(
    x[0] == 0,
    Increasing(x, strict=True),
    AllDifferent(x[j] - x[i] for i, j in combinations(range(MARKS), 2)),
)
minimize(x[-1])

gosac: ExternalProcess = ExternalProcess(name="gosac", command="gosac solve")
gosac.setting("--timeout 60s")
if gosac.solve(compile()) is not OPTIMUM:
    raise SystemExit(f"no optimum: {gosac.status}")

marks: list[int] = [mark.value for mark in x]
print(f"length {gosac.bound}, marks {marks}")
