"""Turns what a caller passes into the contiguous arrays that the library takes, of lengths that have been checked."""

from __future__ import annotations

import itertools
import struct
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.int32]

# Anything that NumPy makes two-dimensional, or a sparse matrix or array of SciPy, which has no types.
Matrix = Any

LARGEST_INDEX = 2**31 - 1

# The library takes any bound from here on to be infinite, as HiGHS does.
INFINITE = 1e20


class Compressed(NamedTuple):
    """A matrix by columns. Column j has the entries from starts[j] up to starts[j + 1]."""

    starts: Indices
    rows: Indices
    values: Floats


class Entries(NamedTuple):
    """A sparse matrix for the adapters. SciPy's classes take longer to make than a small model to solve."""

    shape: tuple[int, int]
    rows: Indices
    columns: Indices
    values: Floats

    @staticmethod
    def from_rows(rows: Sequence[Mapping[int, float]], columns: int) -> Entries:
        """Each row gives an entry for some columns."""
        return Entries(
            (len(rows), columns), np.arange(len(rows), dtype=np.int32).repeat([len(row) for row in rows]),
            np.fromiter(itertools.chain.from_iterable(rows), np.int32),
            np.fromiter(itertools.chain.from_iterable(row.values() for row in rows), np.float64),
        )

    @property
    def T(self) -> Entries:
        return Entries((self.shape[1], self.shape[0]), self.columns, self.rows, self.values)


def vector(values: ArrayLike, length: int, name: str) -> Floats:
    """One number stands for all the items."""
    array = np.asarray(values, dtype=np.float64)
    if array.ndim == 0:
        return np.full(length, array)
    if array.shape != (length,):
        raise ValueError(f"{name} has the shape {array.shape}, but needs {length} items")
    return np.ascontiguousarray(array)


def packed(values: ArrayLike, length: int, name: str) -> bytes:
    """A vector for the library. A single number does not pass through NumPy, which takes longer than most edits."""
    if length == 1 and isinstance(values, (float, int)):
        return struct.pack("d", values)
    return vector(values, length, name).tobytes()


def indices(places: ArrayLike | slice, count: int, name: str) -> Indices:
    """Picks among so many items as NumPy does: by an index, a list of them, a mask or a slice."""
    if isinstance(places, slice):
        return np.arange(*places.indices(count), dtype=np.int32)
    array = np.atleast_1d(places)
    if array.dtype == bool and array.shape == (count,):
        return np.flatnonzero(array).astype(np.int32)
    if array.ndim != 1 or (array.size > 0 and array.dtype.kind not in "iu"):
        raise IndexError(f"{name} must be whole numbers, a slice, or a mask of {count} items")
    outside = array[(array < -count) | (array >= count)]
    if outside.size > 0:
        raise IndexError(f"the model has {count} {name}, so none has the index {outside[0]}")
    return np.asarray(array % max(count, 1), dtype=np.int32)


def matrix_of(matrix: Matrix) -> Matrix:
    """A sparse matrix as it is, and anything else as an array of two dimensions."""
    if isinstance(matrix, Entries):
        return matrix
    checked = matrix if scipy.sparse.issparse(matrix) else np.asarray(matrix, dtype=np.float64)
    if checked.ndim != 2:
        raise ValueError(f"matrix has the shape {checked.shape}, but needs two dimensions")
    return checked


def by_columns(matrix: Matrix) -> Compressed:
    if isinstance(matrix, Entries):
        order = matrix.columns.argsort(kind="stable")
        starts = matrix.columns[order].searchsorted(np.arange(matrix.shape[1] + 1))
        rows, values = matrix.rows[order], matrix.values[order]
    elif scipy.sparse.issparse(matrix):
        sparse = matrix.tocsc()
        starts, rows, values = sparse.indptr, sparse.indices, sparse.data
    else:
        columns, rows = matrix.T.nonzero()
        starts, values = columns.searchsorted(np.arange(matrix.shape[1] + 1)), matrix[rows, columns]
    if max(starts[-1], *matrix.shape) >= LARGEST_INDEX:
        raise ValueError(f"a matrix must have fewer than {LARGEST_INDEX} rows, columns and entries")
    if len(starts) != matrix.shape[1] + 1 or starts[-1] > min(len(rows), len(values)):
        raise ValueError("the arrays of the sparse matrix do not fit one another")
    return Compressed(
        np.ascontiguousarray(starts, np.int32), np.ascontiguousarray(rows, np.int32),
        np.ascontiguousarray(values, np.float64),
    )
