"""All that we know of PyCSP3's insides. Importing PyCSP3 reads sys.argv and patches built-in types, so it comes late."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import pycsp3
from lxml import etree
from pycsp3.classes.entities import CtrEntities, EBlock, EGroup, EToGather, EToSatisfy, EVar, VarEntities
from pycsp3.classes.main.variables import Variable
from pycsp3.solvers.solver import Instantiation, SolverProcess

from gosac._errors import GosacError

STATUSES = {"SATISFIABLE": pycsp3.SAT, "UNSATISFIABLE": pycsp3.UNSAT, "OPTIMUM FOUND": pycsp3.OPTIMUM, "UNKNOWN": pycsp3.UNKNOWN}


class Instance(NamedTuple):
    path: str
    name: str  # the path that the user knows
    optimising: bool


@contextmanager
def compiled(filename: str | None = None, verbose: int = -1) -> Iterator[Instance]:
    """Writes the current model. Every run of a script has the same default file, so that is only a copy of a private one."""
    if not VarEntities.items:
        raise GosacError("the PyCSP3 model has no variable")
    keep_notes(CtrEntities.items)
    with tempfile.TemporaryDirectory(prefix="gosac-") as folder:
        private = folder + os.sep
        written = pycsp3.Compilation.compile(filename or private, verbose=verbose)
        pycsp3.Compilation.set_path_file_name(filename)  # where the log of another solver would go
        if written is None:
            raise GosacError("PyCSP3 met an error in the model")
        for file in Path(folder).iterdir():
            with suppress(OSError):  # the current folder may be read-only
                shutil.copyfile(file, file.name)
        path, optimising = written
        try:
            yield Instance(path, path.removeprefix(private), bool(optimising))
        except GosacError as error:
            error.args = (str(error).replace(private, ""),)
            raise


def keep_notes(entities: list[Any]) -> None:
    """A group takes the note of what holds it, and compiling drops that holder. So a second compilation needs it back."""
    for i, entity in enumerate(entities):
        if isinstance(entity, EGroup) and not entity.blank_basic_attributes():
            entities[i] = EToGather([entity]).copy_basic_attributes_of(entity)
        elif isinstance(entity, (EToSatisfy, EBlock)):
            keep_notes(entity.entities)


def become_current_solver() -> Any:
    """Returns the object that status(), bound(), solution() and n_solutions() read from now on."""
    pycsp3._solver = SolverProcess(name="gosac", command="gosac solve", cp="")
    return pycsp3._solver


def record(solver: Any, answer: dict[str, Any]) -> None:
    """Leaves an answer in the places where PyCSP3 leaves that of ACE."""
    solver.status, solver.bound = STATUSES[answer["status"]], answer["objective"]
    if answer["objective"] is None and answer["solutions"] > 0:
        solver.n_solutions = answer["solutions"]
    if answer["solution"] is None:
        return
    history = answer.get("solution_list") or [answer["solution"]]
    names, cells = [], []
    for item in VarEntities.items:
        if isinstance(item, EVar):
            names.append(item.id)
            cells.append(item.variable)
        else:
            names.append(item.id + "[]" * len(item.size))
            cells.extend(pycsp3.flatten(item.variables, keep_none=True))
    for x in cells:
        if x is not None:
            x.values = [solution[x.id] for solution in history]
            x.value = x.values[-1]
    for array in Variable.arrays:
        fill_values(array)
    solver.last_solution = instantiation(solver, names, cells)


def fill_values(part: Any) -> Any:
    if part is None:
        return None
    if isinstance(part, Variable):
        return part.value
    part.values = [fill_values(cell) for cell in part]
    return part.values


def instantiation(solver: Any, names: list[str], cells: list[Any]) -> Any:
    values = ["*" if x is None else x.value for x in cells]
    root = etree.Element("instantiation", type="optimum" if solver.status is pycsp3.OPTIMUM else "solution")
    if solver.bound is not None:
        root.set("cost", str(solver.bound))
    for tag, words in ("list", names), ("values", values):
        etree.SubElement(root, tag).text = f" {' '.join(map(str, words))} "
    return Instantiation(root, cells, values, etree.tostring(root, pretty_print=True, encoding="unicode").strip())
