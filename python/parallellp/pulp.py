"""ParallelLp as a solver for PuLP: `problem.solve(parallellp.ParallelLp())`."""

from __future__ import annotations

import functools
import json
import math
from typing import Any

import numpy as np
import pulp

from . import _pulp_command
from ._arrays import Entries
from ._files import executable
from ._library import SolverError, Text
from ._model import MOST_LINES_OF_A_BRIEF_SOLVE, Model
from ._progress import Log, print_line
from ._pulp_command import Answer, Problem
from ._result import Basis, BasisStatus


class ParallelLp(_pulp_command.ParallelLp):  # type: ignore[misc]  # The wheel takes that module from integrations.
    """Solves in this process, with the arguments and the attributes of the class that it derives from.

    It runs the command instead for `path`, `ranks`, `keepFiles`, or an option that only the command has.
    """

    # The last model that was solved in this process, and what its JSON result cannot know.
    _model: Model | None = None
    _unread: tuple[str, int] | None = None

    def defaultPath(self) -> str:
        """The package's own plp, which need not be on PATH."""
        return executable()

    @property
    def result(self) -> dict[str, Any]:
        """The JSON is made when it is first read, and so is the conflict in it."""
        if self._model is not None and self._unread is not None:
            self._model._handle.ensure_result()
            self._result: dict[str, Any] = json.loads(self._model._handle.text(Text.RESULT_JSON))
            self._result["model"]["name"], self._result["relaxed_integers"] = self._unread
            self._unread = None
        return self._result

    @result.setter
    def result(self, value: dict[str, Any]) -> None:
        self._result, self._unread = value, None

    def _solve(self, problem: Problem) -> Answer:
        self._unread = None
        is_alone = self.path == executable() and self.optionsDict["ranks"] == 1 and not self.keepFiles
        options = _library_options(*self._option_words()) if is_alone else None
        if options is None:
            return super()._solve(problem)
        with self._log() as file:
            log: Log | None = print_line if self.msg else None
            if file:
                log = lambda line: print(line, file=file, flush=True)  # noqa: E731
            try:
                return self._solve_here(problem, options, log)
            except (ValueError, MemoryError, SolverError) as fault:
                raise pulp.PulpSolverError(f"ParallelLp failed: {fault}") from fault

    def _solve_here(self, problem: Problem, options: dict[str, Any], log: Log | None) -> Answer:
        relaxed = 0 if self.mip else sum(variable.cat == pulp.LpInteger for variable in problem.variables)
        if relaxed and log:
            log(f"warning: only the relaxation is solved, although {relaxed} of the variables are integer")
        model = _model_of(problem)
        start = self._model if self.optionsDict.get("warmStart") and self._model else _first_basis(model, options)
        result = model.solve(basis=start, log=log, defer_conflict=True, **options)
        self._model, self._unread = model, (problem.lp.name, relaxed)
        vectors = result.x, result.reduced_costs, result.activities, result.duals
        return Answer(result.status, *(None if vector is None else vector.tolist() for vector in vectors))


def _model_of(problem: Problem) -> Model:
    variables, objective = problem.variables, problem.lp.objective
    column_of = {hash(variable): column for column, variable in enumerate(variables)}
    cost = [0.0] * len(variables)
    for variable, coefficient in objective.items():
        cost[column_of[hash(variable)]] = coefficient
    rows = [{column_of[hash(variable)]: entry for variable, entry in row.items()} for row in problem.constraints]
    column_names, row_names, _ = problem.mps_names()
    return Model(
        cost, Entries.from_rows(rows, len(variables)),
        [-math.inf if row.sense == pulp.LpConstraintLE else -row.constant for row in problem.constraints],
        [math.inf if row.sense == pulp.LpConstraintGE else -row.constant for row in problem.constraints],
        [-math.inf if variable.lowBound is None else variable.lowBound for variable in variables],
        [math.inf if variable.upBound is None else variable.upBound for variable in variables],
        sense="max" if problem.lp.sense == pulp.LpMaximize else "min", constant=objective.constant,
        column_names=column_names, row_names=row_names,
    )


def _first_basis(model: Model, options: dict[str, Any]) -> Basis | None:
    """A small problem is solved from the slack basis in less time than the interior-point method takes to set up.

    If the pivots pass their budget, that method takes over, as from any basis. Options may be meant for it, so with
    those it runs from the start.
    """
    rows, columns = model.shape
    if rows + columns > MOST_LINES_OF_A_BRIEF_SOLVE or options.keys() - {"threads", "time-limit"}:
        return None
    return Basis(np.full(columns, BasisStatus.LOWER, np.int32), np.full(rows, BasisStatus.BASIC, np.int32))


@functools.lru_cache
def _library_options(*words: str) -> dict[str, Any] | None:
    """The command's words as options of the library, or None if it does not take them all."""
    options: dict[str, Any] = {}
    name = None
    for word in words:
        if word.startswith("--"):
            name, equals, value = word[2:].partition("=")
            options[name], name = (value, None) if equals else ("on", name)
        elif name is not None:
            options[name], name = word, None
        else:
            return None
    try:
        Model()._set_options(options)
    except ValueError:
        return None
    return options


# For pulp.getSolver("ParallelLp"), and for solvers that are saved as JSON.
pulp.apis._all_solvers.append(ParallelLp)
