"""Draws a scaling study as SVG: panels that compare the models, and each model's time by phase."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape
from itertools import cycle
from pathlib import Path
from typing import TypeVar

from scaling_replay import Replayed, in_replayed_order, iteration_speed_up, solve_speed_up
from scaling_table import Layout, Run, efficiency, in_order, speed_up

COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#999999", "#56b4e9", "#000000")
WIDTH, HEIGHT = 480, 320
LEFT, RIGHT, TOP, BOTTOM = 56, 340, 44, 264

Point = TypeVar("Point", Run, Replayed)


def text(x: float, y: float, words: str, anchor: str = "start", weight: str = "normal") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" font-weight="{weight}">{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def legend(names: list[str]) -> Iterator[str]:
    for row, (name, colour) in enumerate(zip(names, cycle(COLOURS))):
        yield box(RIGHT + 12, TOP + 16 * row, 10, 10, colour)
        yield text(RIGHT + 27, TOP + 16 * row + 9, name if len(name) <= 18 else name[:17] + "…")


@dataclass(frozen=True)
class Axes:
    """Layouts evenly spaced along the foot, and values from zero up the side."""

    layouts: list[Layout]
    largest: float

    def ticks(self) -> list[float]:
        largest = self.largest or 1.0
        power = 10.0 ** math.floor(math.log10(largest / 5))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor * 5 >= largest)
        return [step * index for index in range(math.ceil(largest / step) + 1)]

    def slot(self) -> float:
        return (RIGHT - LEFT) / len(self.layouts)

    def x(self, layout: Layout) -> float:
        return LEFT + self.slot() * (self.layouts.index(layout) + 0.5)

    def y(self, value: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * value / self.ticks()[-1]

    def frame(self, title: str) -> Iterator[str]:
        yield text(LEFT, TOP - 16, title, weight="bold")
        for tick in self.ticks():
            yield box(LEFT, self.y(tick), RIGHT - LEFT, 1, "#dddddd")
            yield text(LEFT - 6, self.y(tick) + 4, f"{tick:g}", "end")
        for layout in self.layouts:
            yield text(self.x(layout), BOTTOM + 16, str(layout), "middle")
        yield text((LEFT + RIGHT) / 2, BOTTOM + 34, "ranks x threads", "middle")


def comparison(title: str, models: dict[str, list[Point]], figure: Callable[[Point], float],
               measured: bool = True) -> Iterator[str]:
    """What was not measured has dashed lines and hollow points."""
    every = [run for runs in models.values() for run in runs]
    axes = Axes(sorted({run.layout for run in every}, key=Layout.order), max(map(figure, every)))
    yield from axes.frame(title)
    yield from legend([Path(model).name for model in models])
    dashes = "" if measured else ' stroke-dasharray="5 4"'
    for runs, colour in zip(models.values(), cycle(COLOURS)):
        points = [(axes.x(run.layout), axes.y(figure(run))) for run in runs]
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"{dashes}/>'
        fill = colour if measured else "white"
        yield from (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5" fill="{fill}" stroke="{colour}"/>' for x, y in points)


def time_by_phase(title: str, bars: dict[Layout, dict[str, float]]) -> Iterator[str]:
    """Every bar has the same phases."""
    axes = Axes(list(bars), max(sum(phases.values()) for phases in bars.values()))
    yield from axes.frame(title)
    yield from legend(list(bars[axes.layouts[0]]))
    width = 0.6 * axes.slot()
    for layout, phases in bars.items():
        height = 0.0
        for seconds, colour in zip(phases.values(), COLOURS):
            height += seconds
            yield box(axes.x(layout) - width / 2, axes.y(height), width, BOTTOM - axes.y(seconds), colour)


def measured_panels(runs: list[Run]) -> list[Iterator[str]]:
    models: dict[str, list[Run]] = {}
    for run in in_order(runs):
        models.setdefault(run.model, []).append(run)
    return [
        comparison("Speed-up over the smallest layout", models, lambda run: speed_up(run, runs)),
        comparison("Efficiency: speed-up over the growth in cores", models, lambda run: efficiency(run, runs)),
        comparison("Balance: mean share over the largest", models, lambda run: run.balance),
        comparison("Traffic: MiB sent by all ranks", models, lambda run: run.sent_bytes / 2**20),
        *(time_by_phase(f"Seconds by phase: {Path(model).name}", {run.layout: run.phases() for run in own})
          for model, own in models.items()),
    ]


def replayed_panels(points: list[Replayed]) -> list[Iterator[str]]:
    models: dict[str, list[Replayed]] = {}
    for point in in_replayed_order(points):
        models.setdefault(point.model, []).append(point)
    return [
        comparison("Replayed, not measured: speed-up of a whole solve", models,
                   lambda point: solve_speed_up(point, points), measured=False),
        comparison("Replayed, not measured: speed-up of an iteration", models,
                   lambda point: iteration_speed_up(point, points), measured=False),
        *(time_by_phase(f"Replayed seconds by phase: {Path(model).name}", {point.layout: point.phases for point in own})
          for model, own in models.items()),
    ]


def plot(runs: list[Run], replays: list[Replayed]) -> str:
    panels = (measured_panels(runs) if runs else []) + (replayed_panels(replays) if replays else [])
    width, height = 2 * WIDTH, math.ceil(len(panels) / 2) * HEIGHT
    lines = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" '
             f'height="{height}" font-family="sans-serif" font-size="11">', box(0, 0, width, height, "white")]
    for index, panel in enumerate(panels):
        lines += [f'<g transform="translate({index % 2 * WIDTH} {index // 2 * HEIGHT})">', *panel, "</g>"]
    return "\n".join([*lines, "</svg>\n"])
