"""The methods and options of linprog, as arguments of Model.solve."""

from __future__ import annotations

import math
import warnings
from collections.abc import Mapping
from typing import Any

from scipy.optimize import OptimizeWarning

from ._model import Model

METHODS: dict[str, dict[str, Any]] = {
    "highs": {},
    "highs-ipm": {"crossover": "on"},
    "highs-ds": {"method": "simplex"},
    "interior-point": {},
    "revised simplex": {"method": "simplex"},
    "simplex": {"method": "simplex"},
}
RENAMED = {"ipm_optimality_tolerance": "tolerance", "tol": "tolerance"}

# These say what is acceptable, so one that is looser than the solver's own aim changes nothing.
FEASIBILITY_TOLERANCES = ("primal_feasibility_tolerance", "dual_feasibility_tolerance")
DEFAULT_TOLERANCE = 1e-8

# They tune the insides of SciPy's solvers, and say nothing about the answer.
WITHOUT_EFFECT = frozenset((
    "simplex_dual_edge_weight_strategy", "mip_rel_gap", "mip_max_nodes", "autoscale", "rr", "rr_method", "bland",
    "alpha0", "beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip", "permc_spec", "maxupdate", "mast", "pivot",
))


def arguments_of(method: str, options: Mapping[str, Any] | None, model: Model) -> dict[str, Any]:
    """As in SciPy, an option that is unknown or has a bad value is left out with a warning."""
    # The answer has no place for a conflict.
    arguments: dict[str, Any] = {"conflict": "off", **METHODS[method]}
    pivots = (options or {}).get("method", arguments.get("method")) == "simplex"
    renamed = {**RENAMED, "maxiter": "pivot_limit" if pivots else "iteration_limit"}
    aims = []
    for name, value in (options or {}).items():
        if name in WITHOUT_EFFECT or value is None or (name == "time_limit" and value == math.inf):
            continue
        if name == "disp":
            arguments["log"] = bool(value)
            continue
        ours = "tolerance" if name in FEASIBILITY_TOLERANCES else renamed.get(name, name)
        try:
            model._set_options({ours: value})
        except ValueError as fault:
            _warn(f"The option {name} is ignored: {fault}")
            continue
        if ours == "tolerance":
            aims.append(min(float(value), DEFAULT_TOLERANCE) if name in FEASIBILITY_TOLERANCES else float(value))
        arguments[ours] = min(aims) if ours == "tolerance" else value
    return arguments


def _warn(text: str) -> None:
    warnings.warn(text, OptimizeWarning, stacklevel=4)
