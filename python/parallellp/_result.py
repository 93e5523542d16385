"""The answer to a model, from the library or from the JSON of plp."""

from __future__ import annotations

import contextlib
import ctypes
import enum
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, cast, get_args

import numpy as np

from . import _library as library
from ._arrays import Floats, Indices, address_of
from ._certificate import Certificate
from ._handle import Handle
from ._interrupts import interruptibly
from ._library import Numbers, Text

Status = Literal["optimal", "infeasible", "unbounded", "iteration_limit", "time_limit", "interrupted", "unknown"]
Side = Literal["lower", "upper"]

STATUSES: tuple[Status, ...] = get_args(Status)
SIDES: tuple[Side, ...] = get_args(Side)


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
    x: Floats | None = None
    reduced_costs: Floats | None = None
    activities: Floats | None = None
    duals: Floats | None = None
    errors: Errors | None = None
    basis: Basis | None = None
    ray: Floats | None = None
    ranging: Ranging | None = None
    conflict: Conflict | None = cast(Any, _FoundOnRead())
    repair: list[SideChange] | None = cast(Any, _FoundOnRead())
    certificate: Certificate | None = None
    warnings: tuple[str, ...] = ()


def from_library(model: Handle, defers_conflict: bool) -> Result:
    rows, columns = model.shape()
    lines = rows + columns
    # The vectors are parts of two arrays, since taking an array's address costs more than copying a small one.
    # Each has a spare item, so that it has an address.
    summary, numbers, statuses = library.ResultStruct(), np.empty(2 * lines + 1), np.empty(lines + 1, np.int32)
    at, statuses_at = address_of(numbers), address_of(statuses)
    model.call_without_arrays(
        "get_solution", ctypes.byref(summary), at, at + 8 * lines, at + 8 * columns, at + 8 * (lines + columns),
        statuses_at, statuses_at + 4 * columns,
    )
    status, has = STATUSES[summary.status], summary.parts
    # A frozen class's constructor is slow, and would give a deferred field a value. The others have their defaults.
    result = object.__new__(Result)
    parts = vars(result)
    parts["status"], parts["message"] = status, model.text(Text.EXPLANATION)
    parts["iterations"], parts["pivots"] = summary.iterations, summary.pivots
    if has & library.HAS_POINT:
        parts["objective"] = summary.objective
        parts["errors"] = Errors(summary.primal_error, summary.dual_error, summary.gap)
        parts["x"], parts["activities"] = numbers[:columns], numbers[columns:lines]
        parts["reduced_costs"], parts["duals"] = numbers[lines:lines + columns], numbers[lines + columns:-1]
    if has & library.HAS_BASIS:
        parts["basis"] = Basis(statuses[:columns], statuses[columns:-1])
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
