"""Asks why four meetings cannot be planned."""

from pycsp3 import UNSAT, AllDifferent, Increasing, VarArray, satisfy
from gosac import explain, solve

PLAN, BUDGET, REVIEW, HIRING = range(4)

# hour[m] is when meeting m starts
hour = VarArray(size=4, dom=range(9, 14))

satisfy(
    # there is one room
    AllDifferent(hour),
    # the agenda
    Increasing(hour[PLAN], hour[BUDGET], hour[REVIEW], strict=True),
    # the planner comes at 10
    hour[PLAN] >= 10,
    # no interview first thing
    hour[HIRING] != 9,
    # the reviewer leaves before noon
    hour[REVIEW] < 12,
)

if solve() is UNSAT:
    print(explain())
