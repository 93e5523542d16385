"""linprog against SciPy's own tests, and against SciPy's own answers and exceptions."""

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from numpy.testing import assert_allclose
from scipy.optimize import OptimizeWarning
from scipy.optimize.tests import test_linprog as scipys

from parallellp import linprog


class TestAsSciPyDoes(scipys.LinprogCommonTests):
    method = "highs"
    options = {}

    @pytest.fixture(autouse=True)
    def use_ours(self, monkeypatch):
        monkeypatch.setattr(scipys, "linprog", linprog)

    # SciPy's HiGHS fails the same two, which are written for its other methods.
    @pytest.mark.xfail(raises=NotImplementedError, strict=True)
    def test_callback(self):
        super().test_callback()

    @pytest.mark.xfail(raises=NotImplementedError, strict=True)
    def test_integrality_without_highs(self):
        super().test_integrality_without_highs()


def random_problem(seed):
    random = np.random.default_rng(seed)
    columns, inequalities, equalities = random.integers(3, 12), random.integers(0, 8), random.integers(0, 3)
    lower = np.where(random.random(columns) < 0.2, -np.inf, -random.random(columns))
    upper = np.where(random.random(columns) < 0.4, np.inf, random.random(columns))
    form = (np.asarray, scipy.sparse.csr_matrix, scipy.sparse.coo_array)[seed % 3]
    return dict(
        c=random.normal(size=columns), bounds=np.column_stack((lower, upper)),
        A_ub=form(random.normal(size=(inequalities, columns))), b_ub=random.normal(size=inequalities),
        A_eq=form(random.normal(size=(equalities, columns))), b_eq=random.normal(size=equalities),
    )


@pytest.mark.parametrize("method", ["highs", "highs-ds", "highs-ipm"])
def test_every_field_agrees_with_scipy(method):
    statuses = set()
    for seed in range(100):
        ours = linprog(**random_problem(seed), method=method)
        theirs = scipy.optimize.linprog(**random_problem(seed), options={"presolve": False})
        assert (ours.status, ours.success) == (theirs.status, theirs.success)
        assert set(theirs) <= set(ours)
        statuses.add(ours.status)
        if not ours.success:
            assert ours.x is ours.fun is ours.slack is ours.lower.marginals is None
            continue
        for field in ("x", "fun", "slack", "con"):
            assert_allclose(ours[field], theirs[field], atol=1e-8)
        for part in ("ineqlin", "eqlin", "lower", "upper"):
            assert_allclose(ours[part].marginals, theirs[part].marginals, atol=1e-8)
            assert_allclose(ours[part].residual, theirs[part].residual, atol=1e-8)
    assert statuses == {0, 2, 3}


@pytest.mark.parametrize("wrong", [
    {"c": None}, {"c": []}, {"c": "ab"}, {"c": [[1, 2], [3, 4]]}, {"c": [1, None]}, {"c": [1, np.inf]},
    {"A_ub": [[1, 2]]}, {"b_ub": [1]}, {"A_ub": [1, 2], "b_ub": 1}, {"A_ub": [[1, 2], [1]], "b_ub": [1, 1]},
    {"A_ub": [[1, 2]], "b_ub": np.inf}, {"A_eq": [[1, np.nan]], "b_eq": 1}, {"A_eq": [["a", "b"]], "b_eq": 1},
    {"A_eq": scipy.sparse.eye(2) * np.inf, "b_eq": [1, 1]}, {"A_eq": scipy.sparse.eye(3), "b_eq": [1, 1, 1]},
    {"bounds": [(0, 1)] * 3}, {"bounds": "ab"}, {"bounds": {"a": 1}}, {"bounds": np.zeros((2, 2, 2))},
    {"x0": [1, 2, 3]}, {"method": "guess"}, {"callback": print},
], ids=str)
@pytest.mark.filterwarnings("ignore")
def test_bad_input_raises_what_scipy_raises(wrong):
    with pytest.raises(Exception) as theirs:
        scipy.optimize.linprog(**{"c": [1, 1], **wrong})
    with pytest.raises(theirs.type):
        linprog(**{"c": [1, 1], **wrong})


@pytest.mark.parametrize("option", [{"maxiter": -1}, {"presolve": -1}, {"dual_feasibility_tolerance": -1}, {"spam": 1}])
def test_a_bad_option_is_left_out_with_a_warning(option):
    with pytest.warns(OptimizeWarning, match=next(iter(option))):
        assert linprog([1], options=option).success


@pytest.mark.filterwarnings("error")
def test_options_reach_the_solver(capsys):
    problem = dict(c=[-70, -30], A_ub=[[6, 2], [4, 3]], b_ub=[120, 130])
    stopped = linprog(**problem, options={"time_limit": 0, "presolve": False})
    assert (stopped.status, stopped.message[:10]) == (1, "Time limit")
    interior = linprog(**problem, options={"crossover": "off", "threads": 1, "ipm_optimality_tolerance": 1e-2})
    assert interior.success and interior.nit < linprog(**problem, options={"disp": True, "maxiter": 1e3}).nit
    assert "Status: optimal" in capsys.readouterr().out


def test_maxiter_counts_the_pivots_of_the_simplex_method():
    cost, *matrix = np.random.default_rng(0).random((31, 30))
    stopped = linprog(-cost, matrix, np.ones(30), method="highs-ds", options={"maxiter": 1})
    assert (stopped.status, stopped.nit) == (1, 1)


def test_an_older_method_calls_back_at_the_end_and_relaxes_integers():
    heard = []
    with pytest.warns(OptimizeWarning, match="relaxation"):
        result = linprog([-1], [[2]], [3], method="revised simplex", callback=heard.append, integrality=1)
    assert result.x == [1.5] and [it.fun for it in heard] == [-1.5]
