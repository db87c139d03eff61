import os
from dataclasses import dataclass, fields
from typing import Literal

from gosac._program import Option, flags, run


@dataclass(frozen=True)
class Constraint:
    """A constraint of a core. PyCSP3 makes the note from the comment above the constraint."""

    id: str | None
    note: str | None
    line: int
    kind: str
    text: str

    def __str__(self) -> str:
        place = [f"line {self.line}", self.id, self.note and f'"{self.note}"']
        return f"{', '.join(filter(None, place))}: {self.text}"


@dataclass(frozen=True)
class Explanation:
    """Why the instance in `file` has no solution. The core is empty unless the status is UNSATISFIABLE."""

    file: str
    status: Literal["UNSATISFIABLE", "SATISFIABLE", "UNKNOWN"]
    core: tuple[Constraint, ...]
    minimal: bool
    complete: bool
    stopped: str | None

    def __str__(self) -> str:
        cause = f" ({self.stopped})" if self.stopped else ""
        if self.status == "SATISFIABLE":
            return f"{self.file} has a solution."
        if self.status == "UNKNOWN":
            return f"It is not known whether {self.file} has a solution{cause}."
        if not self.core:
            return f"{self.file} has no solution, even without its constraints."
        quality = "a minimal core" if self.minimal else f"a core that may not be minimal{cause}"
        return "\n  ".join([f"{self.file} has no solution. This is {quality}:", *map(str, self.core)])


def explain(file: str | os.PathLike[str] | None = None, **keywords: Option) -> Explanation:
    """Finds a minimal set of conflicting constraints in a file or, by default, in the current PyCSP3 model.

    The keywords are the flags of `gosac explain`, such as timeout=60, seed=1 or output="core.xml". It raises as solve does.
    """
    if file is None:
        from gosac import _pycsp3

        with _pycsp3.compiled() as instance:
            name, answer = instance.name, run("explain", instance.path, flags(keywords))
    else:
        name = os.fspath(file)
        answer = run("explain", name, flags(keywords))
    core = tuple(Constraint(**{field.name: member[field.name] for field in fields(Constraint)}) for member in answer["core"])
    return Explanation(name, answer["status"], core, answer["minimal"], answer["complete"], answer.get("stopped") or None)
