"""A Model that follows a model of optlang.

Bounds and costs, which analyses change thousands of times, are passed on at once. After any other change the Model is
made anew when it is next needed, and takes over the basis by names.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from optlang import symbolics

from ._arrays import Entries
from ._model import Model
from ._result import Result

# A coefficient for each of some variables.
Terms = dict[Any, float]


def terms_of(expression: Any) -> tuple[float, Terms]:
    """The constant and the terms of a linear expression. Any other raises ValueError."""
    expression = symbolics.sympify(expression)
    if expression.is_Number:
        return float(expression), {}
    parts = expression.as_coefficients_dict()
    if not all(part.is_Symbol or part.is_Number for part in map(symbolics.sympify, parts)):
        parts = expression.expand().as_coefficients_dict()
    constant, terms = 0.0, {}
    for part, coefficient in parts.items():
        if symbolics.sympify(part).is_Number:
            constant += float(part) * float(coefficient)
        elif not part.is_Symbol:
            raise ValueError(f"ParallelLp solves linear programs, and {expression} is not linear")
        elif float(coefficient) != 0:
            terms[part] = float(coefficient)
    return constant, terms


def expression_of(constant: float, terms: Terms) -> Any:
    parts = [symbolics.Real(coefficient) * variable for variable, coefficient in terms.items()]
    return symbolics.Add(*parts, symbolics.Real(constant)) if constant else symbolics.Add(*parts)


class Program:
    def __init__(self) -> None:
        self.result: Result | None = None
        self._model = Model()
        self._is_current = False
        self._integers: list[Any] | None = None
        self._columns: dict[Any, int] = {}
        self._rows: dict[Any, int] = {}
        # A solution can still be read after the model has changed, so it keeps the indices that it was found with.
        self._solved_columns, self._solved_rows = self._columns, self._rows

    def discard(self) -> None:
        self._is_current, self._integers = False, None

    def model_of(self, variables: Iterable[Any], constraints: Iterable[Any], objective: Any) -> Model:
        if not self._is_current:
            earlier = self._model
            self._index(variables, constraints)
            columns = self._columns
            rows = [{columns[it]: entry for it, entry in constraint._terms.items()} for constraint in self._rows]
            (row_lower, row_upper), (lower, upper) = _sides(self._rows), _bounds(columns)
            self._model = Model(
                [objective._terms.get(variable, 0.0) for variable in columns], Entries.from_rows(rows, len(columns)),
                row_lower, row_upper, lower, upper,
                column_names=[it.name for it in columns], row_names=[it.name for it in self._rows],
            )
            self._model._start_from(earlier)
            self._is_current = True
        self._model.set_objective(objective.direction, objective._constant)
        return self._model

    def solution(self) -> Result | None:
        """The last result, unless rows or columns have changed since."""
        return self.result if (self._solved_columns, self._solved_rows) == (self._columns, self._rows) else None

    def adopt(self, model: Model, variables: Iterable[Any], constraints: Iterable[Any], result: Result | None) -> None:
        self._index(variables, constraints)
        self._model, self._is_current = model, True
        self.result, self._solved_columns, self._solved_rows = result, self._columns, self._rows

    def update_costs(self, costs: Terms) -> None:
        if self._is_current:
            self._model.set_costs([self._columns[variable] for variable in costs], list(costs.values()))

    def update_bounds(self, variables: set[Any]) -> None:
        if self._is_current:
            self._model.set_column_bounds([self._columns[variable] for variable in variables], *_bounds(variables))

    def update_sides(self, constraint: Any) -> None:
        if self._is_current:
            self._model.set_row_bounds(self._rows[constraint], *_sides([constraint]))

    def integers_among(self, variables: Iterable[Any]) -> list[Any]:
        if self._integers is None:
            self._integers = [variable for variable in variables if variable.type != "continuous"]
        return self._integers

    def solve(self, model: Model, arguments: dict[str, Any]) -> None:
        self.result = None
        self.result, self._solved_columns, self._solved_rows = model.solve(**arguments), self._columns, self._rows

    def require_whole_numbers(self, tolerance: float) -> None:
        """An infeasible relaxation settles the model, and so does an optimum that happens to be whole."""
        result = self.result
        for variable in self.integers_among(self._columns):
            if result is None or result.status == "infeasible":
                return
            number = math.nan if result.x is None else result.x[self._columns[variable]]
            if result.status != "optimal" or abs(number - round(number)) > tolerance:
                self.result = None
                raise ValueError(
                    f"ParallelLp solves linear programs, and the relaxation leaves the integer {variable.name} open")

    def objective_value(self) -> float | None:
        if self.result is None:
            return None
        return math.nan if self.result.objective is None else self.result.objective

    def of_variable(self, field: str, variable: Any) -> float | None:
        return self._item(field, self._solved_columns.get(variable))

    def of_constraint(self, field: str, constraint: Any) -> float | None:
        return self._item(field, self._solved_rows.get(constraint))

    def of_variables(self, field: str, variables: Iterable[Any]) -> list[float | None]:
        return [self._item(field, index) for index in map(self._solved_columns.get, variables)]

    def of_constraints(self, field: str, constraints: Iterable[Any]) -> list[float | None]:
        return [self._item(field, index) for index in map(self._solved_rows.get, constraints)]

    def _item(self, field: str, index: int | None) -> float | None:
        """It is None for what has not been solved, and NaN where the solve gave no point."""
        if self.result is None or index is None:
            return None
        vector = getattr(self.result, field)
        return math.nan if vector is None else float(vector[index])

    def _index(self, variables: Iterable[Any], constraints: Iterable[Any]) -> None:
        self._columns = {variable: column for column, variable in enumerate(variables)}
        self._rows = {constraint: row for row, constraint in enumerate(constraints)}


def _bounds(parts: Iterable[Any]) -> tuple[list[float], list[float]]:
    return (
        [-math.inf if part.lb is None else float(part.lb) for part in parts],
        [math.inf if part.ub is None else float(part.ub) for part in parts],
    )


def _sides(constraints: Iterable[Any]) -> list[list[float]]:
    return [[bound - it._constant for bound, it in zip(side, constraints)] for side in _bounds(constraints)]
