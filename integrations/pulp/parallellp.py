"""ParallelLp as a solver for PuLP. Copy this file beside your program:

    from parallellp import ParallelLp
    problem.solve(ParallelLp(ranks=4))
"""

from __future__ import annotations

import json
import math
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pulp

PROVED = {
    "optimal": (pulp.LpStatusOptimal, pulp.LpSolutionOptimal),
    "infeasible": (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible),
    "unbounded": (pulp.LpStatusUnbounded, pulp.LpSolutionUnbounded),
}
NOT_PROVED = (pulp.LpStatusNotSolved, pulp.LpSolutionNoSolutionFound)
ROW_TYPES = {pulp.LpConstraintLE: "L", pulp.LpConstraintEQ: "E", pulp.LpConstraintGE: "G"}


class ParallelLp(pulp.LpSolver_CMD):  # type: ignore[misc]  # PuLP has no annotations.
    """Runs plp, and sets the status, varValue and dj of each variable, and pi and slack of each constraint.

    ranks:     more than 1 runs plp under the launcher, which gets "-n RANKS" added.
    launcher:  by default mpiexec.mpich, which scripts/run installs, or else mpiexec.
    mip:       False solves the relaxation of a problem with integer variables, which is otherwise refused.
    options:   more words for plp, such as ["--tolerance", "1e-6"].
    keepFiles: leaves NAME-pulp.mps and NAME-pulp.json in the working directory.

    After a solve, `result` holds all of plp's JSON result.
    """

    name = "ParallelLp"

    def __init__(
        self,
        path: str | None = None,
        ranks: int = 1,
        launcher: str | Sequence[str] | None = None,
        threads: int | None = None,
        timeLimit: float | None = None,
        options: Sequence[str] = (),
        msg: bool = True,
        mip: bool = True,
        keepFiles: bool = False,
    ) -> None:
        if ranks < 1:
            raise ValueError(f"ranks must be 1 or more, not {ranks}")
        if launcher is None:
            launcher = "mpiexec.mpich" if shutil.which("mpiexec.mpich") else "mpiexec"
        super().__init__(
            path=path, keepFiles=keepFiles, mip=mip, msg=msg, options=list(options), timeLimit=timeLimit,
            ranks=ranks, launcher=shlex.split(launcher) if isinstance(launcher, str) else list(launcher),
            threads=threads,
        )
        self.result: dict[str, Any] = {}

    def defaultPath(self) -> str:
        return "plp"

    def available(self) -> bool:
        return shutil.which(self.path) is not None

    def copy(self) -> ParallelLp:
        return ParallelLp(
            path=self.path, timeLimit=self.timeLimit, options=self.options, msg=self.msg, mip=self.mip,
            keepFiles=self.keepFiles, **self.optionsDict,
        )

    def actualSolve(self, lp: pulp.LpProblem) -> int:
        if lp.sos1 or lp.sos2:
            raise pulp.PulpSolverError("ParallelLp solves linear programs, and cannot keep special ordered sets")
        if self.mip and lp.isMIP():
            raise pulp.PulpSolverError("ParallelLp has no integer variables; pass mip=False to solve the relaxation")
        variables, constraints = lp.variables(), list(lp.constraints.values())
        with tempfile.TemporaryDirectory(prefix="plp-") as folder:
            stem = Path.cwd() / lp.name if self.keepFiles else Path(folder, "model")
            model, answer = Path(f"{stem}-pulp.mps"), Path(f"{stem}-pulp.json")
            with model.open("w", encoding="ascii") as file:
                file.writelines(f"{line}\n" for line in _mps_lines(lp, variables, constraints))
            self._run([str(model), "--json", str(answer)])
            self.result = json.loads(answer.read_text(encoding="utf-8"))
        _assign(self.result, variables, constraints)
        lp.assignStatus(*PROVED.get(self.result["status"], NOT_PROVED))
        return int(lp.status)

    def _run(self, words: list[str]) -> None:
        program = shutil.which(self.path)
        if program is None:
            raise pulp.PulpSolverError(f"cannot find {self.path}: put it on PATH, or pass path=")
        ranks = self.optionsDict["ranks"]
        command = [*self.optionsDict["launcher"], "-n", str(ranks)] if ranks > 1 else []
        command += [program, *words, *self.options]
        for option, value in (("--threads", self.optionsDict.get("threads")), ("--time-limit", self.timeLimit)):
            if value is not None:
                command += [option, str(value)]
        try:
            done = subprocess.run(
                command, stdin=subprocess.DEVNULL, stdout=None if self.msg else subprocess.DEVNULL,
                stderr=subprocess.PIPE, encoding="utf-8", errors="replace", check=False,
            )
        except OSError as fault:
            raise pulp.PulpSolverError(f"cannot run {command[0]}: {fault.strerror}") from fault
        if done.returncode != 0:
            raise pulp.PulpSolverError(f"plp ended with exit code {done.returncode}: {done.stderr.strip()}")
        if self.msg:
            sys.stderr.write(done.stderr)


def _mps_lines(
    lp: pulp.LpProblem, variables: list[pulp.LpVariable], constraints: list[pulp.LpConstraint]
) -> Iterator[str]:
    """PuLP's own writer rounds to 13 digits, and loses the constant and any variable that is in no row."""
    column_of = {id(variable): j for j, variable in enumerate(variables)}
    entries: list[list[str]] = [[] for _ in variables]
    for i, constraint in enumerate(constraints):
        for variable, coefficient in constraint.items():
            entries[column_of[id(variable)]].append(f"r{i} {float(coefficient)!r}")

    yield from ("NAME", "OBJSENSE", " MAX" if lp.sense == pulp.LpMaximize else " MIN", "ROWS", " N cost")
    yield from (f" {ROW_TYPES[constraint.sense]} r{i}" for i, constraint in enumerate(constraints))
    yield "COLUMNS"
    for j, variable in enumerate(variables):
        yield f" x{j} cost {float(lp.objective.get(variable, 0))!r}"
        yield from (f" x{j} {entry}" for entry in entries[j])
    yield from ("RHS", f" rhs cost {-float(lp.objective.constant)!r}")
    yield from (f" rhs r{i} {-float(constraint.constant)!r}" for i, constraint in enumerate(constraints))
    yield "BOUNDS"
    for j, variable in enumerate(variables):
        yield f" LO bounds x{j} {-math.inf if variable.lowBound is None else float(variable.lowBound)!r}"
        yield f" UP bounds x{j} {math.inf if variable.upBound is None else float(variable.upBound)!r}"
    yield "ENDATA"


def _assign(result: dict[str, Any], variables: list[pulp.LpVariable], constraints: list[pulp.LpConstraint]) -> None:
    """Where there is no point, the values of an earlier solve are cleared."""
    def vector(part: str, name: str, length: int) -> list[float | None]:
        return (result.get(part) or {}).get(name) or [None] * length

    columns, rows = len(variables), len(constraints)
    for variable, value, reduced_cost in zip(
        variables, vector("columns", "value", columns), vector("columns", "reduced_cost", columns)
    ):
        variable.varValue, variable.dj = value, reduced_cost
    for constraint, activity, dual in zip(constraints, vector("rows", "activity", rows), vector("rows", "dual", rows)):
        constraint.pi = dual
        constraint.slack = None if activity is None else -constraint.constant - activity
