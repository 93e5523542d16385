"""The package's solver with Debian's PuLP 2. tests/Adapters has today's PuLP, and the other tools."""

import sys

import pulp
import pytest

import parallellp


@pytest.mark.parametrize("options", [[], ["--quiet"]], ids=["in process", "by the command"])
def test_pulp_needs_no_plp_on_the_path(monkeypatch, options):
    monkeypatch.setenv("PATH", "/usr/bin")
    x = pulp.LpVariable("x", 0)
    problem = pulp.LpProblem("half", pulp.LpMaximize)
    problem += x
    problem += 2 * x <= 3, "limit"
    assert problem.solve(parallellp.ParallelLp(msg=False, options=options).copy()) == pulp.LpStatusOptimal
    assert (x.varValue, problem.constraints["limit"].pi) == (1.5, 0.5)


def test_a_star_import_gives_the_solver_for_pulp_only_where_there_is_pulp(monkeypatch):
    def imported():
        names = {}
        exec("from parallellp import *", names)
        return names

    assert imported()["ParallelLp"] is parallellp.ParallelLp
    monkeypatch.setitem(sys.modules, "pulp", None)
    assert "linprog" in imported() and "ParallelLp" not in imported()
