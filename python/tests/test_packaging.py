import runpy
import subprocess
import sysconfig
from importlib import metadata
from pathlib import Path

import pytest
from packaging.version import Version

import gosac

BUILD = runpy.run_path(str(Path(__file__).parents[1] / "hatch_build.py"))


@pytest.mark.parametrize(
    ("description", "version"),
    [
        ("", "0.0.0"),
        ("38b13d8", "0.0.0+38b13d8"),
        ("38b13d8-dirty", "0.0.0+38b13d8.dirty"),
        ("v1.2.0", "1.2.0"),
        ("v1.2.0-rc.1", "1.2.0rc1"),
        ("v1.2.0-3-g38b13d8", "1.2.0+3.g38b13d8"),
        ("paper/final-2-g38b13d8", "0.0.0+paper.final.2.g38b13d8"),
    ],
)
def test_every_checkout_has_a_version(description, version):
    assert Version(BUILD["package_version"](description)) == Version(version)


def test_a_build_without_go_says_so(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(SystemExit, match="needs Go"):
        BUILD["build_program"](tmp_path)


def test_the_program_itself_is_among_the_scripts():
    assert gosac.executable() == Path(sysconfig.get_path("scripts"), "gosac").resolve()
    assert not gosac.executable().read_bytes().startswith(b"#!")
    assert subprocess.check_output([gosac.executable(), "--version"]).startswith(b"gosac version")


def test_the_wheel_has_the_licences_and_the_types():
    files = "\n".join(map(str, metadata.files("gosac")))
    for part in "licenses/LICENSE", "licenses/third-party/go/LICENSE", "gosac/py.typed":
        assert part in files
