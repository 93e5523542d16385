import copy
import pathlib
import pickle
import shutil

import numpy as np
import pytest
import scipy.sparse
from numpy.testing import assert_allclose, assert_array_equal

from parallellp import BasisStatus, Model, SolverError


def test_an_optimum_has_its_duals_basis_and_ranges(workshop):
    result = workshop.solve(ranging=True)
    assert (result.status, result.objective, result.ray, result.conflict) == ("optimal", 1600, None, None)
    assert_allclose([result.x, result.activities, result.duals], [[10, 30], [120, 130], [9, 4]])
    assert_array_equal(result.basis, [[BasisStatus.BASIC] * 2, [BasisStatus.UPPER] * 2])
    assert_allclose(result.ranging, [[40, 70 / 3], [90, 52.5], [95, 80], [195, 140 + 20 / 3]])
    assert workshop.solve().ranging is None


def test_a_conflict_and_a_ray(workshop):
    workshop.set_column_bounds(0, lower=25)
    result = workshop.solve()
    assert result.conflict == ([(0, "upper")], [(0, "lower"), (1, "lower")], True)
    assert result.status == "infeasible" and "oak" in result.message
    workshop.remove_rows(slice(None))
    result = workshop.solve()
    assert result.status == "unbounded" and result.ray[0] > 0 == result.ray[1]


@pytest.mark.parametrize("seed", range(4))
def test_edits_give_the_model_that_numpy_gives_and_the_same_optimum(seed):
    random = np.random.default_rng(seed)
    matrix, cost, upper, rhs = random.random((6, 8)), random.normal(size=8), np.ones(8), np.ones(6)
    model = Model(cost, matrix, row_upper=rhs, upper=upper)
    for edit in random.integers(8, size=60):
        (i, j), new = random.integers(matrix.shape), random.random()
        if edit == 0:
            model.set_costs(j, -new)
            cost[j] = -new
        elif edit == 1:
            model.set_column_bounds([j - cost.size], upper=new)
            upper[j] = new
        elif edit == 2:
            model.set_row_bounds(rhs > new, upper=new)
            rhs = np.minimum(rhs, new)
        elif edit == 3:
            matrix[i] = random.integers(2, size=cost.size)
            model.set_coefficients(i, slice(None), matrix[i])
        elif edit == 4:
            rows = random.random((2, cost.size))
            assert model.add_rows(scipy.sparse.csr_array(rows), upper=new) == range(rhs.size, rhs.size + 2)
            matrix, rhs = np.vstack((matrix, rows)), np.append(rhs, [new, new])
        elif edit == 5:
            column = random.random((rhs.size, 1))
            model.add_columns(-new, column, upper=1)
            matrix, cost, upper = np.hstack((matrix, column)), np.append(cost, -new), np.append(upper, 1)
        elif edit == 6 and rhs.size > 1:
            model.remove_rows([i, i])
            matrix, rhs = np.delete(matrix, i, 0), np.delete(rhs, i)
        elif edit == 7 and cost.size > 1:
            model.remove_columns(j)
            matrix, cost, upper = np.delete(matrix, j, 1), np.delete(cost, j), np.delete(upper, j)
        assert_array_equal(model.matrix.toarray(), matrix)
        afresh = Model(cost, matrix, row_upper=rhs, upper=upper).solve()
        assert model.solve().objective == pytest.approx(afresh.objective, abs=1e-9)


def test_a_solve_starts_from_the_last_basis_or_a_given_one(qap):
    model = Model.read(qap[0])
    first, again = model.solve(), model.solve()
    given = Model.read(qap[0]).solve(basis=first.basis)
    assert first.iterations > 0
    assert (again.iterations, again.pivots, given.iterations, given.pivots) == (0, 0, 0, 0)


@pytest.mark.parametrize("copy_of", [Model.copy, copy.copy, copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))])
def test_a_copy_keeps_the_basis_through_edits_and_is_edited_apart(qap, copy_of):
    model = Model.read(qap[0])
    optimum = model.solve().objective
    model.add_rows(np.ones((1, model.shape[1])), upper=1e6, names=["loose"])
    other = copy_of(model)
    assert copy_of(model).solve(crossover=False).iterations > 0
    result = other.solve()
    assert (result.objective, result.iterations, result.pivots) == (pytest.approx(optimum), 0, 0)
    other.set_row_bounds("loose", upper=0)
    assert (other.solve().status, model.solve().status) == ("infeasible", "optimal")


