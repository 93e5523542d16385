"""The package's solver for PuLP. tests/EndToEnd/Pulp has the tests of the single file, which runs the command."""

import pickle
import subprocess
import sys

import numpy as np
import pulp
import pytest

from parallellp import ParallelLp


def paint():
    problem = pulp.LpProblem("paint", pulp.LpMaximize)
    x, y, z = problem.add_variable("outside paint", 0), problem.add_variable("é"), problem.add_variable("end", 1, 9)
    problem += 5 * x + 4 * y - z + 7
    problem += 6 * x + 4 * y + z <= 25, "resin"
    problem += x + 2 * y == 6, "dye"
    problem += x - y + z >= -5
    return problem


def random_problem(seed):
    random, problem = np.random.default_rng(seed), pulp.LpProblem("drawn", (-1) ** seed)
    bounds = [(0, None), (None, 3), (-1, 2), (-2, 5), (1, 1)]
    variables = [problem.add_variable(f"v{j}", *bounds[random.integers(5)]) for j in range(5)]
    problem += pulp.lpDot(random.normal(size=5).tolist(), variables) + 0.1
    for sense in random.integers(-1, 2, 3).tolist():
        problem += pulp.LpConstraint(pulp.lpDot(random.normal(size=5).tolist(), variables), sense, rhs=random.normal())
    return problem


def answer(problem, solver):
    status = problem.solve(solver)
    kept = {name: solver.result[name] for name in ("status", "objective", "columns", "rows", "relaxed_integers")}
    return (
        status, problem.sol_status, [(it.varValue, it.dj) for it in problem.variables()],
        [(it.pi, it.slack) for it in problem.constraints()], solver.basis, solver.conflict, kept,
    )


@pytest.fixture
def no_commands(monkeypatch):
    monkeypatch.setattr(subprocess, "run", None)


@pytest.mark.parametrize("seed", range(20))
def test_a_solve_in_process_is_the_commands_and_agrees_with_highs(seed, tmp_path):
    problem, command = random_problem(seed), ParallelLp(msg=False, options=["--solution", str(tmp_path / "table")])
    assert answer(problem, ParallelLp(msg=False, presolve=True)) == answer(random_problem(seed), command)
    assert (tmp_path / "table").exists()
    other = random_problem(seed)
    assert problem.status == problem.solve(ParallelLp(msg=False))  # With no option, it starts from the slack basis.
    assert (other.solve(pulp.HiGHS(msg=False)) == pulp.LpStatusOptimal) == (problem.status == pulp.LpStatusOptimal)
    if problem.status == pulp.LpStatusOptimal:
        assert problem.objective.value() == pytest.approx(other.objective.value())


@pytest.mark.filterwarnings("error")
def test_the_usual_arguments_need_no_command(no_commands, tmp_path, capsys):
    problem, log = paint(), tmp_path / "log"
    solver = ParallelLp(
        gapRel=0.01, gapAbs=1, maxNodes=5, timeLimit=60, threads=1, presolve=False, logPath=log,
        options=["--ranging", "--tolerance", "1e-7"],
    ).copy()
    solver = pulp.getSolverFromDict(solver.toDict())
    assert problem.solve(solver) == pulp.LpStatusOptimal and problem.objective.value() == 27
    assert (solver.result["tolerance"], solver.result["model"]["name"]) == (1e-7, "paint") and solver.result["ranging"]
    assert "Status: optimal" in log.read_text() and capsys.readouterr().out == ""
    problem.solve(ParallelLp())
    assert "Status: optimal" in capsys.readouterr().out


def test_a_warm_start_and_a_conflict(no_commands):
    problem, solver = paint(), ParallelLp(msg=False, warmStart=True)
    problem.solve(solver)
    problem += problem.variablesDict()["outside_paint"] <= 2, "cap"
    problem.solve(solver)
    assert (problem.objective.value(), solver.result["iterations"], solver.result["pivots"]) == (24, 0, 1)
    problem += problem.variablesDict()["end"] >= 10, "too much"
    assert problem.solve(solver) == pulp.LpStatusInfeasible
    expected = {"constraints": {"too_much": "lower"}, "variables": {"end": "upper"}}
    assert pickle.loads(pickle.dumps(solver)).conflict == solver.conflict == expected


def test_integers_and_mistakes():
    problem = paint()
    problem.variables()[0].cat = pulp.LpInteger
    with pytest.raises(pulp.PulpSolverError, match="mip=False"):
        problem.solve(ParallelLp(msg=False))
    problem.solve(ParallelLp(msg=False, mip=False))
    assert problem.solver.result["relaxed_integers"] == 1
    with pytest.raises(pulp.PulpSolverError, match="did you mean '--threads'"):
        paint().solve(ParallelLp(msg=False, treads=2))


def test_ranks():
    problem, solver = paint(), ParallelLp(msg=False, ranks=2)
    problem.solve(solver)
    assert (problem.objective.value(), len(solver.result["ranks"])) == (27, 2)


def test_a_stand_in_for_the_statuses_of_pulp_4():
    """It has an enum in place of the constants, and a solver returns what its buildStats makes."""
    subprocess.run([sys.executable, "-c", """if True:
        import enum, pulp
        problem = pulp.LpProblem("half", pulp.LpMaximize)
        x = problem.add_variable("x", 0)
        problem += x
        problem += 2 * x <= 3
        for name in [name for name in dir(pulp) if name.startswith(("LpStatus", "LpSolution"))]:
            delattr(pulp, name)
        del pulp.LpProblem.assignStatus
        pulp.LpSolveStatus = enum.IntEnum("LpSolveStatus", {"Optimal": 1, "Infeasible": -1, "TimeLimit": -4})
        pulp.apis.core.clocks = lambda: (1.0, 2.0)
        pulp.LpSolver.buildStats = lambda self, lp, status, has_solution, *, start: (status.name, has_solution, start)

        from parallellp import ParallelLp
        assert problem.solve(ParallelLp(msg=False)) == ("Optimal", True, (1.0, 2.0)) and x.varValue == 1.5
        problem += x >= 2
        assert problem.solve(ParallelLp(msg=False))[:2] == ("Infeasible", False)
    """], check=True)
