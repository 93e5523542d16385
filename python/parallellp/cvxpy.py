"""ParallelLp as a solver for CVXPY: `problem.solve(solver=parallellp.cvxpy.ParallelLp(), threads=4)`."""

from __future__ import annotations

import time
from typing import Any, NamedTuple

import cvxpy.settings as keys
import numpy as np
from cvxpy.reductions.solution import Solution, failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values

from ._arrays import Floats
from ._bound_rows import BoundRows
from ._model import Model
from ._result import Result

STATUSES = {
    "optimal": keys.OPTIMAL,
    "infeasible": keys.INFEASIBLE,
    "unbounded": keys.UNBOUNDED,
    "iteration_limit": keys.USER_LIMIT,
    "time_limit": keys.USER_LIMIT,
    "interrupted": keys.USER_LIMIT,
    "unknown": keys.SOLVER_ERROR,
}

# CVXPY leaves its own settings among those of the solver.
NOT_FOR_THE_SOLVER = ("use_quad_obj",)


class Answer(NamedTuple):
    """The multipliers are for all of CVXPY's rows: their duals, or the certificate of an infeasible problem."""

    result: Result
    multipliers: Floats | None
    seconds: float


class ParallelLp(ConicSolver):  # type: ignore[misc]  # CVXPY's types are not checked here.
    """Solves the problems that CVXPY reduces to a linear program. Further arguments of `solve` go to Model.solve.

    `problem.solver_stats.extra_stats` holds the Result, of a model in which constraints on one variable are bounds.
    With `warm_start`, a solve starts from the basis of the problem's last.
    """

    MIP_CAPABLE = False
    BOUNDED_VARIABLES = True

    def __eq__(self, other: object) -> bool:
        """CVXPY keeps a compiled problem, and our cache, for as long as it is given an equal solver."""
        return type(other) is type(self)

    def __hash__(self) -> int:
        return hash(type(self))

    def name(self) -> str:
        return "PARALLELLP"

    def import_solver(self) -> None:
        """It is this package."""

    def cite(self, data: dict[str, Any]) -> str:
        return "@misc{parallellp, title = {ParallelLp}}"

    def solve_via_data(
        self,
        data: dict[str, Any],
        warm_start: bool,
        verbose: bool,
        solver_opts: dict[str, Any],
        solver_cache: dict[str, Any] | None = None,
    ) -> Answer:
        """The data say A x = b in the first rows, and A x <= b in the others."""
        start, equalities = time.perf_counter(), data[self.DIMS].zero
        rows = BoundRows(data[keys.A], data[keys.B], equalities, data.get("lower_bounds"), data.get("upper_bounds"))
        row_lower = np.where(np.arange(rows.rhs.size) < equalities, rows.rhs, -np.inf)
        model = Model(data[keys.C], rows.matrix, row_lower, rows.rhs, rows.lower, rows.upper)

        arguments = {"log": verbose, "defer_conflict": True}
        arguments.update((name, value) for name, value in solver_opts.items() if name not in NOT_FOR_THE_SOLVER)
        cache = {} if solver_cache is None else solver_cache
        earlier, cache[self.name()] = cache.get(self.name()), model
        if warm_start and earlier is not None and earlier.shape == model.shape and arguments.get("ranks", 1) == 1:
            arguments.setdefault("basis", earlier)
        result = model.solve(**arguments)  # type: ignore[arg-type]

        multipliers = None
        if result.status == "infeasible" and result.ray is not None:
            multipliers = rows.all_multipliers(result.ray, -(rows.matrix.T @ result.ray))
        elif result.duals is not None and result.reduced_costs is not None:
            multipliers = rows.all_multipliers(result.duals, result.reduced_costs)
        return Answer(result, multipliers, time.perf_counter() - start)

    def invert(self, solution: Answer, inverse_data: Any) -> Solution:
        result, multipliers, seconds = solution
        status = STATUSES[result.status]
        facts = {keys.SOLVE_TIME: seconds, keys.NUM_ITERS: result.iterations, keys.EXTRA_STATS: result}
        if multipliers is None or status in (keys.UNBOUNDED, keys.SOLVER_ERROR):
            return failure_solution(keys.SOLVER_ERROR if status in keys.SOLUTION_PRESENT else status, facts)
        constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
        duals = get_dual_values(0.0 - multipliers, extract_dual_value, constraints)
        if status == keys.INFEASIBLE:
            return Solution(status, np.inf, {}, duals, facts)
        objective = result.objective + inverse_data[keys.OFFSET]
        return Solution(status, objective, {inverse_data[self.VAR_ID]: result.x}, duals, facts)
