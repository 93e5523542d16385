"""A model of linopy as a Model. linopy knows a variable or a constraint by its label, and masks leave gaps in those."""

from __future__ import annotations

import time
from typing import Any

import linopy
import numpy as np
from linopy.matrices import MatrixAccessor

from ._arrays import Floats
from ._model import Model
from ._result import Conflict, Result

NAME = "parallellp"

# linopy's status and termination condition. It reads a point only after "ok", so a mere best point gets a warning.
ENDINGS = {
    "optimal": ("ok", "optimal"),
    "infeasible": ("warning", "infeasible"),
    "unbounded": ("warning", "unbounded"),
    "iteration_limit": ("warning", "iteration_limit"),
    "time_limit": ("warning", "time_limit"),
    "interrupted": ("aborted", "user_interrupt"),
    "unknown": ("unknown", "unknown"),
}


class Program(Model):
    """What `model.solver_model` holds. As in linopy's own files, a name is x or c and a label."""

    result: Result
    seconds: float

    def __init__(self, model: linopy.Model) -> None:
        matrices = MatrixAccessor(model)  # The model's own may be from before its last change.
        self.column_labels, self.row_labels = matrices.vlabels, matrices.clabels
        rows = () if self.row_labels.size == 0 else (
            matrices.A, np.where(matrices.sense == "<", -np.inf, matrices.b),
            np.where(matrices.sense == ">", np.inf, matrices.b),
        )
        super().__init__(  # type: ignore[misc]  # mypy cannot see that the rows come before the bounds.
            matrices.c, *rows, lower=matrices.lb, upper=matrices.ub, sense=model.objective.sense,
            column_names=[f"x{label}" for label in self.column_labels.tolist()],
            row_names=[f"c{label}" for label in self.row_labels.tolist()],
        )

    def solve_and_keep(self, **arguments: Any) -> Result:
        start = time.perf_counter()
        self.result = self.solve(**arguments)
        self.seconds = time.perf_counter() - start
        return self.result

    def solution_by_label(self, model: linopy.Model) -> tuple[Floats, Floats, float]:
        """The values, the duals and the objective of an optimum. A mask's label is -1, and the last item is NaN."""
        values, duals = np.full(model._xCounter + 1, np.nan), np.full(model._cCounter + 1, np.nan)
        if self.result.status != "optimal" or self.result.objective is None:
            return values, duals, np.nan
        values[self.column_labels], duals[self.row_labels] = self.result.x, self.result.duals
        return values, duals, self.result.objective

    def conflicting_constraints(self) -> list[int]:
        """The labels of constraints that cannot all hold, given the bounds of `conflicting_variables`."""
        return sorted({int(self.row_labels[row]) for row, _ in self._conflict().rows})

    def conflicting_variables(self) -> list[int]:
        """The labels of the variables whose bounds take part in the conflict."""
        return sorted({int(self.column_labels[column]) for column, _ in self._conflict().columns})

    def _conflict(self) -> Conflict:
        if self.result.status != "infeasible":
            raise ValueError(f"the last solve ended as {self.result.status}, so the model has no conflict")
        if self.result.conflict is None:
            raise ValueError("the last solve looked for no conflict: leave out conflict='off'")
        return self.result.conflict
