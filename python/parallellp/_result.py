"""The answer to a model, from the library or from the JSON of plp."""

from __future__ import annotations

import contextlib
import ctypes
import enum
import struct
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, cast, get_args

import numpy as np

from . import _library as library
from ._arrays import Floats, Indices
from ._certificate import Certificate
from ._handle import Handle
from ._interrupts import interruptibly
from ._library import Numbers, Text

Status = Literal["optimal", "infeasible", "unbounded", "iteration_limit", "time_limit", "interrupted", "unknown"]
Side = Literal["lower", "upper"]

STATUSES: tuple[Status, ...] = get_args(Status)
SIDES: tuple[Side, ...] = get_args(Side)

# The two halves of a plp_result: its status, parts, iterations, pivots and objective, and then its errors.
SUMMARY, ERRORS = struct.Struct("iiiqd"), struct.Struct("ddd")
RESULT_BYTES = SUMMARY.size + ERRORS.size


class BasisStatus(enum.IntEnum):
    """For a row it speaks of the activity. ZERO is for a free one that is not basic."""

    BASIC = 0
    LOWER = 1
    UPPER = 2
    ZERO = 3


class Basis(NamedTuple):
    """A BasisStatus for each column and each row."""

    columns: Indices
    rows: Indices


class Errors(NamedTuple):
    """Relative errors of a point."""

    primal: float
    dual: float
    gap: float


class Ranging(NamedTuple):
    """The values between which each cost, and the side at which each row binds, leave the basis optimal."""

    cost_lower: Floats
    cost_upper: Floats
    side_lower: Floats
    side_upper: Floats


class Conflict(NamedTuple):
    """Sides of rows and bounds of columns, by index, that cannot all hold."""

    rows: list[tuple[int, Side]]
    columns: list[tuple[int, Side]]
    irreducible: bool


class SideChange(NamedTuple):
    """An amount to add to one side of a row."""

    row: int
    side: Side
    change: float


class _Solution:
    """All that plp_get_solution writes, end to end. Making arrays of it takes longer than solving a small model."""

    def __init__(self, model: Handle, rows: int, columns: int) -> None:
        self.rows, self.columns, lines = rows, columns, rows + columns
        self.bytes = bytearray(RESULT_BYTES + 20 * lines)
        summary = ctypes.addressof(ctypes.c_char.from_buffer(self.bytes))
        primal = summary + RESULT_BYTES
        dual, statuses = primal + 8 * lines, primal + 16 * lines
        model.call_without_arrays(
            "get_solution", summary, primal, dual, primal + 8 * columns, dual + 8 * columns, statuses,
            statuses + 4 * columns,
        )

    def errors(self) -> Errors:
        return Errors(*ERRORS.unpack_from(self.bytes, SUMMARY.size))

    def x(self) -> Floats:
        return self._floats(0, self.columns)

    def activities(self) -> Floats:
        return self._floats(self.columns, self.rows)

    def reduced_costs(self) -> Floats:
        return self._floats(self.columns + self.rows, self.columns)

    def duals(self) -> Floats:
        return self._floats(2 * self.columns + self.rows, self.rows)

    def basis(self) -> Basis:
        lines = self.rows + self.columns
        statuses = np.frombuffer(self.bytes, np.int32, lines, RESULT_BYTES + 16 * lines)
        return Basis(statuses[:self.columns], statuses[self.columns:])

    def _floats(self, first: int, count: int) -> Floats:
        return np.frombuffer(self.bytes, np.float64, count, RESULT_BYTES + 8 * first)


class _MadeOnRead:
    """A field of a Result that the method of its name makes from the result's _Solution, when it is first read."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: Result | None, owner: type | None = None) -> Any:
        fields = {} if result is None else vars(result)
        solution = fields.get("_solution")
        return solution and fields.setdefault(self.name, getattr(solution, self.name)())


class _FoundOnRead:
    """A field of a Result that may have no value yet. The result then holds the model, from which to find it."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, result: Result | None, owner: type | None = None) -> Any:
        fields = {} if result is None else vars(result)
        if kept := fields.get("_infeasible_model"):
            model = kept.copy()  # Several threads may read at once.
            interruptibly(model, model.ensure_result)
            fields.update(_conflict_parts(model), _infeasible_model=None)
        return fields.get(self.name)


@dataclass(frozen=True, eq=False)
class Result:
    """How a solve ended. What it did not produce is None."""

    status: Status
    message: str
    iterations: int
    pivots: int
    objective: float | None = None
    x: Floats | None = cast(Any, _MadeOnRead())
    reduced_costs: Floats | None = cast(Any, _MadeOnRead())
    activities: Floats | None = cast(Any, _MadeOnRead())
    duals: Floats | None = cast(Any, _MadeOnRead())
    errors: Errors | None = cast(Any, _MadeOnRead())
    basis: Basis | None = cast(Any, _MadeOnRead())
    ray: Floats | None = None
    ranging: Ranging | None = None
    conflict: Conflict | None = cast(Any, _FoundOnRead())
    repair: list[SideChange] | None = cast(Any, _FoundOnRead())
    certificate: Certificate | None = None
    warnings: tuple[str, ...] = ()


