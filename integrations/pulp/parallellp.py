"""ParallelLp as a solver for PuLP. Copy this file beside your program:

    from parallellp import ParallelLp
    problem.solve(ParallelLp(ranks=4))
"""

from __future__ import annotations

import contextlib
import functools
import itertools
import json
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TextIO

import pulp

# The names of a status: in LpSolveStatus from PuLP 4 on, and before that after LpStatus and after LpSolution.
STATUS_NAMES = {
    "optimal": ("Optimal", "Optimal", "Optimal"),
    "infeasible": ("Infeasible", "Infeasible", "Infeasible"),
    "unbounded": ("Unbounded", "Unbounded", "Unbounded"),
    "iteration_limit": ("IterationLimit", "NotSolved", "NoSolutionFound"),
    "time_limit": ("TimeLimit", "NotSolved", "NoSolutionFound"),
    "interrupted": ("Interrupted", "NotSolved", "NoSolutionFound"),
    "unknown": ("NumericalError", "NotSolved", "NoSolutionFound"),
}
# PuLP's usual arguments that steer a search over integers, or choose its clock. They change nothing here.
WITHOUT_EFFECT = ("gapRel", "gapAbs", "maxNodes", "cuts", "strong", "timeMode")
NOT_OPTIONS = ("ranks", "launcher", "logPath", "warmStart", *WITHOUT_EFFECT)
ROW_TYPES = {pulp.LpConstraintLE: "L", pulp.LpConstraintEQ: "E", pulp.LpConstraintGE: "G"}
LONGEST_NAME = 255
NOT_IN_A_NAME = re.compile(r"[\s\x00-\x1f\x7f\ud800-\udfff]")
# In MPS these open a comment, a marker and a helper column of plp's, or are the sign of a number.
RESERVED_NAME = re.compile(r"\$|'MARKER'$|plp~|[+-]?$", re.IGNORECASE)
PLACEMENT_OPTION = re.compile(r"--?(bind-to|map-by|rankfile|rf$|cpu-set|cpu-list)")


class Problem(NamedTuple):
    """A problem of PuLP, with its variables and constraints in the order of the columns and rows."""

    lp: pulp.LpProblem
    variables: list[pulp.LpVariable]
    constraints: list[pulp.LpConstraint]
    variable_names: list[str]
    constraint_names: list[str]

    @staticmethod
    def of(lp: pulp.LpProblem) -> Problem:
        variables, named = lp.variables(), _named_constraints(lp)
        names = [variable.name for variable in variables]
        return Problem(lp, variables, [constraint for _, constraint in named], names, [name for name, _ in named])

    def mps_names(self) -> tuple[list[str], list[str], str]:
        """Those of the columns, of the rows and of the objective."""
        *rows, cost = _mps_names([*self.constraint_names, self.lp.objective.name or "OBJ"])
        return _mps_names(name or "" for name in self.variable_names), rows, cost


class Answer(NamedTuple):
    """The vectors are None where there is no point."""

    status: str
    values: list[float] | None
    reduced_costs: list[float] | None
    activities: list[float] | None
    duals: list[float] | None


