"""What the papers report, read from the credited files in data/."""

import csv
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Figure:
    """One line of a paper's table. What the paper does not give is empty or None."""

    table: str = ""
    status: str = ""
    iterations: int | None = None
    flops: float | None = None
    seconds: float | None = None


def read_rows(paper: str) -> dict[str, dict[str, str]]:
    lines = (Path(__file__).parent / "data" / f"{paper}.csv").read_text(encoding="utf-8").splitlines()
    return {row["problem"]: row for row in csv.DictReader(line for line in lines if not line.startswith("#"))}


def solves(paper: str) -> dict[str, Figure]:
    return {problem: Figure(row.get("table", ""), row["status"], int(row["iterations"]) if row["iterations"] else None)
            for problem, row in read_rows(paper).items()}


def symmetric_form(system: str) -> dict[str, Figure]:
    return {problem: Figure(flops=1e6 * float(row[f"{system}_mflop"]))
            for problem, row in read_rows("symmetric-form").items()}


def wang(code: str) -> dict[str, Figure]:
    return {problem: Figure(iterations=int(row[f"{code}_iterations"]), seconds=float(row[f"{code}_seconds"]))
            for problem, row in read_rows("wang").items()}
