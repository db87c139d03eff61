"""Puts the gosac program in the wheel, as a script, so that pip installs the program itself and no wrapper.

A release names a folder that holds the built program and its licences in GOSAC_RELEASE_FOLDER, and its platform in
GOSAC_RELEASE_TARGET. Otherwise Go builds the program for this machine.
"""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

ROOT = Path(__file__).resolve().parent.parent

# The program is static, so any C library will do. Go 1.26 needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def git(*arguments: str) -> str:
    """Returns nothing outside a repository of our own, or without git."""
    if not (ROOT / ".git").exists() or not shutil.which("git"):
        return ""
    return subprocess.run(["git", "-C", ROOT, *arguments], capture_output=True, text=True, check=False).stdout.strip()


def describe() -> str:
    return git("describe", "--tags", "--always", "--dirty")


def package_version(description: str) -> str:
    """Turns what `git describe` says into a version as PEP 440 has them: v1.2.0-3-gabc into 1.2.0+3.gabc."""
    tag = re.match(r"v(\d+(?:\.\d+)*(?:-?(?:alpha|beta|rc)\.?\d+)?)(?=-|$)", description)
    release, rest = (tag[1], description[tag.end() :]) if tag else ("0.0.0", description)
    local = ".".join(re.findall("[A-Za-z0-9]+", rest))
    return f"{release}+{local}" if local else release


def build_program(folder: Path) -> None:
    if not (ROOT / "go.mod").exists():
        raise SystemExit("gosac: the Go source is missing. Build from the whole repository, or install a wheel of a release.")
    if not (go := shutil.which("go")):
        raise SystemExit(
            "gosac: building from source needs Go 1.26 or later, and there is no `go` on the PATH. "
            "Install it from https://go.dev/dl, or install a wheel of a release, which needs no Go."
        )
    stamps = f"-s -w -X main.release={describe()} -X main.commit={git('rev-parse', 'HEAD')}"
    command = [go, "build", "-trimpath", "-buildvcs=false", "-tags", "urfave_cli_no_docs", "-ldflags", stamps]
    native = {**os.environ, "CGO_ENABLED": "0", "GOOS": "", "GOARCH": ""}
    if subprocess.run([*command, "-o", f"{folder}{os.sep}", "./cmd/gosac"], cwd=ROOT, env=native, check=False).returncode:
        raise SystemExit("gosac: Go could not build the program, for the reason above.")
    shutil.copy(ROOT / "LICENSE", folder)


class ProgramHook(BuildHookInterface):  # type: ignore[type-arg]  # its parameters differ between versions of hatchling
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if released := os.environ.get("GOSAC_RELEASE_FOLDER"):
            folder, platform = Path(released), PLATFORM_TAGS[os.environ["GOSAC_RELEASE_TARGET"]]
        else:
            self.scratch = tempfile.TemporaryDirectory()  # it goes when the build ends
            folder, platform = Path(self.scratch.name), next(iter(platform_tags()))
            build_program(folder)
        program = folder / ("gosac.exe" if platform.startswith("win") else "gosac")
        build_data.update(tag=f"py3-none-{platform}", pure_python=False)
        build_data["shared_scripts"][str(program)] = program.name
        for name in ("LICENSE", "third-party"):
            if (folder / name).exists():
                build_data["force_include"][str(folder / name)] = f"gosac-{self.metadata.version}.dist-info/licenses/{name}"
