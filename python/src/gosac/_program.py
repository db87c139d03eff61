"""Finds the program, and runs it."""

import json
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from gosac._errors import GosacError, GosacWarning, OptionError, UnsupportedError

Option = bool | int | float | str | os.PathLike[str] | Iterable[str] | None

WARNING_PREFIX = "gosac: warning: "
ERRORS_BY_EXIT_CODE = {2: OptionError, 3: UnsupportedError}


@cache
def executable() -> Path:
    """Returns the path of the program that came with this package, whatever the PATH holds."""
    name = "gosac.exe" if os.name == "nt" else "gosac"
    site = Path(__file__).parent.parent
    installed = [*metadata.distributions(name="gosac", path=[str(site)])] or metadata.distributions(name="gosac")
    recorded = [Path(str(file.locate())) for package in installed for file in package.files or [] if file.name == name]
    for path in [site / "bin" / name, *recorded]:  # `pip install --target` uses the first, and records another
        if path.is_file():
            return path.resolve()
    raise GosacError("the gosac program is missing from this installation: install the package again")


def flags(options: Mapping[str, Option]) -> Iterator[str]:
    """Spells keywords as flags. The program alone knows which of them exist."""
    for keyword, value in options.items():
        if isinstance(value, bool):
            value = str(value).lower()
        elif isinstance(value, os.PathLike):
            value = os.fspath(value)
        elif isinstance(value, Iterable) and not isinstance(value, (str, Mapping)):
            value = ",".join(map(str, value))
        if value is not None:
            yield f"--{keyword.replace('_', '-')}={value}"


def names(arguments: Iterable[str]) -> set[str]:
    """Returns the flags among some arguments, less the switches that are off."""
    return {word.lstrip("-").partition("=")[0] for word in arguments if word.startswith("-") and not word.endswith("=false")}


def run(command: str, path: str, arguments: Iterable[str]) -> dict[str, Any]:
    """Runs a command on a file, and returns the object that it prints. Ctrl-C ends it as a time limit would."""
    given = list(arguments)
    line = [str(executable()), command, *given, "--json", "--stop-at-eof", "--", path]
    held: list[str] | None = None if "verbose" in names(given) else []
    with (
        tempfile.TemporaryFile() as output,
        subprocess.Popen(
            line, stdin=subprocess.PIPE, stdout=output, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
        ) as process,
    ):
        assert process.stdin
        try:
            try:
                follow(process, held)
            except KeyboardInterrupt:
                process.stdin.close()
                follow(process, held)
                if not os.fstat(output.fileno()).st_size:  # the signal came before the program could catch it
                    raise
        finally:
            process.kill()
        output.seek(0)
        return answer(output.read(), process.returncode, "".join(held or []))


def follow(process: "subprocess.Popen[str]", held: list[str] | None) -> None:
    """Passes on standard error until the process ends. Without a log, it holds back what may be the message of an error."""
    assert process.stderr
    for line in process.stderr:
        if line.startswith(WARNING_PREFIX):
            warnings.warn(line.removeprefix(WARNING_PREFIX).rstrip(), GosacWarning, stacklevel=4)  # the caller of solve
        elif held is None:
            sys.stderr.write(line)
        else:
            held.append(line)
    process.wait()


def answer(output: bytes, exit_code: int, messages: str) -> dict[str, Any]:
    try:
        result: dict[str, Any] = json.loads(output)
    except ValueError:
        raise GosacError(f"gosac ended with code {exit_code}, and no answer\n{messages}".rstrip()) from None
    if exit_code != 0:
        raise ERRORS_BY_EXIT_CODE.get(exit_code, GosacError)(result.get("error") or messages.strip())
    sys.stderr.write(messages)
    return result