def from_library(model: Handle, defers_conflict: bool) -> Result:
    rows, columns = model.shape()
    solution = _Solution(model, rows, columns)
    code, has, iterations, pivots, objective = SUMMARY.unpack_from(solution.bytes)
    # A frozen class's constructor is slow, and would give a deferred field a value. The others have their defaults.
    result = object.__new__(Result)
    parts = vars(result)
    parts["status"] = status = STATUSES[code]
    parts["iterations"], parts["pivots"] = iterations, pivots
    is_plain_vertex = has & library.HAS_BASIS and "ranging" not in model.options
    parts["message"] = "" if is_plain_vertex else model.text(Text.EXPLANATION)
    if has & library.HAS_POINT:
        parts["objective"], parts["_solution"] = objective, solution
    if not has & library.HAS_BASIS:
        parts["basis"] = None
    if has & library.HAS_RAY:
        parts["ray"] = model.numbers(Numbers.RAY, rows if status == "infeasible" else columns)
    if has & library.HAS_RANGES:
        parts["ranging"] = Ranging(
            model.numbers(Numbers.COST_RANGE_LOWER, columns), model.numbers(Numbers.COST_RANGE_UPPER, columns),
            model.numbers(Numbers.SIDE_RANGE_LOWER, rows), model.numbers(Numbers.SIDE_RANGE_UPPER, rows),
        )
    if has & library.HAS_CERTIFICATE:
        parts["certificate"] = Certificate(model.text(Text.CERTIFICATE))
    if has & library.HAS_WARNINGS:
        parts["warnings"] = tuple(model.text(Text.RESULT_WARNINGS).splitlines())
    if has & library.HAS_CONFLICT:
        parts.update({"_infeasible_model": model.copy()} if defers_conflict else _conflict_parts(model))
    return result


def _conflict_parts(model: Handle) -> dict[str, Any]:
    rows, columns = model.shape()
    row_sides, column_sides, irreducible = np.empty(rows, np.int32), np.empty(columns, np.int32), ctypes.c_int()
    parts: dict[str, Any] = {"conflict": None, "repair": None}
    with contextlib.suppress(library.Absent):
        model.call("get_conflict", column_sides, row_sides, ctypes.byref(irreducible))
        parts["conflict"] = Conflict(_members(row_sides), _members(column_sides), bool(irreducible))
        changes = model.numbers(Numbers.REPAIR, rows)
        largest_first = np.argsort(-abs(changes), kind="stable")[:np.count_nonzero(changes)].tolist()
        parts["repair"] = [SideChange(row, SIDES[int(changes[row] > 0)], float(changes[row])) for row in largest_first]
    return parts


def _members(side_bits: Indices) -> list[tuple[int, Side]]:
    return [
        (index, side) for index in np.flatnonzero(side_bits).tolist()
        for bit, side in enumerate(SIDES) if side_bits[index] >> bit & 1
    ]


def from_json(json: dict[str, Any]) -> Result:
    parts: dict[str, Any] = {"warnings": tuple(json.get("warnings", ()))}
    if json["objective"] is not None:
        columns, rows = json["columns"], json["rows"]
        parts.update(
            objective=float(json["objective"]),
            errors=Errors(*_floats([json["errors"][name] for name in Errors._fields]).tolist()),
            x=_floats(columns["value"]), reduced_costs=_floats(columns["reduced_cost"]),
            activities=_floats(rows["activity"]), duals=_floats(rows["dual"]),
        )
    if basis := json["basis"]:
        number = {status.name.lower(): status.value for status in BasisStatus}
        parts["basis"] = Basis(*(np.fromiter(map(number.get, basis[name]), np.int32) for name in Basis._fields))
    if json["ray"]:
        parts["ray"] = _floats(json["ray"])
    if ranging := json.get("ranging"):
        parts["ranging"] = Ranging(
            *(_floats(ranging[name], -np.inf if name.endswith("lower") else np.inf) for name in Ranging._fields))
    if conflict := json.get("conflict"):
        sides, bounds = ([(index, side) for index, side in conflict[name]] for name in ("rows", "columns"))
        parts["conflict"] = Conflict(sides, bounds, conflict["irreducible"])
        if repair := conflict["repair"]:
            parts["repair"] = [SideChange(row, side, float(change)) for row, side, change in repair["rows"]]
    return Result(json["status"], json["message"], json["iterations"], json["pivots"], **parts)


def _floats(numbers: list[float | None], null: float = np.inf) -> Floats:
    array = np.array(numbers, dtype=np.float64)
    return np.where(np.isnan(array), null, array)
