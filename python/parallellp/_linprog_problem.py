"""The arrays of linprog. What SciPy's accepts is accepted, and what it refuses gets the same kind of exception."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import scipy.sparse

from ._arrays import INFINITE, Floats, Matrix


class Problem(NamedTuple):
    """The matrix and the right-hand side have the inequalities first, and then the equalities."""

    cost: Floats
    matrix: Matrix
    rhs: Floats
    inequalities: int
    lower: Floats
    upper: Floats

    @property
    def row_lower(self) -> Floats:
        return np.concatenate((np.full(self.inequalities, -np.inf), self.rhs[self.inequalities:]))

    @property
    def has_unreachable_bound(self) -> bool:
        """Such as x >= inf. For a Model that is a mistake, and for SciPy an infeasible problem."""
        highest = max(self.lower.max(), self.rhs[self.inequalities:].max(initial=0))
        return bool(highest >= INFINITE or min(self.upper.min(), self.rhs.min(initial=0)) <= -INFINITE)


def problem_of(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, x0: Any) -> Problem:
    if c is None:
        raise TypeError(_invalid("c must be a 1-D array of numbers"))
    cost = _vector(c, "c")
    if cost.size == 0:
        raise ValueError(_invalid("c must not be empty"))
    is_sparse = scipy.sparse.issparse(A_ub) or scipy.sparse.issparse(A_eq)
    upper_matrix, upper_rhs = _constraints(A_ub, b_ub, "ub", cost.size, is_sparse)
    equal_matrix, equal_rhs = _constraints(A_eq, b_eq, "eq", cost.size, is_sparse)
    if x0 is not None and _vector(x0, "x0").size != cost.size:
        raise ValueError(_invalid("x0 must have as many items as c"))
    stack = scipy.sparse.vstack if is_sparse else np.concatenate
    matrix, rhs = stack((upper_matrix, equal_matrix)), np.concatenate((upper_rhs, equal_rhs))
    return Problem(cost, matrix, rhs, upper_rhs.size, *_bounds(bounds, cost.size))


def _invalid(cause: str) -> str:
    return f"Invalid input for linprog: {cause}"


def _require_finite(numbers: Floats, name: str) -> None:
    if not np.isfinite(numbers).all():
        raise ValueError(_invalid(f"{name} must not contain values inf, nan, or None"))


def _vector(values: Any, name: str) -> Floats:
    try:
        array: Floats = np.atleast_1d(np.asarray(values, dtype=np.float64).squeeze())
    except ValueError as fault:
        raise TypeError(_invalid(f"{name} must be a 1-D array of numbers")) from fault
    if array.ndim != 1:
        raise ValueError(_invalid(f"{name} must be a 1-D array, but has the shape {array.shape}"))
    _require_finite(array, name)
    return array


def _constraints(A: Any, b: Any, kind: str, columns: int, is_sparse: bool) -> tuple[Matrix, Floats]:
    try:
        given = np.empty((0, columns)) if A is None else A
        matrix = scipy.sparse.csr_matrix(given, dtype=np.float64) if is_sparse else np.asarray(given, dtype=np.float64)
    except ValueError as fault:
        raise TypeError(_invalid(f"A_{kind} must be a 2-D array of numbers")) from fault
    if matrix.ndim != 2 or matrix.shape[1] != columns:
        raise ValueError(_invalid(
            f"A_{kind} must have two dimensions and {columns} columns, as c has, but has the shape {matrix.shape}"))
    _require_finite(matrix.data if is_sparse else matrix, f"A_{kind}")
    rhs = np.empty(0) if b is None else _vector(b, f"b_{kind}")
    if rhs.size != matrix.shape[0]:
        raise ValueError(_invalid(f"b_{kind} has {rhs.size} items, but A_{kind} has {matrix.shape[0]} rows"))
    return matrix, rhs


def _bounds(bounds: Any, columns: int) -> tuple[Floats, Floats]:
    """None in a pair becomes NaN, and then no bound."""
    try:
        pairs = np.atleast_2d(np.asarray(() if bounds is None else bounds, dtype=np.float64))
    except (TypeError, ValueError) as fault:
        raise type(fault)(_invalid(f"unable to interpret bounds: {fault}")) from fault
    if pairs.shape == (1, 0):
        pairs = np.array([[0, np.inf]])
    if pairs.shape in ((1, 2), (2, 1)):
        pairs = pairs.reshape(1, 2).repeat(columns, axis=0)
    if pairs.shape != (columns, 2):
        raise ValueError(_invalid(f"bounds must be one pair or {columns} pairs, but has the shape {pairs.shape}"))
    return np.fmax(pairs[:, 0], -np.inf), np.fmin(pairs[:, 1], np.inf)
