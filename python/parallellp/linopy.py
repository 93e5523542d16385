"""ParallelLp as a solver for linopy, and so for PyPSA. Importing this module makes its name known to them:

    import parallellp.linopy
    model.solve(solver_name="parallellp", threads=4)
    network.optimize(solver_name="parallellp", solver_options={"ranks": 4})
"""

from __future__ import annotations

import contextlib
import functools
import inspect
import logging
import os
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Union

import linopy
import xarray

from ._linopy_program import ENDINGS, NAME, Program
from ._progress import Log, print_line

File = Union[str, "os.PathLike[str]", None]

# The arguments of linopy's solve that are passed on, and those that ask for something that would not happen. The
# others only tune its files.
SERVED = ("problem_fn", "log_fn", "basis_fn", "warmstart_fn", "explicit_coordinate_names")
NOT_SERVED = ("solution_fn", "remote")


def solve(
    model: linopy.Model,
    *,
    problem_fn: File = None,
    log_fn: File = None,
    basis_fn: File = None,
    warmstart_fn: File = None,
    explicit_coordinate_names: bool = False,
    log_to_console: bool | None = None,
    **arguments: Any,
) -> tuple[str, str]:
    """Sets the solution, the duals and the objective's value, and returns linopy's status and termination condition.

    The named arguments are linopy's and PyPSA's, and the others are those of Model.solve.
    """
    if model.type != "LP" or getattr(model.variables, "sos", None) or getattr(model, "indicator_constraints", None):
        raise ValueError("ParallelLp solves linear programs, with no integer, quadratic, SOS or indicator content")
    model.reset_solution()
    program, earlier = Program(model), getattr(model, "solver_model", None)
    if problem_fn and Path(problem_fn).suffix == ".lp":
        model.to_file(Path(problem_fn), **({"explicit_coordinate_names": True} if explicit_coordinate_names else {}))
    elif problem_fn:
        program.write(problem_fn)

    if arguments.get("ranks", 1) > 1:
        if warmstart_fn:
            warnings.warn("warmstart_fn is ignored, since a solve on several ranks starts afresh", stacklevel=3)
    elif warmstart_fn:
        program.read_basis(warmstart_fn)
    elif isinstance(earlier, Program):
        arguments.setdefault("basis", earlier)
    if basis_fn:
        arguments.setdefault("crossover", "on")

    with _log(log_fn, arguments.pop("log", log_to_console)) as log:
        result = program.solve_and_keep(**{"log": log, "defer_conflict": True, **arguments})
    if basis_fn and result.basis is not None:
        program.write_basis(basis_fn)
    if result.status != "optimal":
        advice = "model.format_infeasibilities() shows a conflict." if result.status == "infeasible" else result.message
        logging.getLogger(__name__).warning("The solve ended as %s. %s", result.status, advice)
    _assign(model, program)
    return ENDINGS[result.status]


@contextlib.contextmanager
def _log(path: File, console: Any) -> Iterator[Log | None]:
    show = console if callable(console) else print_line if console else None
    if not path:
        yield show
        return
    with open(path, "w", encoding="utf-8") as file:
        def write(line: str) -> None:
            print(line, file=file, flush=True)
            if show:
                show(line)
        yield write


def _assign(model: linopy.Model, program: Program) -> None:
    if hasattr(model, "assign_result"):
        from ._linopy_solver import ParallelLp
        ParallelLp(model=model, io_api="direct").assign(program)
        return
    # An older linopy keeps no solver object, and has nothing that takes in a result.
    model.solver_name, model.solver_model = NAME, program
    model.status, model.termination_condition = ENDINGS[program.result.status]
    values, duals, objective = program.solution_by_label(model)
    model.objective.set_value(objective)
    if program.result.status == "optimal":
        for arrays, attribute, vector in ((model.variables, "solution", values), (model.constraints, "dual", duals)):
            for _, array in arrays.items():
                own = array.labels
                setattr(array, attribute, xarray.DataArray(vector[own.values], own.coords, own.dims))


def _register() -> None:
    """linopy has closed lists of solvers, so ours is caught in front of the two methods that consult them."""
    its_solve, its_search = linopy.Model.solve, linopy.Model.compute_infeasibilities
    signature = inspect.signature(its_solve)

    @functools.wraps(its_solve)
    def solve_by_name(*positional: Any, **named: Any) -> Any:
        given = signature.bind(*positional, **named).arguments
        if given.get("solver_name") != NAME or given.get("mock_solve"):
            return its_solve(*positional, **named)
        for name in NOT_SERVED:
            if given.get(name):
                warnings.warn(f"{name} is ignored by the solver {NAME}", stacklevel=2)
        served = {name: given[name] for name in SERVED if name in given}
        return solve(given["self"], **served, **given.get("solver_options", {}))

    @functools.wraps(its_search)
    def compute_infeasibilities(model: linopy.Model) -> Any:
        program = getattr(model, "solver_model", None)
        return program.conflicting_constraints() if isinstance(program, Program) else its_search(model)

    linopy.Model.solve, linopy.Model.compute_infeasibilities = solve_by_name, compute_infeasibilities


_register()
