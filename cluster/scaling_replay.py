"""Predicts a solve's time on separate hosts, by replaying the trace of ranks that shared this one."""

import csv
import heapq
import io
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from scaling_table import Layout

ITERATION = 2  # The first one also touches fresh memory.

# The names that the trace gives the tasks of each phase. Every other task is a kernel of the iterations.
TASKS_OF_PHASE = {
    "read": ("read",),
    "cut": ("cut", "gather"),
    "presolve": ("fold", "presolve"),
    "analyse": ("scale", "order", "analyse", "distribute"),
    "iterate": (),
    "check": ("judge", "postsolve", "check"),
    "write": ("write",),
    "simplex": ("crossover", "simplex", "exact", "ranging", "conflict"),
}
PHASE_OF_TASK = {task: phase for phase, tasks in TASKS_OF_PHASE.items() for task in tasks}
REPLAYED_PHASES = tuple(TASKS_OF_PHASE)


class Network(NamedTuple):
    latency: float  # microseconds
    bandwidth: float  # GB/s, for each rank in each direction

    def occupancy(self, size: int) -> float:
        """The microseconds for which a message holds a link: a quarter of the latency, and its bytes."""
        return self.latency / 4 + size / (1e3 * self.bandwidth)


class Replayed(NamedTuple):
    model: str
    layout: Layout
    iteration_seconds: float
    phases: dict[str, float]

    @property
    def seconds(self) -> float:
        return sum(self.phases.values())

    @staticmethod
    def from_trace(model: str, layout: Layout, trace: dict[str, Any], network: Network) -> "Replayed":
        events = [event for event in trace["traceEvents"] if event["ph"] == "X"]
        events.sort(key=lambda event: float(event["ts"]))
        iteration = [event for event in events if event["args"].get("iteration") == ITERATION]
        if not iteration:
            raise ValueError(f"the solve ended before iteration {ITERATION}")
        return Replayed(model, layout, Simulation(iteration, network).run().end / 1e6,
                        seconds_by_phase(Simulation(events, network).run()))


@dataclass(eq=False)
class Event:
    rank: int
    order: int
    name: str
    facts: dict[str, Any]
    missing: int = 0
    end: float = 0.0
    cause: "Event | None" = None  # The event at whose end this one could begin.


def seconds_by_phase(last: Event) -> dict[str, float]:
    """Divides the critical path among the phases. A message or a command counts for the phase of the task before it."""
    path = [last]
    while (cause := path[-1].cause) is not None:
        path.append(cause)
    seconds = dict.fromkeys(REPLAYED_PHASES, 0.0)
    phase, began = REPLAYED_PHASES[0], 0.0
    for event in reversed(path):
        if "cpu" in event.facts and event.name != "control":
            phase = PHASE_OF_TASK.get(event.name, "iterate")
        seconds[phase] += (event.end - began) / 1e6
        began = event.end
    return seconds


class Simulation:
    """Each rank has one core and one link each way. Of its ready tasks, it takes the one that it really began first."""

    def __init__(self, traced: list[dict[str, Any]], network: Network) -> None:
        self.events = [Event(event["pid"], order, event["name"], event["args"]) for order, event in enumerate(traced)]
        self.dependents: dict[int, list[Event]] = {event.facts["id"]: [] for event in self.events}
        for event in self.events:
            for earlier in filter(self.dependents.__contains__, set(event.facts["after"])):
                self.dependents[earlier].append(event)
                event.missing += 1
        self.network = network
        self.now = 0.0
        self.under_way: list[tuple[float, int]] = []
        self.queues: dict[int, list[int]] = defaultdict(list)
        self.computing: set[int] = set()
        self.link_free: dict[tuple[int, str], float] = defaultdict(float)

    def run(self) -> Event:
        """Returns the event that ends last."""
        ended = self.events[0]
        self.release([event for event in self.events if not event.missing], None)
        while self.under_way:
            self.now, order = heapq.heappop(self.under_way)
            ended = self.events[order]
            ended.end = self.now
            if "cpu" in ended.facts:
                self.computing.discard(ended.rank)
            for event in self.dependents[ended.facts["id"]]:
                event.missing -= 1
            self.release([event for event in self.dependents[ended.facts["id"]] if not event.missing], ended)
        return ended

    def release(self, ready: list[Event], ended: Event | None) -> None:
        for event in ready:
            if "cpu" in event.facts:
                heapq.heappush(self.queues[event.rank], event.order)
            else:
                event.cause = ended
                self.send(event)
        for rank in {event.rank for event in (*ready, ended) if event} - self.computing:
            if self.queues[rank]:
                task = self.events[heapq.heappop(self.queues[rank])]
                task.cause = ended
                self.computing.add(rank)
                heapq.heappush(self.under_way, (self.now + task.facts["cpu"], task.order))

    def send(self, message: Event) -> None:
        out, into = (message.rank, "out"), (message.facts["to"], "in")
        held = self.network.occupancy(message.facts["bytes"])
        leaves = max(self.now, self.link_free[out])
        self.link_free[out] = leaves + held
        self.link_free[into] = max(leaves + self.network.latency, self.link_free[into]) + held
        heapq.heappush(self.under_way, (self.link_free[into], message.order))


def in_replayed_order(points: list[Replayed]) -> list[Replayed]:
    return sorted(points, key=lambda point: (point.model, point.layout))


def fewest_ranks(point: Replayed, points: list[Replayed]) -> Replayed:
    return min((other for other in points if other.model == point.model), key=lambda other: other.layout)


def iteration_speed_up(point: Replayed, points: list[Replayed]) -> float:
    return fewest_ranks(point, points).iteration_seconds / point.iteration_seconds


def solve_speed_up(point: Replayed, points: list[Replayed]) -> float:
    return fewest_ranks(point, points).seconds / point.seconds


def replays_to_csv(points: list[Replayed]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["model", "ranks", "replayed_iteration_seconds", "replayed_speed_up", "replayed_solve_seconds",
                     "replayed_solve_speed_up", *(f"{phase}_seconds" for phase in REPLAYED_PHASES)])
    for point in in_replayed_order(points):
        writer.writerow([point.model, point.layout.ranks, point.iteration_seconds,
                         f"{iteration_speed_up(point, points):.3f}", point.seconds,
                         f"{solve_speed_up(point, points):.3f}", *(point.phases[phase] for phase in REPLAYED_PHASES)])
    return text.getvalue()


def read_replays(path: Path) -> list[Replayed]:
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8") as file:
        rows = csv.DictReader(file)
        if "replayed_solve_seconds" not in (rows.fieldnames or ()):
            sys.exit(f"error: {path} holds replays of single iterations only: move it, or choose another --output")
        return [Replayed(row["model"], Layout(int(row["ranks"]), 1), float(row["replayed_iteration_seconds"]),
                         {phase: float(row[f"{phase}_seconds"]) for phase in REPLAYED_PHASES})
                for row in rows]
