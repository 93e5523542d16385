import pickle

import cobra
import numpy as np
import pytest
from cobra import flux_analysis
from cobra.flux_analysis import flux_variability_analysis
from numpy.testing import assert_allclose

import parallellp

GROWTH = 0.8739215069684


@pytest.fixture(scope="session")
def with_glpk():
    """The core metabolism of E. coli, which comes with COBRApy."""
    return cobra.io.load_model("textbook", cache=False)


@pytest.fixture
def model(with_glpk):
    model = with_glpk.copy()
    model.solver = parallellp.optlang
    return model


def test_flux_balance(model, with_glpk):
    solution, expected = model.optimize(), with_glpk.optimize()
    assert model.problem is parallellp.optlang and solution.objective_value == pytest.approx(GROWTH)
    assert_allclose(solution.fluxes["EX_o2_e"], expected.fluxes["EX_o2_e"])
    assert_allclose(solution.shadow_prices["glc__D_e"], expected.shadow_prices["glc__D_e"])
    assert_allclose(solution.reduced_costs["EX_glc__D_e"], expected.reduced_costs["EX_glc__D_e"])
    assert model.reactions.PGK.flux == solution.fluxes["PGK"] and "EX_co2_e" in str(model.summary())


@pytest.mark.parametrize("processes", [1, 2])
def test_flux_variability(model, with_glpk, processes):
    ours = flux_variability_analysis(model, fraction_of_optimum=0.9, processes=processes)
    assert_allclose(ours, flux_variability_analysis(with_glpk, fraction_of_optimum=0.9, processes=1), atol=1e-6)


@pytest.mark.parametrize("processes", [1, 2])
@pytest.mark.parametrize("delete", [flux_analysis.single_gene_deletion, flux_analysis.single_reaction_deletion])
def test_deletions(model, with_glpk, delete, processes):
    def by_name(table):
        return table.set_index(table.ids.map(min)).sort_index()

    model.optimize()
    ours, expected = by_name(delete(model, processes=processes)), by_name(delete(with_glpk, processes=1))
    assert list(ours.status) == list(expected.status) and "infeasible" in set(ours.status)
    assert_allclose(ours.growth, expected.growth, atol=1e-6)


@pytest.mark.parametrize("analyse", [
    lambda model: flux_analysis.pfba(model).objective_value,
    lambda model: flux_analysis.loopless_solution(model).objective_value,
    lambda model: flux_variability_analysis(model, ["FRD7", "SUCDi"], loopless="cycleFreeFlux", processes=1),
    lambda model: cobra.medium.minimal_medium(model, 0.5).sum(),
    lambda model: len(flux_analysis.find_blocked_reactions(model, processes=1)),
    lambda model: flux_analysis.production_envelope(model, ["EX_o2_e"], points=5).flux_maximum,
])
def test_analyses_that_change_the_model_for_a_while(model, with_glpk, analyse):
    assert_allclose(analyse(model), analyse(with_glpk), atol=1e-6)
    assert model.slim_optimize() == pytest.approx(GROWTH)


def test_edits_in_a_context_are_undone(model):
    with model:
        model.remove_reactions([model.reactions.ATPM])
        model.add_boundary(model.metabolites.atp_c, type="demand").lower_bound = 0.1
        assert model.slim_optimize() != pytest.approx(GROWTH)
        model.reactions.EX_glc__D_e.bounds = 1, 1
        assert np.isnan(model.slim_optimize())
        with pytest.warns(UserWarning, match="infeasible"):
            assert model.optimize().status == "infeasible"
        assert model.solver.result.conflict.rows
    assert model.slim_optimize() == pytest.approx(GROWTH)


def test_a_copy_keeps_the_basis_and_can_go_back_to_glpk(model):
    model.optimize()
    for other in (model.copy(), pickle.loads(pickle.dumps(model))):
        assert other.reactions.PGK.flux == model.reactions.PGK.flux
        assert other.slim_optimize() == pytest.approx(GROWTH) and other.solver.result.pivots == 0
        other.reactions.PGK.knock_out()
        other.solver = "glpk"
        assert other.slim_optimize() == pytest.approx(0)
    assert model.slim_optimize() == pytest.approx(GROWTH)
