"""A Model that follows a model of Pyomo, whose numbers may be expressions in mutable parameters."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core import maximize, value
from pyomo.core.expr.numvalue import is_constant
from pyomo.repn import generate_standard_repn

from ._arrays import Entries
from ._model import Model
from ._result import Result


class Linear(NamedTuple):
    """A constant, and a coefficient for each of some columns, which are given by name."""

    constant: Any
    coefficients: dict[str, Any]


class Sides(NamedTuple):
    lower: Any
    upper: Any
    constant: Any

    def values(self) -> tuple[float, float]:
        constant = value(self.constant)
        return _bound(self.lower, -math.inf) - constant, _bound(self.upper, math.inf) - constant


class Program:
    """Rows and columns have the names of their components, so one that goes and comes back keeps its basis status."""

    def __init__(self) -> None:
        self.model = Model()
        self.has_new_parameters = False
        # These are in the model's order. A variable is known by its id, since == makes an expression of two.
        self._variables: dict[str, Any] = {}
        self._constraints: dict[str, Any] = {}
        self._name_of: dict[int, str] = {}
        # Pyomo hands variables over a few at a time, so they wait here until the model needs them.
        self._waiting: list[str] = []
        self._objective = Linear(0, {})
        # What must be worked out again when parameters change, by the name of its column or row.
        self._mutable_bounds: dict[str, Any] = {}
        self._mutable_sides: dict[str, Sides] = {}
        self._mutable_entries: dict[str, dict[str, Any]] = {}
        self._mutable_costs: dict[str, Any] = {}

    def variables(self) -> list[Any]:
        return list(self._variables.values())

    def constraints(self) -> list[Any]:
        return list(self._constraints.values())

    def solve(self, **arguments: Any) -> Result:
        self._add_waiting_columns()
        if self.has_new_parameters:
            self._apply_parameters()
            self.has_new_parameters = False
        return self.model.solve(**arguments)

    def add_variables(self, variables: Sequence[Any]) -> None:
        self._waiting += [self._enter(variable, self._variables) for variable in variables]

    def update_variables(self, variables: Sequence[Any]) -> None:
        self._add_waiting_columns()
        names = [self._name_of[id(variable)] for variable in variables]
        self.model.set_column_bounds(names, *zip(*map(self._bounds, names)))

    def remove_variables(self, variables: Sequence[Any]) -> None:
        self._add_waiting_columns()
        names = [self._name_of.pop(id(variable)) for variable in variables]
        self.model.remove_columns(names)
        _forget(names, self._variables, self._mutable_bounds, self._mutable_costs, self._objective.coefficients)

    def add_constraints(self, constraints: Sequence[Any]) -> None:
        self._add_waiting_columns()
        column_of = {name: column for column, name in enumerate(self._variables)}
        names, rows, bounds = [], [], []
        for constraint in constraints:
            lower, body, upper = constraint.to_bounded_expression()
            constant, coefficients = self._linear(body, constraint)
            name, sides = self._enter(constraint, self._constraints), Sides(lower, upper, constant)
            if not all(part is None or is_constant(part) for part in sides):
                self._mutable_sides[name] = sides
            if mutable := _mutable(coefficients):
                self._mutable_entries[name] = mutable
            names.append(name)
            rows.append({column_of[column]: value(entry) for column, entry in coefficients.items()})
            bounds.append(sides.values())
        self.model.add_rows(Entries.from_rows(rows, len(column_of)), *zip(*bounds), names=names)

    def remove_constraints(self, constraints: Sequence[Any]) -> None:
        names = [self._name_of.pop(id(constraint)) for constraint in constraints]
        self.model.remove_rows(names)
        _forget(names, self._constraints, self._mutable_sides, self._mutable_entries)

    def set_objective(self, objective: Any) -> None:
        self._add_waiting_columns()
        self.model.set_costs(list(self._objective.coefficients), 0)
        self._objective = Linear(0, {}) if objective is None else self._linear(objective.expr, objective)
        constant, costs = self._objective
        self._mutable_costs = _mutable(costs)
        self.model.set_costs(list(costs), [value(cost) for cost in costs.values()])
        maximises = objective is not None and objective.sense == maximize
        self.model.set_objective("max" if maximises else "min", value(constant))

    def _enter(self, component: Any, by_name: dict[str, Any]) -> str:
        """A component that has been deleted, but is still in use, may have the name of another."""
        name: str = component.name
        while name in by_name:
            name += "~"
        by_name[name], self._name_of[id(component)] = component, name
        return name

    def _linear(self, expression: Any, owner: Any) -> Linear:
        """Fixed variables count as parameters."""
        terms = generate_standard_repn(expression, quadratic=False, compute_values=False)
        if terms.nonlinear_expr is not None:
            raise IncompatibleModelError(f"ParallelLp solves linear programs, and {owner.name} is not linear.")
        names = [self._name_of[id(variable)] for variable in terms.linear_vars]
        return Linear(terms.constant, dict(zip(names, terms.linear_coefs)))

    def _bounds(self, name: str) -> tuple[float, float]:
        variable = self._variables[name]
        self._mutable_bounds.pop(name, None)
        if variable.fixed:
            return value(variable), value(variable)
        if not variable.is_continuous():
            raise IncompatibleModelError(
                f"ParallelLp solves linear programs, and {variable.name} is an integer variable. "
                "For the relaxation, apply TransformationFactory('core.relax_integer_vars').")
        if not all(bound is None or is_constant(bound) for bound in (variable._lb, variable._ub)):
            self._mutable_bounds[name] = variable
        lower, upper = variable.bounds
        return _bound(lower, -math.inf), _bound(upper, math.inf)

    def _add_waiting_columns(self) -> None:
        if names := self._waiting:
            self.model.add_columns([0] * len(names), None, *zip(*map(self._bounds, names)), names=names)
            self._waiting = []

    def _apply_parameters(self) -> None:
        model = self.model
        if self._mutable_bounds:
            self.update_variables(list(self._mutable_bounds.values()))
        if sides := self._mutable_sides:
            model.set_row_bounds(list(sides), *zip(*map(Sides.values, sides.values())))
        entries = [(row, it, value(entry)) for row, line in self._mutable_entries.items() for it, entry in line.items()]
        if entries:
            model.set_coefficients(*zip(*entries))
        if costs := self._mutable_costs:
            model.set_costs(list(costs), [value(cost) for cost in costs.values()])
        if not is_constant(self._objective.constant):
            model.set_objective(model.sense, value(self._objective.constant))


def _bound(expression: Any, if_none: float) -> float:
    number = None if expression is None else value(expression)
    return if_none if number is None else float(number)


def _mutable(coefficients: dict[str, Any]) -> dict[str, Any]:
    return {name: coefficient for name, coefficient in coefficients.items() if not is_constant(coefficient)}


def _forget(names: list[str], *tables: dict[str, Any]) -> None:
    for table in tables:
        for name in names:
            table.pop(name, None)
