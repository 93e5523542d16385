"""Pieces of a Markdown page."""

import textwrap
from collections.abc import Iterable, Sequence

WIDTH = 120
MOST_NAMES = 8


def paragraph(text: str) -> str:
    return textwrap.fill(" ".join(text.split()), WIDTH, break_on_hyphens=False)


def bullets(items: Iterable[str]) -> str:
    return "\n".join(textwrap.fill(" ".join(item.split()), WIDTH, initial_indent="- ", subsequent_indent="  ",
                                   break_on_hyphens=False) for item in items)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """The first column holds names, and the others figures."""
    rule = ["---", *["---:"] * (len(headings) - 1)]
    return "\n".join("| " + " | ".join(map(str, cells)) + " |" for cells in [headings, rule, *rows])


def names(problems: Sequence[str]) -> str:
    rest = f" and {len(problems) - MOST_NAMES} more" if len(problems) > MOST_NAMES else ""
    return ", ".join(problems[:MOST_NAMES]) + rest or "none"


def figure(value: float) -> str:
    """Three significant digits, or a whole number where it has more."""
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def ratio(part: float, whole: float) -> str:
    return f"{part / whole:,.2f}" if whole else "–"


def saving(before: float, after: float) -> str:
    return f"{round(100 * (1 - after / before))}%".replace("-", "−") if before else "–"
