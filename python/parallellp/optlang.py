"""ParallelLp as an interface of optlang, and so as a solver for COBRApy: `model.solver = parallellp.optlang`.

optlang finds the classes of an interface by their module, so these five must stay together.
"""

from __future__ import annotations

import tempfile
import warnings
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from optlang import interface, symbolics

from . import _model
from ._optlang_program import Program, Terms, expression_of, terms_of

STATUSES = {
    "optimal": interface.OPTIMAL,
    "infeasible": interface.INFEASIBLE,
    "unbounded": interface.UNBOUNDED,
    "iteration_limit": interface.ITERATION_LIMIT,
    "time_limit": interface.TIME_LIMIT,
    "interrupted": interface.INTERRUPTED,
    "unknown": interface.UNDEFINED,
}
DEFAULT_TOLERANCE = 1e-8


class Variable(interface.Variable):  # type: ignore[misc]  # optlang has no annotations.
    def _get_primal(self) -> float | None:
        return self.problem._program.of_variable("x", self)  # type: ignore[no-any-return]

    @property
    def dual(self) -> float | None:
        return self.problem and self.problem._with_duals().of_variable("reduced_costs", self)  # type: ignore

    def _set_type(self, kind: str) -> None:
        interface.Variable.type.fset(self, kind)
        if self.problem is not None:
            self.problem._program.discard()

    def _set_name(self, name: str) -> None:
        interface.Variable.name.fset(self, name)
        if getattr(self, "problem", None) is not None:
            self.problem._program.discard()

    type = interface.Variable.type.setter(_set_type)
    name = interface.Variable.name.setter(_set_name)


class _Linear:
    """What constraints and objectives share. The terms are the truth, and an expression is made only when asked for."""

    problem: Any
    _expression: Any
    _terms: Terms
    _constant: float

    def set_linear_coefficients(self, coefficients: Mapping[Variable, float]) -> None:
        model = self._model()
        for variable in coefficients:
            if variable.problem is not model:
                raise ValueError(f"{variable.name} is not in the model")
        numbers = {variable: float(coefficient) for variable, coefficient in coefficients.items()}
        self._terms.update(numbers)
        for variable in (variable for variable, number in numbers.items() if number == 0):
            del self._terms[variable]
        self._expression = None
        self._pass_on(numbers)

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> Terms:
        self._model()
        return {variable: self._terms.get(variable, 0.0) for variable in variables}

    def __iadd__(self, other: Any) -> Any:
        return self._become(self._get_expression() + other)

    def __isub__(self, other: Any) -> Any:
        return self._become(self._get_expression() - other)

    def __imul__(self, other: Any) -> Any:
        return self._become(self._get_expression() * other)

    def __itruediv__(self, other: Any) -> Any:
        return self._become(self._get_expression() / other)

    def _get_expression(self) -> Any:
        if self._expression is None:
            self._expression = expression_of(self._constant, self._terms)
        return self._expression

    def _become(self, expression: Any) -> Any:
        (self._constant, self._terms), self._expression = terms_of(expression), None
        if (model := self.problem) is not None:
            model.add([variable for variable in self._terms if variable.problem is not model])
            model._program.discard()
        return self

    def _drop(self, variables: set[Variable]) -> None:
        for variable in variables.intersection(self._terms):
            del self._terms[variable]
            self._expression = None

    def _model(self) -> Any:
        if self.problem is None:
            raise ValueError("coefficients can be read and set only in a model")
        self.problem.update()
        return self.problem

    def _pass_on(self, changed: Terms) -> None:
        self.problem._program.discard()


class Constraint(_Linear, interface.Constraint):  # type: ignore[misc]
    _INDICATOR_CONSTRAINT_SUPPORT = False

    def __init__(self, expression: Any, *arguments: Any, **named: Any) -> None:
        super().__init__(expression, *arguments, **named)
        self._constant, self._terms = terms_of(self._expression)

    @property
    def primal(self) -> float | None:
        return self.problem and self.problem._program.of_constraint("activities", self)  # type: ignore

    @property
    def dual(self) -> float | None:
        return self.problem and self.problem._with_duals().of_constraint("duals", self)  # type: ignore

    def _set_lb(self, bound: float | None) -> None:
        interface.Constraint.lb.fset(self, bound)
        if self.problem is not None:
            self.problem._program.update_sides(self)

    def _set_ub(self, bound: float | None) -> None:
        interface.Constraint.ub.fset(self, bound)
        if self.problem is not None:
            self.problem._program.update_sides(self)

    def _set_name(self, name: str) -> None:
        interface.Constraint.name.fset(self, name)
        if self.problem is not None:
            self.problem._program.discard()

    lb = interface.Constraint.lb.setter(_set_lb)
    ub = interface.Constraint.ub.setter(_set_ub)
    name = interface.Constraint.name.setter(_set_name)


