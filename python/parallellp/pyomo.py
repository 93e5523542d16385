"""ParallelLp as a persistent solver for Pyomo, in this process. Importing this module makes its name known:

    import parallellp.pyomo
    solver = pyomo.environ.SolverFactory("parallellp")
    solver.solve(model, options={"threads": 4})

A later solve of the same model passes on only what has changed, and starts from the last basis.
"""

from __future__ import annotations

import functools
import importlib.metadata
from collections.abc import Iterable, Sequence
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.base import Availability, LegacySolverWrapper, PersistentSolverBase
from pyomo.contrib.solver.common.config import PersistentBranchAndBoundConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.persistent import PersistentSolverMixin, PersistentSolverUtils
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import PersistentSolutionLoader
from pyomo.core.staleflag import StaleFlagManager

from ._pyomo_program import Program
from ._result import Result

CONDITIONS = {
    "optimal": TerminationCondition.convergenceCriteriaSatisfied,
    "infeasible": TerminationCondition.provenInfeasible,
    "unbounded": TerminationCondition.unbounded,
    "iteration_limit": TerminationCondition.iterationLimit,
    "time_limit": TerminationCondition.maxTimeLimit,
    "interrupted": TerminationCondition.interrupted,
    "unknown": TerminationCondition.unknown,
}


class SolutionLoader(PersistentSolutionLoader):  # type: ignore[misc]  # Pyomo has no annotations.
    def get_number_of_solutions(self) -> int:
        self._assert_solution_still_valid()
        return int(self._solver.result.status == "optimal")

    def load_import_suffixes(self) -> None:
        """Pyomo asks for them after any solve. With no optimum, those of an earlier solve are only cleared."""
        if self.get_number_of_solutions():
            super().load_import_suffixes()
        else:
            self._collect_and_clear_import_suffixes()


