import os
import shlex
from enum import Enum

from gosac._errors import OptionError
from gosac._program import Option, flags, names, run

ALL = "all"  # PyCSP3's constant


def solve(
    *,
    sols: int | str | None = None,
    filename: str | os.PathLike[str] | None = None,
    verbose: int | None = None,
    options: str | None = None,
    **keywords: Option,
) -> Enum:
    """Solves the current PyCSP3 model, and returns SAT, UNSAT, OPTIMUM or UNKNOWN.

    PyCSP3's value, values, bound, status, solution and n_solutions then read the answer.

    Args:
        sols: How many solutions to keep, or ALL. With an objective, these are the improvements.
        filename: Where to write the XCSP3 instance; by default where PyCSP3 does.
        verbose: True, or a level from 0, logs the run on standard error.
        options: Flags of `gosac solve`, as on the command line.
        keywords: The same flags as keywords, such as timeout=60, strategy="msac3", learn=True or sac_budget=0.

    Raises:
        OptionError: An option is wrong.
        UnsupportedError: gosac refuses the model.
        GosacError: Any other failure.
    """
    from gosac import _pycsp3

    solver = _pycsp3.become_current_solver()
    if keywords.pop("extraction", False):
        raise OptionError("for an unsatisfiable core, call gosac.explain() in place of solve(extraction=True)")
    if "solver" in keywords:
        raise OptionError("this solve is gosac's: for another solver, call pycsp3.solve(solver=...)")
    given = [*flags(keywords), *shlex.split(options or "")]
    level = -1 if verbose is None or verbose is False else verbose
    implied: dict[str, Option] = {"verbose": level >= 0}
    # ACE leaves such variables out, and PyCSP3 even writes the holes of an array as variables.
    implied["skip_unused"] = sols is not None or not names(given).isdisjoint({"all", "solutions", "count"})
    if "slurm" in names(given):  # the tasks must see the file, and it must outlive this call
        filename = filename or os.curdir
    with _pycsp3.compiled(None if filename is None else os.fspath(filename), level) as instance:
        if sols is not None:
            implied |= {"all": True} if sols == ALL else {"solutions": sols}
            implied["improving"] = instance.optimising
        _pycsp3.record(solver, run("solve", instance.path, [*flags(implied), *given]))
    status: Enum = solver.status
    return status
