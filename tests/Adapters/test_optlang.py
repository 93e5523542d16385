"""optlang's own abstract tests, with those that it leaves to each interface filled in."""

import copy
import json
import pickle

import cobra
import pytest
from optlang.tests import abstract_test_cases as abstract

import parallellp.optlang as ours

GROWTH = 0.8739215069684


@pytest.fixture(scope="module", autouse=True)
def model_file(tmp_path_factory):
    """optlang's package leaves out the file that its tests read, so it is made from COBRApy's model of E. coli."""
    textbook = cobra.io.load_model("textbook", cache=False)
    first = [textbook.reactions.PGK, textbook.reactions.Biomass_Ecoli_core]
    names = {it: f"R_{it.id}" for it in (*first, *textbook.reactions)} | {first[1]: "R_Biomass_Ecoli_core_w_GAM"}
    flux = {it: ours.Variable(name, lb=it.lower_bound, ub=it.upper_bound) for it, name in names.items()}
    balances = [
        ours.Constraint(
            sum(reaction.metabolites[it] * flux[reaction] for reaction in it.reactions), lb=0, ub=0,
            name=f"M_{it.id}".replace("__", "_"))
        for it in textbook.metabolites
    ]
    model = ours.Model(variables=flux.values(), constraints=balances, objective=ours.Objective(flux[first[1]]))
    path = tmp_path_factory.mktemp("optlang") / "model.json"
    path.write_text(json.dumps(model.to_json()))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(abstract, "TESTMODELPATH", path)
        yield


def read_model():
    return ours.Model.from_json(json.loads(abstract.TESTMODELPATH.read_text()))


class TestVariable(abstract.AbstractVariableTestCase):
    __test__, interface = True, ours
    test_magic = None  # It is empty, and marked as skipped.

    def test_get_primal(self):
        assert self.var.primal is None
        model = read_model()
        model.optimize()
        assert model.variables[1].primal == pytest.approx(GROWTH)

    def test_changing_variable_names_is_reflected_in_the_solver(self):
        model = read_model()
        model.optimize()
        model.variables[0].name = "renamed"
        assert model.problem.column_names[0] == "renamed"


class TestConstraint(abstract.AbstractConstraintTestCase):
    __test__, interface = True, ours

    def test_get_primal(self):
        assert self.constraint.primal is None
        self.model.optimize()
        assert [it.primal for it in self.model.constraints] == pytest.approx([0] * 72, abs=1e-9)


class TestObjective(abstract.AbstractObjectiveTestCase):
    __test__, interface = True, ours

    def setUp(self):
        self.model = read_model()

    def test_change_direction(self):
        self.model.objective.direction = "min"
        assert self.model.problem.sense == "min"


class TestConfiguration(abstract.AbstractConfigurationTestCase):
    __test__, interface = True, ours


class TestModel(abstract.AbstractModelTestCase):
    __test__, interface = True, ours

    def test_optimize_milp(self):
        """A relaxation with a fractional optimum is refused."""
        whole = ours.Variable("whole", type="integer")
        model = ours.Model(constraints=[ours.Constraint(2 * whole, ub=3)], objective=ours.Objective(whole))
        with pytest.raises(ValueError, match="integer whole"):
            model.optimize()
        assert (model.status, whole.primal) == (None, None)

    def test_pickle_ability(self):
        self.model.optimize()
        other = pickle.loads(pickle.dumps(self.model))
        assert other.objective.value == self.model.objective.value
        assert other.optimize() == "optimal" and other.objective.value == pytest.approx(GROWTH)
        assert other.constraints[3].get_linear_coefficients([other.variables.R_PGL]) == {other.variables.R_PGL: 1}

    def test_config_gets_copied_too(self):
        self.model.configuration.verbosity = 3
        assert copy.copy(self.model).configuration.verbosity == 3

    def test_init_from_existing_problem(self):
        other = ours.Model(problem=self.model.problem)
        assert other.variables.keys() == self.model.variables.keys()
        assert other.optimize() == "optimal" and other.objective.value == pytest.approx(GROWTH)

    def test_add_non_cplex_conform_variable(self):
        self.model.add(ours.Variable("12x!!@#5_3", lb=-666, ub=666))
        assert pickle.loads(pickle.dumps(self.model)).variables["12x!!@#5_3"].lb == -666

    def test_change_of_constraint_is_reflected_in_low_level_solver(self):
        row = self.model.constraints[0]
        row += 77 * ours.Variable("new")
        assert self.model.problem.matrix[0, self.model.problem.column_index("new")] == 77

    def test_constraint_set_problem_to_None_caches_the_latest_expression_from_solver_instance(self):
        row, variable = self.model.constraints[0], self.model.variables[5]
        row.set_linear_coefficients({variable: 77})
        self.model.remove(row)
        self.model.update()
        assert row.problem is None and float(row.expression.coeff(variable)) == 77

    def test_change_of_objective_is_reflected_in_low_level_solver(self):
        self.model.optimize()
        self.model.objective = ours.Objective(3 * self.model.variables[0] + 2)
        assert (self.model.problem.cost[:2].tolist(), self.model.problem.constant) == ([3, 0], 2)

    def test_change_variable_bounds(self):
        self.model.optimize()
        self.model.variables[0].set_bounds(None, 42)
        assert (self.model.problem.lower[0], self.model.problem.upper[0]) == (-float("inf"), 42)

    def test_change_constraint_bounds(self):
        self.model.optimize()
        self.model.constraints[0].ub = 42
        assert (self.model.problem.row_lower[0], self.model.problem.row_upper[0]) == (0, 42)

    def test_iadd_objective(self):
        self.model.objective += 2 * self.model.variables[0]
        assert self.model.problem.cost[:2].tolist() == [2, 1]

    def test_imul_objective(self):
        self.model.objective *= 2
        assert self.model.problem.cost[:2].tolist() == [0, 2]

    def test_set_copied_objective(self):
        self.model.objective = copy.copy(self.model.objective)
        assert self.model.optimize() == "optimal" and self.model.objective.value == pytest.approx(GROWTH)

    def test_timeout(self):
        self.model.configuration.timeout = 0
        assert self.model.optimize() == "time_limit"

    def test_set_linear_coefficients_objective(self):
        self.model.objective.set_linear_coefficients({self.model.variables[0]: 666})
        assert self.model.problem.cost[0] == 666

    def test_set_linear_coefficients_constraint(self):
        self.model.constraints[0].set_linear_coefficients({self.model.variables[1]: 666})
        assert self.model.problem.matrix[0, 1] == 666