class ParallelLp(PersistentSolverMixin, PersistentSolverUtils, PersistentSolverBase):  # type: ignore[misc]
    """Its options are the arguments of Model.solve. After a solve, `result` holds the whole Result."""

    # A linear program has no gap to close, but programs that were written for HiGHS set one.
    CONFIG = PersistentBranchAndBoundConfig()
    _active_config: Any

    def __init__(self, **settings: Any) -> None:
        PersistentSolverBase.__init__(self, **settings)
        PersistentSolverUtils.__init__(self)
        self.result: Result | None = None
        self._program = Program()
        self._last_results_object: Results | None = None

    def available(self) -> Availability:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return _version()

    def set_instance(self, model: Any) -> None:
        config = self._active_config
        PersistentSolverUtils.__init__(self)
        self._active_config, self._program = config, Program()
        self._forget_result()
        self.add_block(model)
        self._model = model

    def update(self, timer: Any = None) -> None:
        """After a refusal, as of a nonlinear constraint, the two models may differ. So the next solve starts anew."""
        try:
            super().update(timer)
        except BaseException:
            self._model = None
            raise

    def update_parameters(self) -> None:
        self._forget_result()
        self._program.has_new_parameters = True

    def load_vars(self, vars_to_load: Sequence[Any] | None = None) -> None:
        for variable, value in self.get_primals(vars_to_load).items():
            variable.set_value(value, skip_validation=True)
        StaleFlagManager.mark_all_as_stale(delayed=True)

    def get_primals(self, vars_to_load: Sequence[Any] | None = None) -> ComponentMap:
        return self._by_variable(self._optimum(util.NoSolutionError).x, vars_to_load)

    def get_reduced_costs(self, vars_to_load: Sequence[Any] | None = None) -> ComponentMap:
        return self._by_variable(self._optimum(util.NoReducedCostsError).reduced_costs, vars_to_load)

    def get_duals(self, cons_to_load: Sequence[Any] | None = None) -> dict[Any, float]:
        duals: Any = self._optimum(util.NoDualsError).duals
        every = dict(zip(self._program.constraints(), duals.tolist()))
        return every if cons_to_load is None else {constraint: every[constraint] for constraint in cons_to_load}

    def conflict(self) -> list[tuple[Any, str]]:
        """After an infeasible solve, constraints and variables that cannot all hold, each with "lower" or "upper"."""
        if self.result is None or self.result.conflict is None:
            raise util.NoSolutionError("There is no conflict, since the last solve did not end as infeasible.")
        rows, columns, _ = self.result.conflict
        constraints, variables = self._program.constraints(), self._program.variables()
        return [(constraints[row], side) for row, side in rows] + [(variables[it], side) for it, side in columns]

    _get_primals, _get_reduced_costs, _get_duals = get_primals, get_reduced_costs, get_duals

    def _solve(self) -> Results:
        config, lines = self._active_config, []

        def log(line: str) -> None:
            lines.append(f"{line}\n")
            for stream in config.tee:
                print(line, file=stream, flush=True)

        self._forget_result()
        result = self.result = self._program.solve(**{
            "threads": config.threads or None, "time_limit": config.time_limit, "log": log if config.tee else None,
            "defer_conflict": True, **config.solver_options.value(),
        })
        is_optimal = result.status == "optimal"
        if not is_optimal and config.raise_exception_on_nonoptimal_result:
            raise util.NoOptimalSolutionError(f"The solve ended as {result.status}. {result.message}")
        # The solvers of pyomo.environ's factory, asl:plp among them, report such an ending and raise nothing.
        if not is_optimal and config.load_solutions and not isinstance(self, LegacySolverWrapper):
            raise util.NoFeasibleSolutionError()

        results = Results()
        results.solution_loader = SolutionLoader(self, self._model)
        results.solver_name, results.solver_version, results.solver_config = self.name, self.version(), config
        results.solver_log = "".join(lines)
        results.termination_condition = CONDITIONS[result.status]
        results.solution_status = SolutionStatus.optimal if is_optimal else SolutionStatus.noSolution
        if is_optimal and self._objective is not None:
            results.incumbent_objective = results.objective_bound = result.objective
        if is_optimal and config.load_solutions:
            results.solution_loader.load_solution()
        return results

    def _optimum(self, refusal: type[Exception]) -> Result:
        if self.result is None or self.result.status != "optimal":
            raise refusal()
        return self.result

    def _by_variable(self, vector: Any, wanted: Iterable[Any] | None) -> ComponentMap:
        every = ComponentMap(zip(self._program.variables(), vector.tolist()))
        return every if wanted is None else ComponentMap((variable, every[variable]) for variable in wanted)

    def _forget_result(self) -> None:
        self.result = None
        if self._last_results_object is not None:
            self._last_results_object.solution_loader.invalidate()

    def _edit(self, edit: Any, parts: Sequence[Any]) -> None:
        if parts:
            self._forget_result()
            edit(parts)

    def _add_variables(self, variables: Sequence[Any]) -> None:
        self._edit(self._program.add_variables, variables)

    def _update_variables(self, variables: Sequence[Any]) -> None:
        self._edit(self._program.update_variables, variables)

    def _remove_variables(self, variables: Sequence[Any]) -> None:
        self._edit(self._program.remove_variables, variables)

    def _add_constraints(self, constraints: Sequence[Any]) -> None:
        self._edit(self._program.add_constraints, constraints)

    def _remove_constraints(self, constraints: Sequence[Any]) -> None:
        self._edit(self._program.remove_constraints, constraints)

    def _set_objective(self, objective: Any) -> None:
        self._forget_result()
        self._program.set_objective(objective)

    def _add_sos_constraints(self, constraints: Sequence[Any]) -> None:
        if constraints:
            raise util.IncompatibleModelError("ParallelLp solves linear programs, with no special ordered sets.")

    def _ignore(self, parts: Sequence[Any]) -> None:
        """Parameters count only through the expressions that hold them, and no special ordered set gets in."""

    _add_parameters = _remove_parameters = _remove_sos_constraints = _ignore


@functools.cache
def _version() -> tuple[int, ...]:
    return tuple(int(part) for part in importlib.metadata.version("parallellp").split(".") if part.isdigit())


SolverFactory.register("parallellp", doc="ParallelLp, in this process")(ParallelLp)
