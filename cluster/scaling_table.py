"""The runs of a scaling study, the figures that compare them, and the CSV that keeps them."""

import csv
import io
import json
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import Any, NamedTuple

PHASES = ("read", "presolve", "analyse", "factor", "solve")
TIMES = (*PHASES, "total")


class Layout(NamedTuple):
    ranks: int
    threads: int

    @property
    def cores(self) -> int:
        return self.ranks * self.threads

    def order(self) -> tuple[int, int]:
        return self.cores, self.ranks

    def __str__(self) -> str:
        return f"{self.ranks}x{self.threads}"


@dataclass(frozen=True)
class Run:
    model: str
    layout: Layout
    status: str
    objective: str
    iterations: int
    balance: float
    sent_bytes: int
    peak_bytes: int
    seconds: dict[str, float]
    wall_seconds: float  # The whole command, with the launcher and the writing of the result.

    @staticmethod
    def from_result(model: str, layout: Layout, result: dict[str, Any], wall_seconds: float) -> "Run":
        ranks = result["ranks"]
        if len(ranks) != layout.ranks:
            raise ValueError(f"the launcher started {len(ranks)} ranks; does --launcher have {{ranks}} in it?")
        balance = min(evenness([rank[load] for rank in ranks]) for load in ("flops", "factor_bytes"))
        objective = "" if result["objective"] is None else repr(result["objective"])
        return Run(model, layout, result["status"], objective, result["iterations"], round(balance, 3),
                   sum(rank["sent_bytes"] for rank in ranks), max(rank["peak_bytes"] for rank in ranks),
                   {name: result["seconds"][name] for name in TIMES}, wall_seconds)

    def phases(self) -> dict[str, float]:
        timed = {name: self.seconds[name] for name in PHASES}
        return {**timed, "other": max(0.0, self.seconds["total"] - sum(timed.values())),
                "launch and write": max(0.0, self.wall_seconds - self.seconds["total"])}


def read_head(path: Path) -> dict[str, Any]:
    """The members of a result that precede its vectors, which may be too large for this host."""
    with path.open(encoding="utf-8") as file:
        head = "".join(takewhile(lambda line: not line.startswith(' "columns"'), file))
    members: dict[str, Any] = json.loads(head.rstrip(",\n") + "}")
    return members


def evenness(shares: list[float]) -> float:
    """The mean share over the largest."""
    return sum(shares) / len(shares) / max(shares) if any(shares) else 1.0


def baseline(run: Run, runs: list[Run]) -> Run:
    """The run of the same model on the fewest cores. A large model may not fit on one rank at all."""
    return min((other for other in runs if other.model == run.model), key=lambda other: other.layout.order())


def speed_up(run: Run, runs: list[Run]) -> float:
    return baseline(run, runs).seconds["total"] / run.seconds["total"]


def efficiency(run: Run, runs: list[Run]) -> float:
    return speed_up(run, runs) * baseline(run, runs).layout.cores / run.layout.cores


def in_order(runs: list[Run]) -> list[Run]:
    return sorted(runs, key=lambda run: (run.model, run.layout.order()))


def to_csv(runs: list[Run]) -> str:
    """A model is named by its full path, which no spreadsheet takes for a formula."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["model", "ranks", "threads", "status", "objective", "iterations", "speed_up", "efficiency",
                     "balance", "sent_bytes", "peak_bytes", *(f"{name}_seconds" for name in TIMES),
                     "wall_seconds"])
    for run in in_order(runs):
        writer.writerow([run.model, *run.layout, run.status, run.objective, run.iterations,
                         f"{speed_up(run, runs):.3f}", f"{efficiency(run, runs):.3f}", run.balance, run.sent_bytes,
                         run.peak_bytes, *(run.seconds[name] for name in TIMES), run.wall_seconds])
    return text.getvalue()


def read_runs(path: Path) -> list[Run]:
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8") as file:
        return [Run(row["model"], Layout(int(row["ranks"]), int(row["threads"])), row["status"], row["objective"],
                    int(row["iterations"]), float(row["balance"]), int(row["sent_bytes"]), int(row["peak_bytes"]),
                    {name: float(row[f"{name}_seconds"]) for name in TIMES},
                    float(row.get("wall_seconds", row["total_seconds"])))
                for row in csv.DictReader(file)]
