import subprocess
import sys
from textwrap import dedent

import pytest

HEADER = "from pycsp3 import *\nfrom gosac import *\n"


class Script:
    """A PyCSP3 program. Each has a process of its own, as PyCSP3 keeps the model in globals and reads the program's source."""

    def __init__(self, folder):
        self.folder = folder

    def start(self, *parts, **how):
        (self.folder / "model.py").write_text(HEADER + "\n".join(map(dedent, parts)), encoding="utf-8")
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
        # With no PATH, there is neither Go nor another gosac.
        return subprocess.Popen([sys.executable, "-u", "model.py"], cwd=self.folder, env={"PATH": ""}, **pipes, **how)

    def finish(self, process):
        try:
            stdout, stderr = process.communicate(timeout=120)
        finally:
            process.kill()
        assert process.returncode == 0, stdout + stderr
        return stdout, stderr

    def run(self, *parts):
        """Runs a program, whose own assertions must hold, and returns its two outputs."""
        return self.finish(self.start(*parts))


@pytest.fixture
def script(tmp_path):
    folder = tmp_path / "a user's folder"
    folder.mkdir()
    return Script(folder)
