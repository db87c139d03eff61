import subprocess
import sys
from pathlib import Path

import pytest
from models import PERMUTATIONS

from gosac import Constraint, GosacError, OptionError, explain

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_a_file(tmp_path):
    why = explain(EXAMPLES / "meetings.xml", output=tmp_path / "core.xml", seed=1, timeout=60)
    assert (why.status, why.minimal, why.complete, why.stopped) == ("UNSATISFIABLE", True, True, None)
    assert [c.id for c in why.core] == ["agenda", "train", "lunch"]
    assert why.core[1] == Constraint("train", "the planner comes at 10", 12, "intension", "<intension> ge(plan,10) </intension>")
    assert '\n  line 12, train, "the planner comes at 10": <intension>' in str(why)
    assert explain(tmp_path / "core.xml").status == "UNSATISFIABLE"
    assert "pycsp3" not in sys.modules


def test_no_core():
    solvable = explain(EXAMPLES / "queens.xml")
    assert (solvable.status, solvable.core) == ("SATISFIABLE", ()) and str(solvable).endswith("has a solution.")
    stopped = explain(EXAMPLES / "meetings.xml", timeout="1ns")
    assert (stopped.status, stopped.complete) == ("UNKNOWN", False) and "time limit" in str(stopped)


def test_errors():
    with pytest.raises(GosacError, match=r"-absent\.xml: no such file"):
        explain("-absent.xml")
    with pytest.raises(OptionError, match="belongs to solve"):
        explain(EXAMPLES / "meetings.xml", strategy="mac")


def test_comments_become_notes(script):
    script.run(
        PERMUTATIONS,
        """
        satisfy(
            # each is small
            [x[i] < 2 for i in range(3)],

            # the first is not one
            x[0] != 1
        )
        assert solve() is UNSAT and solve() is UNSAT
        why = explain()
        assert [c.note for c in why.core if c.kind != "allDifferent"] == ["each is small"] * 3, why
        assert "allDifferent" in open(why.file).readlines()[why.core[0].line - 1] and status() is UNSAT
        """,
    )


@pytest.mark.parametrize(("name", "words"), [("ruler", "length 25, marks [0, "), ("meetings", '"the planner comes at 10"')])
def test_the_examples(tmp_path, name, words):
    assert words in subprocess.check_output([sys.executable, EXAMPLES / "pycsp3" / f"{name}.py"], cwd=tmp_path, text=True)
