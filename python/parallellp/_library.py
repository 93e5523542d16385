"""libparallellp.so through ctypes, which releases the GIL for every call. parallellp.h describes the functions."""

from __future__ import annotations

import ctypes
import enum
import functools
import os
import shutil
from ctypes import c_char_p, c_double, c_int, c_int64, c_size_t, c_void_p
from typing import Any

import numpy as np

from ._files import prefix


class SolverError(RuntimeError):
    """The solver, MPI or a file failed, or the library cannot run here. A bad argument is a ValueError instead."""


class Absent(SolverError):
    """The model has no result, or not the part that was asked for."""


Numbers = enum.IntEnum("Numbers", [
    "COST", "COLUMN_LOWER", "COLUMN_UPPER", "ROW_LOWER", "ROW_UPPER", "COEFFICIENTS", "VALUES", "REDUCED_COSTS",
    "ACTIVITIES", "DUALS", "RAY", "COST_RANGE_LOWER", "COST_RANGE_UPPER", "SIDE_RANGE_LOWER", "SIDE_RANGE_UPPER",
    "REPAIR",
], start=0)
Integers = enum.IntEnum("Integers", [
    "COLUMN_STARTS", "ROW_INDICES", "COLUMN_BASIS", "ROW_BASIS", "COLUMN_CONFLICT", "ROW_CONFLICT",
    "COLUMN_START_BASIS", "ROW_START_BASIS",
], start=0)
Text = enum.IntEnum("Text", [
    "EXPLANATION", "WARNINGS", "COLUMN_NAMES", "ROW_NAMES", "RESULT_JSON", "CERTIFICATE", "RESULT_WARNINGS",
], start=0)

HAS_POINT, HAS_BASIS, HAS_RAY, HAS_RANGES, HAS_CONFLICT = 1, 2, 4, 8, 16
HAS_CERTIFICATE, HAS_WARNINGS = 64, 128
EXCEPTIONS: dict[int, type[Exception]] = {1: ValueError, 2: MemoryError, 8: Absent}
CLOSE_ON_EXEC = 1  # MFD_CLOEXEC


class IterationStruct(ctypes.Structure):
    _fields_ = [
        ("iteration", c_int), ("primal_objective", c_double), ("dual_objective", c_double),
        ("primal_error", c_double), ("dual_error", c_double), ("gap", c_double), ("seconds", c_double),
    ]


class ResultStruct(ctypes.Structure):
    _fields_ = [
        ("status", c_int), ("parts", c_int), ("iterations", c_int), ("pivots", c_int64), ("objective", c_double),
        ("primal_error", c_double), ("dual_error", c_double), ("gap", c_double),
    ]


ProgressFunction = ctypes.CFUNCTYPE(c_int, ctypes.POINTER(IterationStruct), c_void_p)
LogFunction = ctypes.CFUNCTYPE(c_int, c_char_p, c_void_p)

# The parameters of plp_NAME after the model.
PARAMETERS: dict[str, list[Any]] = {
    "create": [],
    "free": [],
    "load": [c_int, c_int, *[c_void_p] * 10],
    "copy": [c_void_p],
    "read": [c_char_p],
    "write": [c_char_p],
    "set_option": [c_char_p, c_char_p],
    "set_objective": [c_int, c_double],
    "set_costs": [c_int, *[c_void_p] * 2],
    "set_column_bounds": [c_int, *[c_void_p] * 3],
    "set_row_bounds": [c_int, *[c_void_p] * 3],
    "set_coefficients": [c_int, *[c_void_p] * 3],
    "add_named_columns": [c_int, *[c_void_p] * 7],
    "add_named_rows": [c_int, *[c_void_p] * 6],
    "remove_columns": [c_int, c_void_p],
    "remove_rows": [c_int, c_void_p],
    "set_basis": [c_void_p] * 2,
    "read_basis": [c_char_p],
    "write_basis": [c_char_p],
    "copy_basis": [c_void_p],
    "set_progress": [c_void_p] * 2,
    "set_log": [c_void_p] * 2,
    "defer_conflict": [c_int],
    "solve": [],
    "solve_briefly": [c_void_p],
    "solve_mpi": [c_int],
    "cancel": [],
    "get_result": [c_void_p],
    "get_solution": [c_void_p] * 7,
    "get_conflict": [c_void_p] * 3,
    "find_columns": [c_int, *[c_void_p] * 2],
    "find_rows": [c_int, *[c_void_p] * 2],
    "get_size": [c_void_p] * 3,
    "get_objective": [c_void_p] * 2,
    "get_numbers": [c_int, c_void_p, c_int],
    "get_integers": [c_int, c_void_p, c_int],
    "get_text": [c_int, c_void_p, c_size_t, c_void_p],
}


class Library:
    """One copy of the library, which serves the process that loaded it."""

    def __init__(self, path: str) -> None:
        try:
            self.binary = ctypes.CDLL(path)
        except OSError as fault:
            raise SolverError(f"cannot load the library of ParallelLp: {fault}") from fault
        self.binary.plp_last_error.restype = c_char_p
        self.functions = {name: self.binary[f"plp_{name}"] for name in PARAMETERS}
        for name, parameters in PARAMETERS.items():
            self.functions[name].argtypes = [c_void_p, *parameters]
        self.process = os.getpid()
        self.is_inherited = False

    def call(self, name: str, *arguments: object) -> None:
        code = self.functions[name](*[it.ctypes.data if isinstance(it, np.ndarray) else it for it in arguments])
        if code != 0:
            raise self.last_error(code)

    def last_error(self, code: int) -> Exception:
        return EXCEPTIONS.get(code, SolverError)(self.binary.plp_last_error().decode(errors="replace"))

    def file(self) -> str:
        """The build that the dynamic loader chose for this CPU."""
        info = (c_char_p * 4)()  # A Dl_info, which begins with the file's name.
        ctypes.CDLL(None).dladdr(self.functions["create"], info)
        return os.fsdecode(info[0] or b"")


@functools.cache
def _first_library() -> Library:
    return Library(os.path.join(prefix(), "lib", "libparallellp-loader.so"))


@functools.cache
def library_for(process: int) -> Library:
    """The runtime's threads do not survive a fork, as by multiprocessing. So the child loads a copy of its own."""
    first = _first_library()
    if first.process == process:
        return first
    # The descriptor stays open, so that the child's own children get other paths, and so other copies.
    # It comes from the C library, since a Python that was built for old systems, as conda's is, has no os.memfd_create.
    descriptor = ctypes.CDLL(None, use_errno=True).memfd_create(b"libparallellp.so", CLOSE_ON_EXEC)
    if descriptor < 0:
        raise SolverError(f"cannot copy the library for a forked process: {os.strerror(ctypes.get_errno())}")
    with open(first.file(), "rb") as original, open(descriptor, "wb", closefd=False) as copy:
        shutil.copyfileobj(original, copy)
    return Library(f"/proc/self/fd/{descriptor}")
