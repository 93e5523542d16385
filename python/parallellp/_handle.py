"""A plp_model, which can be copied, pickled, and inherited through a fork."""

from __future__ import annotations

import contextlib
import ctypes
import os
import threading
import weakref
from collections.abc import Sequence
from ctypes import byref, c_double, c_int, c_size_t, c_void_p
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Floats, Indices
from ._library import Absent, Integers, Numbers, ResultStruct, SolverError, Text, library_for


class Contents(NamedTuple):
    """A model outside the library. The arrays are those of plp_load, in its order."""

    arrays: tuple[Floats | Indices, ...]
    column_names: list[str]
    row_names: list[str] | None
    objective: tuple[int, float]
    basis: tuple[Indices, Indices] | None


class Handle:
    """In a forked process, the first call moves the model into that process's own copy of the library."""

    def __init__(self) -> None:
        self.options: dict[str, str] = {}
        self._shape: tuple[int, int] | None = None
        self._bequest: Contents | None = None
        self._defers_conflict = False
        self._create()
        _live[id(self)] = weakref.ref(self)

    def __del__(self) -> None:
        # While the interpreter exits, the modules may have been emptied.
        if _live is not None and id(self) in _live:
            del _live[id(self)]
            self._library.functions["free"](self._pointer)  # An inherited library declines.

    def __getstate__(self) -> tuple[Contents, dict[str, str]]:
        return self.contents(), self.options

    def __setstate__(self, state: tuple[Contents, dict[str, str]]) -> None:
        Handle.__init__(self)
        self._restore(*state)

    @property
    def pointer(self) -> c_void_p:
        if self._library.is_inherited:
            self._inherit()
        return self._pointer

    def call(self, name: str, *arguments: object) -> None:
        pointer = self.pointer
        self._library.call(name, pointer, *arguments)

    def call_without_arrays(self, name: str, *arguments: object) -> None:
        """For the calls that loops make, which take less time than looking for arrays among the arguments."""
        if self._library.is_inherited:
            self._inherit()
        if code := self._library.functions[name](self._pointer, *arguments):
            raise self._library.last_error(code)

    def defer_conflict(self, defers: bool) -> None:
        if defers != self._defers_conflict or self._library.is_inherited:
            self.call("defer_conflict", defers)
            self._defers_conflict = defers

    def solve_briefly(self) -> bool:
        """Solves if a few pivots from the last basis will do, and returns whether they did."""
        solved = c_int()
        self.call_without_arrays("solve_briefly", byref(solved))
        return bool(solved)

    def resize(self, name: str, *arguments: object) -> None:
        """A call that may change the shape."""
        try:
            self.call(name, *arguments)
        finally:
            self._shape = None

    def copy(self) -> Handle:
        """The linear program, the basis, the result and the options. Another thread may be using them."""
        other = Handle()
        other.resize("copy", self.pointer)
        other.set_options(dict(self.options))
        return other

    def set_options(self, wanted: dict[str, str]) -> None:
        """Any other goes back to its default."""
        if wanted == self.options:
            return
        for name in self.options.keys() - wanted.keys():
            self.call("set_option", encoded(name), None)
            del self.options[name]
        for name, word in wanted.items():
            if self.options.get(name) != word:
                self.call("set_option", encoded(name), encoded(word))
                self.options[name] = word

    def resume_from(self, basis: tuple[Indices, Indices]) -> None:
        """As if the last solve had ended there. Unlike a basis that is set, it leaves the choice of method alone."""
        self.call("set_basis", *basis)
        self.call("copy_basis", self.pointer)

    def ensure_result(self) -> None:
        """A result does not survive a fork or a pickle, so there the model is solved again."""
        try:
            self.call("get_result", byref(ResultStruct()))
        except Absent:
            self.call("solve")

    def shape(self) -> tuple[int, int]:
        if self._shape is None:
            rows, columns = c_int(), c_int()
            self.call_without_arrays("get_size", byref(columns), byref(rows), None)
            self._shape = rows.value, columns.value
        return self._shape

    def objective(self) -> tuple[int, float]:
        sense, constant = c_int(), c_double()
        self.call("get_objective", byref(sense), byref(constant))
        return sense.value, constant.value

    def numbers(self, which: Numbers, length: int) -> Floats:
        vector = np.empty(length)
        self.call("get_numbers", which, vector, length)
        return vector

    def integers(self, which: Integers, length: int) -> Indices:
        vector = np.empty(length, np.int32)
        self.call("get_integers", which, vector, length)
        return vector

    def text(self, which: Text) -> str:
        length = c_size_t()
        self.call_without_arrays("get_text", which, None, 0, byref(length))
        if length.value == 0:
            return ""
        text = ctypes.create_string_buffer(length.value + 1)
        self.call("get_text", which, text, len(text), None)
        return text.raw[:-1].decode()

    def names(self, which: Text) -> list[str]:
        return self.text(which).split("\0")[:-1]

    def matrix(self) -> tuple[Indices, Indices, Floats]:
        """The starts of the columns, and the row and the value of each entry."""
        starts = self.integers(Integers.COLUMN_STARTS, self.shape()[1] + 1)
        entries = int(starts[-1])
        return starts, self.integers(Integers.ROW_INDICES, entries), self.numbers(Numbers.COEFFICIENTS, entries)

    def start_basis(self) -> tuple[Indices, Indices] | None:
        rows, columns = self.shape()
        try:
            return self.integers(Integers.COLUMN_START_BASIS, columns), self.integers(Integers.ROW_START_BASIS, rows)
        except Absent:
            return None

    def contents(self) -> Contents:
        """A file may have given two rows one name, which plp_load refuses. The rows then go without."""
        rows, columns = self.shape()
        by_column = [self.numbers(it, columns) for it in (Numbers.COST, Numbers.COLUMN_LOWER, Numbers.COLUMN_UPPER)]
        by_row = [self.numbers(it, rows) for it in (Numbers.ROW_LOWER, Numbers.ROW_UPPER)]
        row_names = self.names(Text.ROW_NAMES)
        return Contents(
            (*by_column, *by_row, *self.matrix()), self.names(Text.COLUMN_NAMES),
            row_names if len(set(row_names)) == rows else None, self.objective(), self.start_basis(),
        )

    def _create(self) -> None:
        library, pointer = library_for(os.getpid()), c_void_p()
        library.call("create", byref(pointer))
        self._library, self._pointer = library, pointer
        self._defers_conflict = False

    def _restore(self, contents: Contents, options: dict[str, str]) -> None:
        columns, rows = len(contents.arrays[0]), len(contents.arrays[3])
        self.resize("load", columns, rows, *contents.arrays, texts(contents.column_names), texts(contents.row_names))
        self.call("set_objective", *contents.objective)
        if contents.basis is not None:
            self.resume_from(contents.basis)
        self.options = {}
        self.set_options(options)

    def _inherit(self) -> None:
        if self._bequest is None:
            raise SolverError("this Model could not be read when the process was forked")
        self._create()
        self._restore(self._bequest, self.options)
        self._bequest = None


def encoded(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"{text!r} holds a zero character")
    return text.encode()


def texts(names: Sequence[str] | None) -> Any:
    return None if names is None else (ctypes.c_char_p * len(names))(*map(encoded, names))


_live: dict[int, weakref.ref[Handle]] = {}
_forking = threading.Lock()


def _own_handles() -> list[Handle]:
    handles = [reference() for reference in _live.copy().values()]
    return [handle for handle in handles if handle is not None and not handle._library.is_inherited]


def _before_fork() -> None:
    """The child cannot enter its parent's library, so it is left the contents of every model."""
    _forking.acquire()
    for handle in _own_handles():
        with contextlib.suppress(ValueError, MemoryError):
            handle._bequest = handle.copy().contents()


def _after_fork_in_parent() -> None:
    for handle in _own_handles():
        handle._bequest = None
    _forking.release()


def _after_fork_in_child() -> None:
    for handle in _own_handles():
        handle._library.is_inherited = True
    _forking.release()


os.register_at_fork(before=_before_fork, after_in_parent=_after_fork_in_parent, after_in_child=_after_fork_in_child)
