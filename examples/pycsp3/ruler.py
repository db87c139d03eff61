"""Finds a shortest Golomb ruler."""

from pycsp3 import OPTIMUM, AllDifferent, Increasing, VarArray, bound, combinations, minimize, satisfy, values
from gosac import solve

MARKS = 7

# x[i] is the position of mark i
x = VarArray(size=MARKS, dom=range(MARKS * MARKS))

satisfy(
    x[0] == 0,
    Increasing(x, strict=True),
    AllDifferent(x[j] - x[i] for i, j in combinations(MARKS, 2)),
)
minimize(x[-1])

if solve(timeout=60) is OPTIMUM:
    print(f"length {bound()}, marks {values(x)}")