class Objective(_Linear, interface.Objective):  # type: ignore[misc]
    def __init__(self, expression: Any, *arguments: Any, **named: Any) -> None:
        super().__init__(expression, *arguments, **named)
        self._constant, self._terms = terms_of(self._expression)

    @property
    def value(self) -> float | None:
        return self.problem and self.problem._program.objective_value()  # type: ignore

    def _pass_on(self, changed: Terms) -> None:
        self.problem._program.update_costs(changed)


def _setting(name: str) -> Any:
    """optlang copies a configuration by its properties."""
    def store(owner: Configuration, value: object) -> None:
        owner._settings[name] = value

    return property(lambda owner: owner._settings[name], store)


class Configuration(interface.MathematicalProgrammingConfiguration):  # type: ignore[misc]
    """`options` holds further arguments of parallellp.Model.solve, such as {"threads": 1}."""

    presolve, verbosity, timeout, options = map(_setting, ("presolve", "verbosity", "timeout", "options"))

    def __init__(
        self,
        problem: Model | None = None,
        presolve: bool | str = "auto",
        verbosity: int = 0,
        timeout: float | None = None,
        tolerances: Mapping[str, float] | None = None,
        options: Mapping[str, Any] | None = None,
    ) -> None:
        self._tolerances = {"feasibility": 1e-7, "optimality": 1e-7, "integrality": 1e-6}
        self._tolerances.update(item for item in (tolerances or {}).items() if item[0] in self._tolerances)
        self._settings: dict[str, Any] = {
            "presolve": presolve, "verbosity": verbosity, "timeout": timeout, "options": dict(options or {}),
        }
        super().__init__(problem)

    def __getstate__(self) -> dict[str, Any]:
        return {**self._settings, "tolerances": self._tolerances}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)

    def _tolerance_functions(self) -> dict[str, Any]:
        values = self._tolerances
        return {name: (partial(values.__getitem__, name), partial(values.__setitem__, name)) for name in values}

    def _arguments(self) -> dict[str, Any]:
        """A tolerance says what is acceptable, so one that is looser than the solver's own aim changes nothing."""
        return {
            "tolerance": min(self._tolerances["feasibility"], self._tolerances["optimality"], DEFAULT_TOLERANCE),
            "presolve": bool(self.presolve), "time_limit": self.timeout, "log": self.verbosity > 1,
            "defer_conflict": True, **self.options,
        }


