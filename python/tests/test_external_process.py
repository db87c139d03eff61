"""PyCSP3's own way to call a solver, which splits the command at spaces."""

from models import PERMUTATIONS

SETUP = """
import os
from pycsp3.solvers.external.external import ExternalProcess
os.environ["PATH"] = str(executable().parent)
gosac = ExternalProcess(name="gosac", command="gosac solve")
"""


def test_all_solutions_of_a_model_with_an_objective(script):
    script.run(
        SETUP,
        PERMUTATIONS,
        """
        minimize(x[0] - x[1])
        gosac.setting("--all")
        assert gosac.solve(compile(), "limit=no") is SAT
        assert gosac.n_solutions == 6 and gosac.bound == value(x[0]) - value(x[1])
        """,
    )


def test_a_log_that_fills_the_unread_pipe(script):
    script.run(
        SETUP,
        """
        y = Var(range(3000))
        x = Var(range(3000))
        satisfy(x == y)
        maximize(x)
        gosac.setting("--verbose --strategy mac --order lex")
        assert gosac.solve(compile()) is OPTIMUM and gosac.n_solutions == 3000
        """,
    )
