"""Watching a solve that runs in this process."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from ._handle import Handle
from ._library import LogFunction, ProgressFunction
from ._result import Errors


class Iteration(NamedTuple):
    """One interior-point iteration, on the presolved and scaled problem."""

    number: int
    primal_objective: float
    dual_objective: float
    errors: Errors
    seconds: float


Progress = Callable[[Iteration], object]
Log = Callable[[str], object]


def print_line(line: str) -> None:
    print(line, flush=True)


@contextlib.contextmanager
def watching(model: Handle, progress: Progress | None, log: Log | None) -> Iterator[None]:
    """An exception cannot pass through C, so it stops the solve, and is raised afterwards."""
    faults: list[BaseException] = []

    def guarded(hear: Callable[[Any], object]) -> Callable[[Any, object], bool]:
        def should_stop(news: Any, context: object) -> bool:
            try:
                return bool(hear(news))
            except BaseException as fault:
                faults.append(fault)
                return True
        return should_stop

    def hear_iteration(pointer: Any) -> object:
        it = pointer.contents
        errors = Errors(it.primal_error, it.dual_error, it.gap)
        iteration = Iteration(it.iteration, it.primal_objective, it.dual_objective, errors, it.seconds)
        return progress and progress(iteration)

    def hear_line(line: bytes) -> None:
        if log:
            log(line.decode())

    # These names keep the functions alive while the library may call them.
    on_iteration, on_line = ProgressFunction(guarded(hear_iteration)), LogFunction(guarded(hear_line))
    try:
        model.call("set_progress", on_iteration if progress else None, None)
        model.call("set_log", on_line if log else None, None)
        yield
    finally:
        model.call("set_progress", None, None)
        model.call("set_log", None, None)
    if faults:
        raise faults[0]