def test_a_basis_passes_by_names_from_a_file_or_another_model(workshop, tmp_path):
    with pytest.raises(SolverError, match="no basis"):
        workshop.write_basis(tmp_path / "optimal.bas")
    workshop.set_column_bounds("chairs", upper=15)
    workshop.solve()
    workshop.write_basis(tmp_path / "optimal.bas")
    for basis in (workshop, None):
        turned = Model(
            [30, 70], [[3, 4], [2, 6]], row_upper=[130, 120], upper=[15, np.inf], sense="max",
            column_names=["chairs", "tables"], row_names=["hours", "oak"],
        )
        if basis is None:
            turned.read_basis(tmp_path / "optimal.bas")
        result = turned.solve(basis=basis, presolve=False)
        assert (result.objective, result.iterations, result.pivots) == (1500, 0, 0)


def test_rows_and_columns_are_added_and_picked_by_name(workshop):
    assert (workshop.column_index("chairs"), workshop.row_index("hours")) == (1, 1)
    workshop.add_columns([1, 50], [[1, 1], [0, 1]], upper=2, names=["pegs", "stools"])
    workshop.add_rows([[0, 1, 0, 1]], upper=17, names=["seats"])
    workshop.remove_columns("pegs")
    workshop.set_costs(np.array(["tables", "stools"]), [71, 60])
    workshop.set_coefficients("oak", ["stools"], 0)
    assert (workshop.column_names, workshop.row_names) == (["tables", "chairs", "stools"], ["oak", "hours", "seats"])
    result = workshop.solve()
    assert (result.objective, result.x[workshop.column_index("stools")]) == (pytest.approx(1635), 2)


def test_a_change_of_sense_keeps_the_constant(workshop):
    workshop.set_objective("max", 5)
    workshop.set_objective("min")
    assert workshop.solve().objective == 5


def test_a_repair_makes_the_model_feasible(workshop):
    workshop.set_column_bounds("tables", lower=40)
    workshop.add_rows([[0, 1]], lower=45)
    repair = workshop.solve().repair
    assert repair == [(0, "upper", 120), (2, "lower", -45), (1, "upper", 30)]
    for row, side, change in repair:
        workshop.set_row_bounds(row, **{side: getattr(workshop, f"row_{side}")[row] + change})
    assert (workshop.solve().status, workshop.solve().repair) == ("optimal", None)


def test_a_deferred_conflict_is_that_of_the_model_as_it_was_solved(workshop):
    workshop.solve()
    workshop.set_column_bounds("tables", lower=25)
    lines, result = [], workshop.solve()
    pickled = pickle.dumps(result)
    assert "conflict" not in vars(result)
    workshop.remove_rows("oak")
    assert workshop.solve(log=lines.append).status == "optimal"
    heard = len(lines)
    for read in (result, pickle.loads(pickled), pickle.loads(pickle.dumps(result))):
        assert read.conflict == ([(0, "upper")], [(0, "lower"), (1, "lower")], True)
        assert read.repair == [(0, "upper", 30)]
    assert len(lines) == heard


def test_a_pivot_limit_stops_the_simplex_method_and_the_log_shows_it(qap, capsys):
    stopped = Model.read(qap[0]).solve(method="simplex", pivot_limit=5)
    assert (stopped.status, stopped.pivots) == ("iteration_limit", 5)
    result = Model.read(qap[0]).solve(method="simplex", log=True)
    log = capsys.readouterr().out
    assert "Simplex" in log and f"{result.pivots:,} pivots" in log and "Status: optimal" in log


def test_a_copy_and_a_file_keep_the_model(workshop, tmp_path):
    workshop.set_objective("max", 0.1)
    workshop.write(tmp_path / "model.lp.gz")
    for other in (copy.copy(workshop), Model.read(tmp_path / "model.lp.gz")):
        for name in "sense constant cost lower upper row_lower row_upper column_names row_names".split():
            assert_array_equal(getattr(other, name), getattr(workshop, name))
        assert other.solve().objective == 1600.1


def test_a_stochastic_program_is_read_as_its_expansion(tmp_path):
    examples = pathlib.Path(__file__).parents[3] / "examples"
    model = Model.read(examples / "orchard.smps")
    result = model.solve()
    decisions = dict(zip(model.column_names, result.x))
    assert result.status == "optimal" and model.column_names[-1].endswith("@6")
    assert_allclose([decisions["contract"], decisions["press"]], [50, 200 / 3])
    assert Model.read(examples / "orchard.cor").solve().objective == result.objective
    for suffix in ("cor", "tim"):
        shutil.copy(examples / f"orchard.{suffix}", tmp_path)
    with pytest.raises(SolverError, match="also needs 'orchard.sto'"):
        Model.read(tmp_path / "orchard.cor")


