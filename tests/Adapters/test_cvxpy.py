import cvxpy as cp
import numpy as np
import pytest
from cvxpy.tests.solver_test_helpers import StandardTestLPs
from numpy.testing import assert_allclose

from parallellp.cvxpy import ParallelLp


def test_values_duals_statuses_and_refusals():
    x, oak = cp.Variable(3), cp.Parameter(value=120)
    rows = [6 * x[0] + 2 * x[1] <= oak, 130 >= 4 * x[0] + 3 * x[1], x[2] == 2, x >= 0]
    problem = cp.Problem(cp.Maximize([70, 30, 5] @ x + 1), rows)
    assert problem.solve(solver=ParallelLp(), threads=1) == pytest.approx(1611)
    assert_allclose([*x.value, *(row.dual_value for row in rows[:3])], [10, 30, 2, 9, 4, 5])
    oak.value = 121
    assert problem.solve(solver=ParallelLp(), warm_start=True) == pytest.approx(1620)
    assert (problem.solver_stats.num_iters, problem.solver_stats.extra_stats.pivots) == (0, 0)
    oak.value = -1
    assert problem.solve(solver=ParallelLp(), ranks=2) == -np.inf and problem.status == cp.INFEASIBLE
    assert cp.Problem(cp.Minimize(cp.sum(x))).solve(solver=ParallelLp()) == -np.inf
    assert cp.Problem(cp.Minimize(cp.norm1(x[0] - np.array([1, 2, 9])))).solve(solver=ParallelLp()) == pytest.approx(8)
    for refused in (cp.Minimize(cp.norm2(x)), cp.Minimize(cp.abs(cp.Variable(integer=True)))):
        with pytest.raises(cp.SolverError):
            cp.Problem(refused).solve(solver=ParallelLp())


@pytest.mark.parametrize("number", range(7))
def test_cvxpys_own_linear_programs(number):
    """The eighth is for one solver that has higher precision."""
    getattr(StandardTestLPs, f"test_lp_{number}")(solver=ParallelLp())


@pytest.mark.parametrize("seed", range(40))
def test_duals_prove_the_optimum_or_that_there_is_no_point(seed):
    """Most rows are on one variable. Some of those repeat a bound, and some cross one."""
    random = np.random.default_rng(seed)
    singles = np.vstack([sign * np.diag(random.choice([0.5, 1, 3], 4)) for sign in (1, -1, 1, -1)])
    below, equal = np.vstack((random.integers(-3, 4, (3, 4)), singles)), random.integers(-3, 4, (1, 4))
    sides, side, cost = random.choice([-1, 0, 1, 3, 6], 19, p=[0.06, 0.1, 0.2, 0.3, 0.34]), 1.0, random.normal(size=4)
    x = cp.Variable(4)
    rows = [below @ x <= sides, equal @ x == side]
    problem = cp.Problem(cp.Minimize(cost @ x), rows)
    problem.solve(solver=ParallelLp())

    y, z = rows[0].dual_value, rows[1].dual_value
    combined, bound = y @ below + z @ equal, -(y @ sides + z.sum() * side)
    assert y.min() >= -1e-12
    if problem.status == cp.OPTIMAL:
        assert_allclose([*combined, bound], [*-cost, problem.value], atol=1e-9)
        assert (below @ x.value - sides).max() < 1e-9
    else:
        assert problem.status == cp.INFEASIBLE and bound > 1e-6
        assert_allclose(combined, 0, atol=1e-9)


@pytest.mark.parametrize("as_rows", [False, True])
def test_bounds_make_no_rows_and_a_second_solve_is_warm(as_rows):
    random = np.random.default_rng(1)
    x, side = cp.Variable(200, bounds=None if as_rows else [0, 1]), cp.Parameter(value=20)
    rows = [random.random((10, 200)) @ x <= side, *([x >= 0, x <= 1] if as_rows else [])]
    problem = cp.Problem(cp.Maximize(random.random(200) @ x), rows)
    problem.solve(solver=ParallelLp())
    side.value = 20.01
    ours, result = problem.solve(solver=ParallelLp()), problem.solver_stats.extra_stats
    assert (result.duals.size, result.iterations) == (10, 0) and result.pivots < 5
    assert ours == pytest.approx(problem.solve(solver=cp.HIGHS))
