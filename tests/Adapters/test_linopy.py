import pickle

import linopy
import numpy as np
import pandas
import pytest
from numpy.testing import assert_allclose

import parallellp.linopy


@pytest.fixture
def workshop():
    """It is closed on the second day, so labels and positions differ."""
    model, days = linopy.Model(), pandas.Index(["mon", "tue", "wed"], name="day")
    open_on = pandas.Series([True, False, True], days)
    tables, chairs = (model.add_variables(0, coords=[days], name=name, mask=open_on) for name in ("tables", "chairs"))
    model.add_constraints(6 * tables + 2 * chairs <= 120, name="oak", mask=open_on)
    model.add_constraints(-4 * tables - 3 * chairs >= -130, name="hours", mask=open_on)
    model.add_objective((70 * tables + 30 * chairs).sum(), sense="max")
    return model


def test_values_duals_and_the_solvers_attributes(workshop):
    assert workshop.solve("parallellp", threads=1) == ("ok", "optimal") and workshop.objective.value == 3200
    found = [workshop.variables["chairs"].solution, *(workshop.constraints[name].dual for name in ("oak", "hours"))]
    assert_allclose(found, np.outer([30, 9, -4], [1, np.nan, 1]))
    assert (workshop.solver_name, workshop.solver_model.shape) == ("parallellp", (4, 4))
    assert isinstance(workshop.solver_model, parallellp.Model)
    assert pickle.loads(pickle.dumps(workshop)).objective.value == 3200


def test_a_conflict_is_in_the_modellers_names(workshop, capsys):
    workshop.solve("parallellp")
    with pytest.raises(ValueError, match="optimal"):
        workshop.compute_infeasibilities()
    order = workshop.add_constraints(1 * workshop.variables["tables"].sel(day="wed") >= 25, name="order")
    assert workshop.solve(solver_name="parallellp") == ("warning", "infeasible")
    oak = workshop.constraints["oak"].labels.sel(day="wed").item()
    assert workshop.compute_infeasibilities() == [oak, order.labels.item()]
    assert workshop.solver_model.conflicting_variables() == [workshop.variables["chairs"].labels.sel(day="wed").item()]
    assert f"c{oak}" in workshop.solver_model.result.message
    workshop.print_infeasibilities()
    printed = capsys.readouterr().out
    assert "oak[wed]" in printed and "order" in printed and "hours" not in printed and "[mon]" not in printed


def test_a_second_solve_is_warm_after_a_change_of_shape(workshop):
    workshop.solve("parallellp")
    workshop.add_constraints(1 * workshop.variables["chairs"].sel(day="wed") <= 15)
    workshop.solve("parallellp")
    result = workshop.solver_model.result
    assert (workshop.objective.value, result.iterations, result.pivots) == (3100, 0, 1)


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_the_files(workshop, tmp_path, capsys, suffix):
    problem, log, basis = (tmp_path / name for name in (f"problem.{suffix}", "solve.log", "optimal.bas"))
    workshop.solve("parallellp", problem_fn=problem, log_fn=log, basis_fn=basis, log_to_console=False)
    assert "Status: optimal" in log.read_text() and capsys.readouterr().out == ""
    assert parallellp.Model.read(problem).solve().objective == 3200
    workshop.solver_model = None
    workshop.solve("parallellp", warmstart_fn=str(basis), log_to_console=True)
    result = workshop.solver_model.result
    assert (result.iterations, result.pivots) == (0, 0) and "Status: optimal" in capsys.readouterr().out


def test_integers_are_refused(workshop):
    workshop.add_variables(binary=True)
    with pytest.raises(ValueError, match="integer"):
        workshop.solve("parallellp")


def test_a_model_with_no_constraints():
    model = linopy.Model()
    model.add_objective(2 * model.add_variables(3, 4))
    assert model.solve("parallellp") == ("ok", "optimal") and model.objective.value == 6