def test_reading_warns_and_names_the_line_of_a_fault(tmp_path):
    path = tmp_path / "model.lp"
    path.write_text("Minimize\n x\nSubject To\n 2 x >= 1\nGeneral\n x\nEnd\n")
    with pytest.warns(UserWarning, match="integer"):
        assert Model.read(path).solve().x == [0.5]
    path.write_text("Minimize\n x\nSubject To\n 2 x >= >=\nEnd\n")
    with pytest.raises(SolverError, match="model.lp:4: error"):
        Model.read(path)


@pytest.mark.parametrize("wrong, kind, text", [
    (lambda model: Model([1, 2], [[1]]), ValueError, "cost has the shape"),
    (lambda model: Model([1], [[np.nan]]), ValueError, r"coefficients\[0\] cannot be NaN"),
    (lambda model: Model([1], sense="most"), ValueError, "'min' or 'max'"),
    (lambda model: Model([1, 2], column_names=["a", "a"]), ValueError, "twice"),
    (lambda model: model.set_costs(2, 1), IndexError, "2 columns"),
    (lambda model: model.set_costs(0.5, 1), IndexError, "whole numbers"),
    (lambda model: model.set_costs([0, 1], [1, np.inf]), ValueError, r"cost\[1\]"),
    (lambda model: model.add_rows([[1, 2, 3]]), ValueError, "3 columns"),
    (lambda model: model.add_rows(np.eye(2), upper=0, names=["new", "oak"]), ValueError, "'oak' is used twice"),
    (lambda model: model.add_columns([1, 1], names=["new", "new"]), ValueError, "'new' is used twice"),
    (lambda model: model.add_columns([1, 1], names=["new"]), ValueError, "needs 2"),
    (lambda model: model.set_costs(["tables", "oak"], 0), KeyError, "columns is named 'oak'"),
    (lambda model: model.remove_rows(["oak", 1]), IndexError, "all names"),
    (lambda model: model.solve(log=lambda line: 1 / 0), ZeroDivisionError, "zero"),
    (lambda model: model.cost.fill(0), ValueError, "read-only"),
    (lambda model: model.solve(basis=([0], [0])), ValueError, "basis"),
    (lambda model: model.solve(treads=2), ValueError, "did you mean 'threads'"),
    (lambda model: model.solve(threads=0), ValueError, "from 1 to"),
    (lambda model: model.solve(ranks=0), ValueError, "ranks"),
    (lambda model: model.solve(ranks=2, launcher="no-such-launcher"), SolverError, "cannot run"),
    (lambda model: model.solve(presolve=False, progress=lambda it: 1 / 0), ZeroDivisionError, "zero"),
])
def test_a_mistake_is_named_and_changes_nothing(workshop, wrong, kind, text):
    with pytest.raises(kind, match=text):
        wrong(workshop)
    assert workshop.solve().objective == 1600


def test_progress_hears_each_iteration_and_can_stop(qap):
    heard = []
    result = Model.read(qap[0]).solve(progress=lambda it: heard.append(it) or it.number == 2)
    assert [it.number for it in heard] == [0, 1, 2]
    assert result.status == "interrupted" and result.x is not None


def test_a_model_can_grow_from_nothing():
    model = Model()
    assert model.solve().objective == 0
    model.add_columns([1, 2])
    model.add_rows([[1, 1]], lower=3)
    assert_array_equal(model.solve().x, [3, 0])


def test_a_solve_that_outlasts_its_brief_attempt_goes_on(generate):
    """The first solves after an edit take no pivot. The last takes more than are tried on the caller's thread."""
    model = Model.read(generate("staircase", 150))
    first = model.solve()
    assert [model.solve().pivots for _ in range(2)] == [0, 0]
    model.set_costs(slice(None), np.random.default_rng(1).permutation(abs(model.cost)))
    result = model.solve()
    assert (result.status, first.status) == ("optimal", "optimal")
    assert result.objective == pytest.approx(model.copy().solve(basis=Model()).objective)


def test_a_result_keeps_its_vectors_whenever_they_are_first_read(workshop):
    result = workshop.solve()
    workshop.set_row_bounds("oak", upper=60)
    workshop.solve()
    for it in (pickle.loads(pickle.dumps(result)), result):
        assert (it.x.tolist(), it.activities.tolist(), it.duals.tolist()) == ([10, 30], [120, 130], [9, 4])
        assert it.x is it.x and it.basis.rows.tolist() == [BasisStatus.UPPER] * 2