class ParallelLp(pulp.LpSolver_CMD):  # type: ignore[misc]  # PuLP has no annotations.
    """Runs plp, and sets the status, varValue and dj of each variable, and pi and slack of each constraint.

    ranks:     more than 1 runs plp under the launcher, which gets "-n RANKS" added.
    launcher:  by default the first mpiexec on PATH.
    mip:       False solves the relaxation of a problem with integer variables, which is otherwise refused.
    options:   more words for plp, such as ["--tolerance", "1e-6"].
    keepFiles: leaves NAME-pulp.mps and NAME-pulp.json in the working directory.
    tmpDir:    where those files go otherwise. If rank 0 runs on another host, it must see this folder too.
    logPath:   a file that gets the log and the warnings, in place of the screen.
    warmStart: starts each solve from the last optimal basis that this solver found, matched by names.
    Any other argument is an option of plp, such as tolerance=1e-6, unless it is one for integers, such as gapRel.

    After a solve, `result` holds all of plp's JSON result. `basis` and `conflict` hold those parts of it by name, as
    {"variables": {name: word}, "constraints": {name: word}}, and are empty where the result has none.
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
        logPath: str | os.PathLike[str] | None = None,
        tmpDir: str | os.PathLike[str] | None = None,
        warmStart: bool = False,
        **others: Any,
    ) -> None:
        if ranks < 1:
            raise ValueError(f"ranks must be 1 or more, not {ranks}")
        if launcher is not None:
            launcher = shlex.split(launcher) if isinstance(launcher, str) else list(launcher)
        super().__init__(
            path=path, keepFiles=keepFiles, mip=mip, msg=msg, options=list(options), timeLimit=timeLimit,
            ranks=ranks, launcher=launcher, threads=threads, logPath=None if logPath is None else os.fspath(logPath),
            warmStart=warmStart, **others,
        )
        if tmpDir is not None:
            self.tmpDir = os.fspath(tmpDir)
        self._result: dict[str, Any] = {}
        self._names: tuple[list[str], list[str]] = [], []
        self._last_basis_file = b""

    @property
    def result(self) -> dict[str, Any]:
        return self._result

    @result.setter
    def result(self, value: dict[str, Any]) -> None:
        self._result = value

    @functools.cached_property
    def basis(self) -> dict[str, dict[str, str]]:
        return _by_name(self.result.get("basis"), enumerate, *self._names)

    @functools.cached_property
    def conflict(self) -> dict[str, dict[str, str]]:
        return _by_name(self.result.get("conflict"), iter, *self._names)

    def defaultPath(self) -> str:
        return "plp"

    def available(self) -> bool:
        return shutil.which(self.path) is not None

    def copy(self) -> ParallelLp:
        return type(self)(
            path=self.path, timeLimit=self.timeLimit, options=self.options, msg=self.msg, mip=self.mip,
            keepFiles=self.keepFiles, tmpDir=self.tmpDir, **self.optionsDict,
        )

    def actualSolve(self, lp: pulp.LpProblem) -> Any:
        """Returns a status code, or from PuLP 4 on an LpSolveStats."""
        start = pulp.apis.core.clocks() if hasattr(self, "buildStats") else None
        if lp.has_sos() if hasattr(lp, "has_sos") else lp.sos1 or lp.sos2:
            raise pulp.PulpSolverError("ParallelLp solves linear programs, and cannot keep special ordered sets")
        if self.mip and lp.isMIP():
            raise pulp.PulpSolverError("ParallelLp has no integer variables; pass mip=False to solve the relaxation")
        problem = Problem.of(lp)
        for kept in ("basis", "conflict"):
            self.__dict__.pop(kept, None)
        answer = self._solve(problem)
        self._names = problem.variable_names, problem.constraint_names
        _assign(answer, problem)
        reason, status, solution = STATUS_NAMES[answer.status]
        if start is not None:
            return self.buildStats(lp, pulp.LpSolveStatus[reason], answer.status == "optimal", start=start)
        lp.assignStatus(getattr(pulp, f"LpStatus{status}"), getattr(pulp, f"LpSolution{solution}"))
        return int(lp.status)

    def _solve(self, problem: Problem) -> Answer:
        with self._stem(problem.lp.name) as stem:
            model, answer = Path(f"{stem}-pulp.mps"), Path(f"{stem}-pulp.json")
            with model.open("w", encoding="utf-8") as file:
                file.writelines(f"{line}\n" for line in _mps_lines(problem))
            with self._warm_start(Path(f"{stem}-pulp.bas")) as words:
                self._run([str(model), "--json", str(answer), *words])
            self._result = json.loads(answer.read_text(encoding="utf-8"))
        columns, rows = self._result.get("columns") or {}, self._result.get("rows") or {}
        return Answer(
            self._result["status"], columns.get("value"), columns.get("reduced_cost"), rows.get("activity"),
            rows.get("dual"),
        )

    @contextlib.contextmanager
    def _stem(self, name: str) -> Iterator[Path]:
        """The start of the paths of the model and the result. It is absolute, as a launcher may change directory."""
        if self.keepFiles:
            yield Path.cwd() / name
            return
        try:
            folder = tempfile.TemporaryDirectory(prefix="plp-", dir=os.path.abspath(self.tmpDir))
        except OSError as fault:
            raise pulp.PulpSolverError(f"cannot write in tmpDir, {self.tmpDir}: {fault.strerror}") from fault
        with folder:
            yield Path(folder.name, "model")

    @contextlib.contextmanager
    def _warm_start(self, file: Path) -> Iterator[list[str]]:
        """The words that pass the last basis to plp in a file, which plp then replaces if it finds a new one."""
        if not self.optionsDict.get("warmStart"):
            yield []
            return
        file.write_bytes(self._last_basis_file)
        yield ["--basis-out", str(file), *(["--basis-in", str(file)] if self._last_basis_file else [])]
        self._last_basis_file = file.read_bytes()

    def _command(self, words: list[str]) -> list[str]:
        program = shutil.which(self.path)
        if program is None:
            raise pulp.PulpSolverError(f"cannot find {self.path}: put it on PATH, or pass path=")
        ranks = self.optionsDict["ranks"]
        launch = [*_launcher(self.optionsDict.get("launcher")), "-n", str(ranks)] if ranks > 1 else []
        return [*launch, program, *words, *self._option_words()]

    def _option_words(self) -> list[str]:
        words = list(self.options)
        for name, value in {"time_limit": self.timeLimit, **self.optionsDict}.items():
            if name not in NOT_OPTIONS and value is not None:
                word = ("on" if value else "off") if isinstance(value, bool) else value
                words.append(f"--{name.replace('_', '-')}={word}")
        return words

    def _run(self, words: list[str]) -> None:
        command, alone = self._command(words), self.optionsDict["ranks"] == 1
        # This program may itself be a rank of a job, in which a plp that runs alone has no part.
        environment = {**os.environ, "PLP_MPI": "none"} if alone else None
        with self._log() as log:
            try:
                done = subprocess.run(
                    command, stdin=subprocess.DEVNULL, stdout=log or (None if self.msg else subprocess.DEVNULL),
                    stderr=subprocess.PIPE, env=environment, encoding="utf-8", errors="replace", check=False,
                )
            except OSError as fault:
                raise pulp.PulpSolverError(f"cannot run {command[0]}: {fault.strerror}") from fault
            if log:
                log.write(done.stderr)
            elif self.msg and done.returncode == 0:
                sys.stderr.write(done.stderr)
        if done.returncode != 0:
            unseen = not alone and "-pulp." in done.stderr and "no such" in done.stderr
            advice = "; set tmpDir to a folder that every host sees" if unseen else ""
            raise pulp.PulpSolverError(f"plp ended with exit code {done.returncode}: {done.stderr.strip()}{advice}")

    def _log(self) -> contextlib.AbstractContextManager[TextIO | None]:
        path = self.optionsDict.get("logPath")
        if path is None:
            return contextlib.nullcontext()
        try:
            return open(path, "w", encoding="utf-8")
        except OSError as fault:
            raise pulp.PulpSolverError(f"cannot write logPath, {path}: {fault.strerror}") from fault


def _launcher(chosen: list[str] | None) -> list[str]:
    """Unless it is told where to place them, Open MPI binds ranks to single cores, which leaves each one thread."""
    launcher = chosen or ["mpiexec"]
    if not _is_open_mpi(launcher[0]):
        return launcher
    if not chosen:  # It would also refuse root, and more ranks than cores.
        launcher += ["--oversubscribe", *["--allow-run-as-root"] * (os.geteuid() == 0)]
    return launcher if any(map(PLACEMENT_OPTION.match, launcher)) else [*launcher, "--bind-to", "none"]


@functools.lru_cache(maxsize=None)
def _is_open_mpi(program: str) -> bool:
    """Both families of MPI call their launcher mpiexec, so it has to be asked."""
    if not Path(program).name.startswith(("mpiexec", "mpirun", "orterun", "prterun")) or not shutil.which(program):
        return False
    version = subprocess.run([program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, check=False).stdout
    return any(mark in version for mark in (b"Open MPI", b"OpenRTE", b"PRRTE"))


def _named_constraints(lp: pulp.LpProblem) -> list[tuple[str, pulp.LpConstraint]]:
    """From PuLP 3.3.1 on, `constraints` is called for a list. Before that it is a dictionary by name."""
    if not callable(lp.constraints):
        return list(lp.constraints.items())
    named, unnamed = [], 0
    for constraint in lp.constraints():
        unnamed += not constraint.name
        named.append((constraint.name or f"_C{unnamed}", constraint))
    return named


def _mps_names(wanted: Iterable[str]) -> list[str]:
    """The names as they are, except where MPS cannot hold one, or an earlier one is the same."""
    names: dict[str, None] = {}
    for place, text in enumerate(wanted):
        name = NOT_IN_A_NAME.sub("_", text)[:LONGEST_NAME]
        if RESERVED_NAME.match(name):
            name = f"_{name}"
        while name in names:
            name += f"~{place}"
        names[name] = None
    return list(names)


def _mps_lines(problem: Problem) -> Iterator[str]:
    """PuLP's own writer rounds to 13 digits, and loses the constant and any variable that is in no row."""
    lp, variables, objective = problem.lp, problem.variables, problem.lp.objective
    columns, row_names, cost = problem.mps_names()
    rows = list(zip(row_names, problem.constraints))

    # PuLP 4 makes a new object each time that it hands out a variable, but the hash tells them apart in every version.
    costs = {hash(variable): coefficient for variable, coefficient in objective.items()}
    entries = {hash(variable): [f"{cost} {float(costs.get(hash(variable), 0))!r}"] for variable in variables}
    for row, constraint in rows:
        for variable, coefficient in constraint.items():
            entries[hash(variable)].append(f"{row} {float(coefficient)!r}")

    yield f"NAME {_mps_names([lp.name])[0]}"
    yield from ("OBJSENSE", " MAX" if lp.sense == pulp.LpMaximize else " MIN", "ROWS", f" N {cost}")
    yield from (f" {ROW_TYPES[constraint.sense]} {row}" for row, constraint in rows)
    yield "COLUMNS"
    for column, variable in zip(columns, variables):
        lines = [f" {column} {entry}" for entry in entries[hash(variable)]]
        yield from _marked(lines) if variable.cat == pulp.LpInteger else lines
    yield from ("RHS", f" rhs {cost} {-float(objective.constant)!r}")
    yield from (f" rhs {row} {-float(constraint.constant)!r}" for row, constraint in rows)
    yield "BOUNDS"
    for column, variable in zip(columns, variables):
        yield f" LO bounds {column} {-math.inf if variable.lowBound is None else float(variable.lowBound)!r}"
        yield f" UP bounds {column} {math.inf if variable.upBound is None else float(variable.upBound)!r}"
    yield "ENDATA"


def _marked(lines: list[str]) -> list[str]:
    """Declares a column integer, so that the result says what was relaxed."""
    return [" marker 'MARKER' 'INTORG'", *lines, " marker 'MARKER' 'INTEND'"]


def _by_name(
    part: dict[str, Any] | None, indexed: Callable[[Any], Iterable[Any]], variables: list[str], constraints: list[str]
) -> dict[str, dict[str, str]]:
    """A basis or a conflict of the result. `indexed` turns its columns, or its rows, into (index, word) pairs."""
    return {} if part is None else {
        "variables": {variables[index]: word for index, word in indexed(part["columns"])},
        "constraints": {constraints[index]: word for index, word in indexed(part["rows"])},
    }


def _assign(answer: Answer, problem: Problem) -> None:
    """Where there is no point, the values of an earlier solve are cleared."""
    values, reduced_costs, activities, duals = (vector or itertools.repeat(None) for vector in answer[1:])
    for variable, value, reduced_cost in zip(problem.variables, values, reduced_costs):
        variable.varValue, variable.dj = value, reduced_cost
    for constraint, activity, dual in zip(problem.constraints, activities, duals):
        constraint.pi = dual
        constraint.slack = None if activity is None else -constraint.constant - activity