class Model(interface.Model):  # type: ignore[misc]
    """`problem` is the parallellp.Model, to be read and not edited. After a solve, `result` holds the whole Result."""

    @classmethod
    def from_lp(cls, text: str) -> Model:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.lp")
            path.write_text(text, encoding="utf-8")
            return cls(problem=_model.Model.read(path))

    def to_lp(self) -> str:
        if self.is_integer:
            warnings.warn("the text is of the relaxation, with no integer variables", stacklevel=2)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "model.lp")
            self.problem.write(path)
            return path.read_text(encoding="utf-8")

    @property
    def problem(self) -> _model.Model:
        self.update()
        return self._program.model_of(self._variables, self._constraints, self.objective)

    @property
    def result(self) -> Any:
        return self._program.result

    @property
    def is_integer(self) -> bool:
        self.update()
        return bool(self._program.integers_among(self._variables))

    def optimize(self) -> str:
        """With integer variables, the relaxation is solved. Its answer counts only if it is the model's own too."""
        self._status = None
        self._program.solve(self.problem, self.configuration._arguments())
        self._program.require_whole_numbers(self.configuration.tolerances.integrality)
        self._status = STATUSES[self.result.status]
        return self._status  # type: ignore[no-any-return]

    def _set_objective(self, objective: Objective) -> None:
        dropped = dict.fromkeys(self._objective._terms, 0.0)
        interface.Model.objective.fset(self, objective)
        self._program.update_costs({**dropped, **objective._terms})

    objective = interface.Model.objective.setter(_set_objective)

    def __getstate__(self) -> dict[str, Any]:
        """Arrays, since optlang's own JSON spends most of a copy on expressions."""
        return {
            "name": self.name, "problem": self.problem, "configuration": self.configuration.__getstate__(),
            "variables": [(it.lb, it.ub, it.type) for it in self._variables], "objective": self.objective.name,
            "constraints": [(it.lb, it.ub, it._constant) for it in self._constraints],
            "status": self._status, "solution": self._program.solution(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__init__(name=state["name"])
        problem = state["problem"].copy()
        self._fill(problem, state["variables"], state["constraints"])
        self.objective.name, self._status = state["objective"], state["status"]
        self.configuration = Configuration(self, **state["configuration"])
        self._program.adopt(problem, self._variables, self._constraints, state["solution"])

    def _initialize_problem(self) -> None:
        self._program = Program()

    def _initialize_model_from_problem(self, problem: object) -> None:
        if not isinstance(problem, _model.Model):
            raise TypeError(f"problem must be a parallellp.Model, not {type(problem).__name__}")

        def bounds(lower: Any, upper: Any, last: object) -> list[tuple[Any, ...]]:
            return [(*(None if abs(it) == float("inf") else it for it in pair), last) for pair in zip(lower, upper)]

        self._initialize_problem()
        self._fill(
            problem, bounds(problem.lower.tolist(), problem.upper.tolist(), "continuous"),
            bounds(problem.row_lower.tolist(), problem.row_upper.tolist(), 0.0),
        )

    def _fill(self, problem: _model.Model, columns: list[tuple[Any, ...]], rows: list[tuple[Any, ...]]) -> None:
        variables = [Variable(name, type=kind) for name, (_, _, kind) in zip(problem.column_names, columns)]
        for variable, (lower, upper, _) in zip(variables, columns):
            variable.set_bounds(lower, upper)
        self._add_variables(variables)
        matrix = problem.matrix.tocsr()
        starts, entries = matrix.indptr, list(zip(matrix.indices.tolist(), matrix.data.tolist()))
        for row, (name, (lower, upper, constant)) in enumerate(zip(problem.row_names, rows)):
            constraint = Constraint(symbolics.Zero, lb=lower, ub=upper, name=name, sloppy=True)
            constraint._terms = {variables[column]: entry for column, entry in entries[starts[row]:starts[row + 1]]}
            constraint._constant, constraint._expression = constant, None
            self._add_constraints([constraint])
        self.objective = Objective(problem.constant, direction=problem.sense)
        self.objective.set_linear_coefficients(dict(zip(variables, problem.cost.tolist())))

    def _with_duals(self) -> Program:
        if self.is_integer:
            raise ValueError("duals are not defined for a model with integer variables")
        return self._program

    def _get_primal_values(self) -> list[float | None]:
        return self._program.of_variables("x", self.variables)

    def _get_reduced_costs(self) -> list[float | None]:
        return self._with_duals().of_variables("reduced_costs", self.variables)

    def _get_constraint_values(self) -> list[float | None]:
        return self._program.of_constraints("activities", self.constraints)

    def _get_shadow_prices(self) -> list[float | None]:
        return self._with_duals().of_constraints("duals", self.constraints)

    def _set_variable_bounds_on_problem(self, lower: list[Any], upper: list[Any]) -> None:
        self._program.update_bounds({variable for variable, _ in lower + upper if variable.problem is self})

    def _add_variables(self, variables: list[Variable]) -> None:
        self._program.discard()
        super()._add_variables(variables)

    def _add_constraints(self, constraints: list[Constraint], sloppy: bool = False) -> None:
        """The terms name the variables, so optlang need not search the expressions for them."""
        self._program.discard()
        for constraint in constraints:
            self._add_variables([variable for variable in constraint._terms if variable.problem is not self])
        super()._add_constraints(constraints, sloppy=True)

    def _remove_variables(self, variables: list[Variable]) -> None:
        gone = self._take_out(variables, self._variables)
        for variable in gone:
            variable.problem = None
            del self._variables_to_constraints_mapping[variable.name]
        for owner in (self._objective, *self._constraints):
            owner._drop(gone)

    def _remove_constraints(self, constraints: list[Constraint]) -> None:
        for constraint in self._take_out(constraints, self._constraints):
            constraint.problem = None

    def _take_out(self, parts: list[Any], container: Any) -> set[Any]:
        """In one pass, where the container would take one for each part."""
        for part in parts:
            if part.name not in container:
                raise LookupError(f"{part.name} is not in the model")
        self._program.discard()
        gone = {container[part.name] for part in parts}
        kept = [part for part in container if part not in gone]
        container.clear()
        container.extend(kept)
        return gone
