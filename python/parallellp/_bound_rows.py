"""Inequalities on one variable, as bounds.

Presolve would find them too. But a solve that starts from a basis has no presolve, and pays for every row.
"""

from __future__ import annotations

import numpy as np
import scipy.sparse

from ._arrays import INFINITE, Floats, Matrix


class BoundRows:
    """Rewrites lower <= x <= upper and matrix @ x <= rhs, whose first rows are equalities and all stay."""

    def __init__(
        self, matrix: Matrix, rhs: Floats, equalities: int, lower: Floats | None, upper: Floats | None
    ) -> None:
        matrix = scipy.sparse.csr_matrix(matrix)
        given_lower = np.full(matrix.shape[1], -np.inf) if lower is None else np.ravel(lower).astype(float)
        given_upper = np.full(matrix.shape[1], np.inf) if upper is None else np.ravel(upper).astype(float)

        rows = equalities + np.flatnonzero(np.diff(matrix.indptr[equalities:]) == 1)
        rows = rows[abs(rhs[rows]) < INFINITE * abs(matrix.data[matrix.indptr[rows]])]
        columns, entries = matrix.indices[matrix.indptr[rows]], matrix.data[matrix.indptr[rows]]
        bounds, is_upper = rhs[rows] / entries, entries > 0
        self.lower: Floats = given_lower.copy()
        self.upper: Floats = given_upper.copy()
        np.maximum.at(self.lower, columns[~is_upper], bounds[~is_upper])
        np.minimum.at(self.upper, columns[is_upper], bounds[is_upper])

        # Bounds that cross stay rows, so that the solver gives a certificate for them.
        crossed = self.lower > self.upper
        self.lower[crossed], self.upper[crossed] = given_lower[crossed], given_upper[crossed]
        self._is_kept = np.ones(rhs.size, bool)
        self._is_kept[rows[~crossed[columns]]] = False
        self.matrix: Matrix = matrix[self._is_kept]
        self.rhs: Floats = rhs[self._is_kept]

        # Of the rows that give a bound its value, the first answers for it.
        is_tight = bounds == np.where(is_upper, self.upper[columns], self.lower[columns])
        tight = np.flatnonzero(is_tight & ~crossed[columns])
        tight = tight[np.unique(2 * columns[tight].astype(np.int64) + is_upper[tight], return_index=True)[1]]
        self._rows, self._columns, self._entries = rows[tight], columns[tight], entries[tight]

    def all_multipliers(self, of_kept_rows: Floats, reduced_costs: Floats) -> Floats:
        """A reduced cost that presses on a bound from a row becomes that row's multiplier, which is negative."""
        multipliers = np.zeros(self._is_kept.size)
        multipliers[self._is_kept] = of_kept_rows
        multipliers[self._rows] = np.minimum(reduced_costs[self._columns] / self._entries, 0)
        return multipliers
