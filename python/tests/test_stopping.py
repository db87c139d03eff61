import os
import select
import signal
from pathlib import Path

import pytest
from models import ENDLESS


@pytest.fixture
def solving(script):
    """Gives a Python process whose gosac has a solution and will not finish, and a descriptor that is readable once that ends."""
    program = "assert solve(strategy='mac', verbose=0) is SAT and bound() == 39 == max(x.values)"
    with script.start(ENDLESS, program, start_new_session=True) as process:
        try:
            assert any("improved" in line for line in process.stderr)
            solver = os.pidfd_open(int(Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()))
            yield process, solver
            os.close(solver)
        finally:
            process.kill()


@pytest.mark.parametrize("send", [os.kill, os.killpg], ids=["as in a notebook", "as on a terminal"])
def test_ctrl_c_gives_the_best_solution(script, solving, send):
    process, solver = solving
    send(process.pid, signal.SIGINT)
    script.finish(process)
    assert select.select([solver], [], [], 0)[0]


def test_gosac_ends_when_python_is_killed(solving):
    process, solver = solving
    process.kill()
    assert select.select([solver], [], [], 60)[0]
