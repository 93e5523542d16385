import pypsa
import pytest
from numpy.testing import assert_allclose

import parallellp.linopy  # noqa: F401


@pytest.fixture
def network():
    network = pypsa.Network()
    network.set_snapshots(range(2))
    for bus, price in (("north", 10), ("south", 50)):
        network.add("Bus", bus)
        network.add("Generator", bus, bus=bus, p_nom=100, marginal_cost=price)
    network.add("Line", "link", bus0="north", bus1="south", x=0.1, s_nom=30)
    network.add("Load", "town", bus="south", p_set=[20, 70])
    return network


@pytest.mark.parametrize("ranks", [1, 2])
def test_prices_and_the_log(network, tmp_path, capsys, ranks):
    log, options = tmp_path / "solve.log", {"ranks": ranks}
    ending = network.optimize(solver_name="parallellp", solver_options=options, log_to_console=True, log_fn=log)
    assert ending == ("ok", "optimal") and network.objective == 2500
    assert_allclose(network.buses_t.marginal_price, [[10, 10], [10, 50]])
    assert "Status: optimal" in log.read_text() and "Status: optimal" in capsys.readouterr().out


def test_a_conflict_names_the_hour_and_the_components(network):
    network.loads_t.p_set["town"] = [20.0, 131.0]
    assert network.optimize(solver_name="parallellp") == ("warning", "infeasible")
    blamed = {line.split("]")[0] for line in network.model.format_infeasibilities().splitlines()}
    assert blamed == {"Generator-fix-p-upper[1, south", "Line-fix-s-upper[1, link", "Bus-nodal_balance[1, south"}


def test_the_other_solvers_are_left_alone(network):
    network.optimize(solver_name="parallellp")
    assert network.optimize.solve_model(solver_name="highs") == ("ok", "optimal")
    assert (network.objective, network.model.solver_name) == (2500, "highs")
