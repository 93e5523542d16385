"""ParallelLp: solves linear programs, on threads and across MPI ranks.

    from parallellp import linprog
    result = linprog([-70, -30], A_ub=[[6, 2], [4, 3]], b_ub=[120, 130])

`Model` is for editing and solving again. The modules `cvxpy`, `linopy`, `optlang`, `pulp` and `pyomo` serve those
packages.
"""

from __future__ import annotations

import importlib

# Each name is imported when it is first used, so that starting plp loads no NumPy, and nothing needs PuLP until then.
_HOMES = {
    "linprog": "_linprog",
    "Model": "_model",
    "Basis": "_result",
    "BasisStatus": "_result",
    "Certificate": "_certificate",
    "Conflict": "_result",
    "Errors": "_result",
    "Ranging": "_result",
    "Result": "_result",
    "SideChange": "_result",
    "Iteration": "_progress",
    "SolverError": "_library",
    "executable": "_files",
    "prefix": "_files",
    "ParallelLp": "pulp",
}

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ._certificate import Certificate
    from ._files import executable, prefix
    from ._library import SolverError
    from ._linprog import linprog
    from ._model import Model
    from ._progress import Iteration
    from ._result import Basis, BasisStatus, Conflict, Errors, Ranging, Result, SideChange
    from .pulp import ParallelLp

    __all__ = [
        "Basis", "BasisStatus", "Certificate", "Conflict", "Errors", "Iteration", "Model", "ParallelLp", "Ranging",
        "Result", "SideChange", "SolverError", "executable", "linprog", "prefix",
    ]
    __version__: str
else:
    def _public_names() -> list[str]:
        """`import *` gives PuLP's solver, as it does from the single file, but must also work without PuLP."""
        has_pulp = importlib.import_module("importlib.util").find_spec("pulp") is not None
        return [name for name, home in _HOMES.items() if home != "pulp" or has_pulp]

    def __getattr__(name: str) -> object:
        if name == "__all__":
            return _public_names()
        if name == "__version__":
            return importlib.import_module("importlib.metadata").version(__name__)
        if name == "optlang":  # COBRApy takes the module itself, as `model.solver = parallellp.optlang`.
            return importlib.import_module(".optlang", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = getattr(importlib.import_module(f".{_HOMES[name]}", __name__), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *_public_names()})
