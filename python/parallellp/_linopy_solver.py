"""The solver object that linopy keeps as `model.solver`, and from which it takes `solver_name` and `solver_model`."""

from __future__ import annotations

import enum

from linopy.constants import Solution, SolverReport, Status
from linopy.solvers import Solver, SolverFeature

from ._linopy_program import ENDINGS, NAME, Program


class SolverName(enum.Enum):
    ParallelLp = NAME


class ParallelLp(Solver):  # type: ignore[misc]  # linopy's types are not checked here.
    display_name = "ParallelLp"
    features = frozenset({SolverFeature.IIS_COMPUTATION, SolverFeature.SOLUTION_FILE_NOT_NEEDED})

    @classmethod
    def is_available(cls) -> bool:
        return True

    @property
    def solver_name(self) -> SolverName:
        return SolverName.ParallelLp

    def assign(self, program: Program) -> None:
        """linopy takes the solution in the units of its matrices, and itself undoes any scaling of those."""
        result, self.sense = program.result, program.sense
        values, duals, objective = program.solution_by_label(self.model)
        solution = Solution(values[:-1], duals[:-1], objective) if result.status == "optimal" else Solution()
        report = SolverReport(program.seconds, barrier_iterations=result.iterations, simplex_iterations=result.pivots)
        status = Status.process(*ENDINGS[result.status])
        self.model.assign_result(self._make_result(status, solution, program, report), self)
