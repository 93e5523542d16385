"""A linear program that can be edited and solved again."""

from __future__ import annotations

import contextlib
import functools
import math
import operator
import os
import struct
import warnings
from collections.abc import Sequence
from typing import Any, Literal, Union

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike

from . import _mpiexec
from ._arrays import Entries, Floats, Indices, Matrix, by_columns, indices, matrix_of, packed, vector
from ._handle import Handle, encoded, texts
from ._interrupts import interruptibly
from ._library import Numbers, Text
from ._progress import Log, Progress, print_line, watching
from ._result import Basis, Result, from_library

Sense = Literal["min", "max"]
Places = Union[ArrayLike, slice]
Names = Union[Sequence[str], None]

SENSES: tuple[Sense, ...] = ("min", "max")
ROWS, COLUMNS = 0, 1
KINDS = ("rows", "columns")

# With so few rows and columns, even a solve from scratch is brief.
MOST_LINES_OF_A_BRIEF_SOLVE = 200


class Model:
    """Optimises cost @ x + constant, subject to row_lower <= matrix @ x <= row_upper and lower <= x <= upper.

    The matrix may be dense or sparse, and one number may stand for a whole vector. Each solve starts from the basis of
    the last. Rows and columns are picked by an index or a name, a list of either, a mask or a slice. The properties are
    read-only copies. One thread at a time may use a model, and any may cancel its solve.
    """

    def __init__(
        self,
        cost: ArrayLike = (),
        matrix: Matrix = None,
        row_lower: ArrayLike = -math.inf,
        row_upper: ArrayLike = math.inf,
        lower: ArrayLike = 0,
        upper: ArrayLike = math.inf,
        *,
        sense: Sense = "min",
        constant: float = 0,
        column_names: Names = None,
        row_names: Names = None,
    ) -> None:
        matrix = np.empty((0, np.size(cost))) if matrix is None else matrix_of(matrix)
        rows, columns = matrix.shape
        self._handle = Handle()
        self._has_been_solved = False
        self._handle.resize(
            "load", columns, rows, vector(cost, columns, "cost"), vector(lower, columns, "lower"),
            vector(upper, columns, "upper"), vector(row_lower, rows, "row_lower"), vector(row_upper, rows, "row_upper"),
            *by_columns(matrix), _names(column_names, columns, "column_names"), _names(row_names, rows, "row_names"),
        )
        if (sense, constant) != ("min", 0):
            self.set_objective(sense, constant)

    @staticmethod
    def read(path: str | os.PathLike[str], *, exact: bool = False) -> Model:
        """Reads any file that plp does. Integer variables are relaxed, with a warning.

        exact: keeps numbers of more than 15 digits as written too, for solve(exact=True).
        """
        model = Model()
        model._set_options({"exact": exact or None})
        model._use_file("read", path)
        return model

    def write(self, path: str | os.PathLike[str]) -> None:
        """The path ends in .mps or .lp, which .gz or .bz2 may follow."""
        self._use_file("write", path)

    def read_basis(self, path: str | os.PathLike[str]) -> None:
        """The next solve starts from the basis in a file, as plp --basis-out writes it. It is matched by names."""
        self._use_file("read_basis", path)

    def write_basis(self, path: str | os.PathLike[str]) -> None:
        """Writes the last optimal basis."""
        self._use_file("write_basis", path)

    def copy(self) -> Model:
        """A model that is edited apart from this one, and starts from the same basis."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), _handle=self._handle.copy())
        return other

    def solve(
        self,
        *,
        ranks: int = 1,
        launcher: str | Sequence[str] | None = None,
        comm: Any = None,
        basis: Basis | Model | None = None,
        progress: Progress | None = None,
        log: bool | Log | None = False,
        defer_conflict: bool | None = None,
        **options: object,
    ) -> Result:
        """Solves the model as it now stands. Ctrl-C stops the solve, and raises KeyboardInterrupt.

        ranks:    more than 1 runs plp under the launcher, which gets "-n RANKS" added.
        comm:     a communicator of mpi4py. All its ranks call this, solve the model of rank 0, and get its result.
        basis:    where to start, in place of the last solve's basis. That of another Model is matched by names.
        progress: hears of each iteration, perhaps on another thread, and stops the solve by returning True.
        log:      True prints the log of plp. A function gets its lines instead, perhaps on another thread.
        defer_conflict: whether the result's conflict and repair are found only when they are first read. By default
                  they are from the model's second solve on. With a log or conflict="on" they never are.
        options:  those of plp, such as time_limit=60 or pivot_limit=100. They hold for this solve only.
        """
        if operator.index(ranks) < 1:
            raise ValueError(f"ranks must be 1 or more, not {ranks}")
        self._set_options(options)
        hear = log if callable(log) else print_line if log else None
        if ranks > 1:
            if any(argument is not None for argument in (comm, basis, progress)):
                raise ValueError("ranks solves in other processes, so it takes no comm, basis or progress")
            # A file would turn the model's doubles into decimals, so an exact solve is finished here.
            shared = dict(self._handle.options)
            is_exact = shared.pop("exact", "off") != "off"
            result = _mpiexec.solve(self._handle, shared, ranks, launcher, hear)
            self._start_from(result.basis)
            if is_exact and result.status in ("optimal", "infeasible", "unbounded", "unknown"):
                result = self._solve_here(None, None, hear, defers_conflict=False)
        else:
            # A log shows the conflict, and a deferred one would take the whole model to every rank of a communicator.
            may_defer = hear is None and comm is None and self._handle.options.get("conflict", "auto") == "auto"
            defers = may_defer and (self._has_been_solved if defer_conflict is None else bool(defer_conflict))
            if basis is not None:
                self._start_from(basis)
            result = self._solve_here(comm, progress, hear, defers)
        self._has_been_solved = True
        for warning in result.warnings:
            warnings.warn(warning, stacklevel=2)
        return result

    def cancel(self) -> None:
        """From another thread, ends a solve that runs in this process with the status "interrupted"."""
        self._handle.call("cancel")

    def column_index(self, name: str) -> int:
        """The place of a column in `cost`, `x` and the like. An unknown name raises KeyError."""
        return int(self._indices([name], COLUMNS)[0])

    def row_index(self, name: str) -> int:
        """The place of a row in `row_lower`, `duals` and the like. An unknown name raises KeyError."""
        return int(self._indices([name], ROWS)[0])

    def set_objective(self, sense: Sense, constant: float | None = None) -> None:
        """None leaves the constant as it is."""
        if sense not in SENSES:
            raise ValueError(f"sense must be 'min' or 'max', not {sense!r}")
        self._handle.call("set_objective", SENSES.index(sense), self.constant if constant is None else float(constant))

    def set_costs(self, columns: Places, cost: ArrayLike) -> None:
        count, picked = self._pick(columns, COLUMNS)
        self._handle.call_without_arrays("set_costs", count, picked, packed(cost, count, "cost"))

    def set_column_bounds(
        self, columns: Places, lower: ArrayLike | None = None, upper: ArrayLike | None = None
    ) -> None:
        """None leaves a side as it is."""
        count, picked = self._pick(columns, COLUMNS)
        self._handle.call_without_arrays("set_column_bounds", count, picked, *_sides(lower, upper, count))

    def set_row_bounds(self, rows: Places, lower: ArrayLike | None = None, upper: ArrayLike | None = None) -> None:
        """None leaves a side as it is."""
        count, picked = self._pick(rows, ROWS)
        self._handle.call_without_arrays("set_row_bounds", count, picked, *_sides(lower, upper, count))

    def set_coefficients(self, rows: Places, columns: Places, values: ArrayLike) -> None:
        """Sets the entry at each pair of a row and a column. A single row or column serves for all the pairs."""
        pairs = np.broadcast_arrays(self._indices(rows, ROWS), self._indices(columns, COLUMNS))
        count = len(pairs[0])
        self._handle.call("set_coefficients", count, *map(np.copy, pairs), vector(values, count, "values"))

    def add_columns(
        self, cost: ArrayLike, matrix: Matrix = None, lower: ArrayLike = 0, upper: ArrayLike = math.inf, *,
        names: Names = None,
    ) -> range:
        """The matrix has the model's rows, and a column for each new one. Returns their indices."""
        rows, first = self.shape
        matrix = Entries.from_rows([{}] * np.size(cost), rows).T if matrix is None else matrix_of(matrix)
        if matrix.shape[0] != rows:
            raise ValueError(f"matrix has {matrix.shape[0]} rows, but the model has {rows}")
        count = matrix.shape[1]
        self._handle.resize(
            "add_named_columns", count, packed(cost, count, "cost"), *_sides(lower, upper, count), *by_columns(matrix),
            _names(names, count, "names"),
        )
        return range(first, first + count)

    def add_rows(
        self, matrix: Matrix, lower: ArrayLike = -math.inf, upper: ArrayLike = math.inf, *, names: Names = None
    ) -> range:
        """The matrix has the model's columns, and a row for each new one. Returns their indices."""
        first, columns = self.shape
        matrix = matrix_of(matrix)
        if matrix.shape[1] != columns:
            raise ValueError(f"matrix has {matrix.shape[1]} columns, but the model has {columns}")
        count = matrix.shape[0]
        self._handle.resize(
            "add_named_rows", count, *_sides(lower, upper, count), *by_columns(matrix.T), _names(names, count, "names"))
        return range(first, first + count)

    def remove_columns(self, columns: Places) -> None:
        """The later ones move up."""
        self._handle.resize("remove_columns", *self._pick(columns, COLUMNS))

    def remove_rows(self, rows: Places) -> None:
        """The later ones move up."""
        self._handle.resize("remove_rows", *self._pick(rows, ROWS))

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return self._handle.shape()

    @property
    def sense(self) -> Sense:
        return SENSES[self._handle.objective()[0]]

    @property
    def constant(self) -> float:
        return self._handle.objective()[1]

    @property
    def cost(self) -> Floats:
        return self._frozen(Numbers.COST, self.shape[1])

    @property
    def lower(self) -> Floats:
        return self._frozen(Numbers.COLUMN_LOWER, self.shape[1])

    @property
    def upper(self) -> Floats:
        return self._frozen(Numbers.COLUMN_UPPER, self.shape[1])

    @property
    def row_lower(self) -> Floats:
        return self._frozen(Numbers.ROW_LOWER, self.shape[0])

    @property
    def row_upper(self) -> Floats:
        return self._frozen(Numbers.ROW_UPPER, self.shape[0])

    @property
    def matrix(self) -> Matrix:
        """A scipy.sparse.csc_array."""
        starts, rows, values = self._handle.matrix()
        values.flags.writeable = False
        return scipy.sparse.csc_array((values, rows, starts), shape=self.shape)

    @property
    def column_names(self) -> list[str]:
        return self._handle.names(Text.COLUMN_NAMES)

    @property
    def row_names(self) -> list[str]:
        return self._handle.names(Text.ROW_NAMES)

    def __repr__(self) -> str:
        return "<parallellp.Model of {} rows and {} columns>".format(*self.shape)

    def __copy__(self) -> Model:
        return self.copy()

    def __deepcopy__(self, memo: object) -> Model:
        return self.copy()

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle holds the linear program and the basis. A file may have given two rows one name."""
        rows = self.row_names
        make = functools.partial(
            Model, sense=self.sense, constant=self.constant, column_names=self.column_names,
            row_names=rows if len(set(rows)) == len(rows) else None,
        )
        arrays = self.cost, self.matrix, self.row_lower, self.row_upper, self.lower, self.upper
        return make, arrays, self._handle.start_basis()

    def __setstate__(self, basis: tuple[Indices, Indices]) -> None:
        self._handle.resume_from(basis)
        self._has_been_solved = True

    def _frozen(self, which: Numbers, length: int) -> Floats:
        """So that `model.cost[0] = 1` fails, where it would otherwise change only the copy."""
        numbers = self._handle.numbers(which, length)
        numbers.flags.writeable = False
        return numbers

    def _pick(self, places: Places, axis: int) -> tuple[int, bytes]:
        """A count and as many indices, as the library takes them. Loops edit one line at a time, so that is quick."""
        if type(places) is int and 0 <= places < self._handle.shape()[axis]:
            return 1, struct.pack("i", places)
        picked = self._indices(places, axis)
        return len(picked), picked.tobytes()

    def _indices(self, places: Any, axis: int) -> Indices:
        kind = KINDS[axis]
        names = [places] if isinstance(places, str) else places
        if isinstance(names, slice) or not isinstance(next(iter(names), 0) if np.iterable(names) else 0, str):
            return indices(places, self.shape[axis], kind)
        names = list(names)
        if not all(isinstance(name, str) for name in names):
            raise IndexError(f"{kind} must be all names or all whole numbers")
        found = np.empty(len(names), np.int32)
        self._handle.call(f"find_{kind}", len(names), texts(names), found)
        if found.min() < 0:
            raise KeyError(f"none of the model's {kind} is named {names[found.argmin()]!r}")
        return found

    def _use_file(self, function: str, path: str | os.PathLike[str]) -> None:
        interruptibly(self._handle, lambda: self._handle.resize(function, encoded(os.fspath(path))))
        for warning in self._handle.text(Text.WARNINGS).splitlines():
            warnings.warn(warning, stacklevel=3)

    def _set_options(self, options: dict[str, object]) -> None:
        self._handle.set_options(
            {name.replace("_", "-"): _word(value) for name, value in options.items() if value is not None})

    def _start_from(self, basis: Basis | Model | None) -> None:
        if isinstance(basis, Model):
            self._handle.call("copy_basis", basis._handle.pointer)
        elif basis is not None:
            columns, rows = (np.ascontiguousarray(statuses, np.int32) for statuses in basis)
            if rows.shape + columns.shape != self.shape:
                raise ValueError(f"basis is for the shape {rows.shape + columns.shape}, but the model has {self.shape}")
            self._handle.call("set_basis", columns, rows)

    def _solve_here(self, comm: Any, progress: Progress | None, log: Log | None, defers_conflict: bool) -> Result:
        handle, is_watched = self._handle, progress is not None or log is not None
        handle.defer_conflict(defers_conflict)
        if comm is None and not is_watched and _solves_on_this_thread(handle):
            return from_library(handle, defers_conflict)
        with watching(handle, progress, log) if is_watched else contextlib.nullcontext():
            if comm is not None:
                interruptibly(handle, lambda: handle.call("solve_mpi", comm.py2f()))
                shared: Result = comm.bcast(from_library(handle, defers_conflict) if comm.Get_rank() == 0 else None)
                return shared
            interruptibly(handle, lambda: handle.call("solve"))
        return from_library(handle, defers_conflict)


def _solves_on_this_thread(handle: Handle) -> bool:
    """Solves if that is so brief that Ctrl-C can wait for its end. Handing it to a thread would slow it."""
    if sum(handle.shape()) > MOST_LINES_OF_A_BRIEF_SOLVE:
        return handle.solve_briefly()
    handle.call_without_arrays("solve")
    return True


def _sides(lower: ArrayLike | None, upper: ArrayLike | None, count: int) -> tuple[bytes | None, bytes | None]:
    return (
        None if lower is None else packed(lower, count, "lower"),
        None if upper is None else packed(upper, count, "upper"),
    )


def _names(names: Names, count: int, argument: str) -> object:
    if isinstance(names, str) and count == 1:
        names = [names]
    if names is not None and len(names) != count:
        raise ValueError(f"{argument} has {len(names)} items, but needs {count}")
    return texts(names)


def _word(value: object) -> str:
    if type(value) is int:
        return str(value)
    if isinstance(value, (bool, np.bool_)):
        return "on" if value else "off"
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
