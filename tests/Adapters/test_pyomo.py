import numpy as np
import pyomo.environ as pyo
import pytest
from pyomo.contrib.solver.common import factory, util

import parallellp.pyomo  # noqa: F401


@pytest.fixture
def workshop():
    model = pyo.ConcreteModel()
    model.stock, model.price = pyo.Param(initialize=120, mutable=True), pyo.Param(initialize=70, mutable=True)
    model.tables, model.chairs, model.stools = (pyo.Var(bounds=(0, most)) for most in (None, 40, 9))
    model.oak = pyo.Constraint(expr=6 * model.tables + 2 * model.chairs + model.stools <= model.stock)
    model.hours = pyo.Constraint(expr=-130 <= -4 * model.tables - 3 * model.chairs)
    worth = model.price * model.tables + 30 * model.chairs + model.stools + 5
    model.worth = pyo.Objective(expr=worth, sense=pyo.maximize)
    model.dual, model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


@pytest.mark.parametrize("name, options", [("parallellp", {}), ("parallellp", {"ranks": 2}), ("asl:plp", {})])
def test_values_duals_and_reduced_costs(workshop, name, options):
    assert pyo.check_optimal_termination(pyo.SolverFactory(name).solve(workshop, options=options))
    assert (workshop.tables.value, workshop.chairs.value, workshop.worth()) == (10, 30, 1605)
    assert (workshop.dual[workshop.oak], workshop.dual[workshop.hours], workshop.rc[workshop.stools]) == (9, -4, -8)


def test_a_second_solve_is_warm(workshop, capsys):
    solver = pyo.SolverFactory("parallellp")
    solver.solve(workshop)
    workshop.stock.value = 121
    assert solver.solve(workshop, tee=True).problem.lower_bound == 1614
    assert (solver.result.iterations, solver.result.pivots) == (0, 0) and "Status: optimal" in capsys.readouterr().out
    assert solver.get_duals([workshop.oak]) == {workshop.oak: 9} and solver.get_reduced_costs()[workshop.stools] == -8


def test_an_infeasible_model_is_reported_with_its_conflict(workshop):
    solver = pyo.SolverFactory("parallellp")
    solver.solve(workshop)
    workshop.tables.setlb(25)
    assert solver.solve(workshop).solver.termination_condition == pyo.TerminationCondition.infeasible
    assert len(workshop.dual) == 0
    blamed = [(part.name, side) for part, side in solver.conflict()]
    assert blamed == [("oak", "upper"), ("tables", "lower"), ("chairs", "lower"), ("stools", "lower")]
    with pytest.raises(util.NoOptimalSolutionError, match="infeasible.*oak"):
        factory.SolverFactory("parallellp").solve(workshop)


def test_a_solution_can_be_loaded_later(workshop):
    results = pyo.SolverFactory("parallellp").solve(workshop, load_solutions=False)
    assert workshop.tables.value is None
    results = factory.SolverFactory("parallellp").solve(workshop, load_solutions=False, threads=1, time_limit=60)
    results.solution_loader.load_vars()
    assert (workshop.tables.value, results.incumbent_objective) == (10, 1605)


def test_a_refusal_leaves_the_solver_usable(workshop):
    solver = pyo.SolverFactory("parallellp")
    solver.solve(workshop)
    workshop.curve = pyo.Constraint(expr=workshop.tables * workshop.chairs <= 150)
    with pytest.raises(util.IncompatibleModelError, match="curve is not linear"):
        solver.solve(workshop)
    workshop.chairs.fix(15)
    solver.solve(workshop)
    assert workshop.tables.value == 10
    workshop.stools.domain = pyo.Integers
    with pytest.raises(util.IncompatibleModelError, match="stools is an integer"):
        solver.solve(workshop)


@pytest.mark.parametrize("seed", range(6))
def test_updates_give_what_highs_gives_afresh(seed):
    random, model = np.random.default_rng(seed), pyo.ConcreteModel()
    model.p = pyo.Param(range(5), initialize=1.0, mutable=True)
    model.x = pyo.Var(range(6), bounds=(-1, model.p[0]))
    model.shared, model.rows = pyo.Expression(expr=model.x[0]), pyo.ConstraintList()

    def number():
        return model.p[int(random.integers(5))] if random.random() < 0.3 else random.normal()

    def linear():
        terms = [number() * model.x[j] for j in random.choice(6, 3, replace=False).tolist()]
        return sum(terms) + 0.2 * number() + int(random.integers(2)) * model.shared

    def relation():
        return [linear() <= model.p[1], linear() >= -1, (-2, linear(), 1 + model.p[2])][random.integers(3)]

    model.aim, solver = pyo.Objective(expr=linear()), pyo.SolverFactory("parallellp")
    model.rows.add(relation())
    for edit in random.integers(10, size=40).tolist():
        variable, row = model.x[int(random.integers(6))], model.rows[1 + int(random.integers(len(model.rows)))]
        [
            lambda: model.p[int(random.integers(5))].set_value(random.random()),
            lambda: model.rows.add(relation()),
            row.deactivate,
            row.activate,
            lambda: row.set_value(relation()),
            lambda: variable.unfix() if variable.fixed else variable.fix(random.random() / 4),
            lambda: variable.setub(number() ** 2),
            lambda: model.aim.set_value(linear()),
            lambda: model.aim.set_sense(-model.aim.sense),
            lambda: model.shared.set_value(number() * variable),
        ][edit]()
        afresh = factory.SolverFactory("highs").solve(
            model, load_solutions=False, raise_exception_on_nonoptimal_result=False).incumbent_objective
        assert pyo.check_optimal_termination(solver.solve(model)) == (afresh is not None)
        if afresh is not None:
            assert solver.result.objective == pytest.approx(afresh) == model.aim()
