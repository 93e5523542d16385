"""Which command is run on which problems, and which figures of a paper it is set beside."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from papers import published
from papers.published import Figure


@dataclass(frozen=True, eq=False)
class Experiment:
    words: str
    """What follows `plp`, with MODEL for the problem's file."""

    figures: Mapping[str, Figure]
    """The problems that a paper lists for this method."""

    others: Iterable[str] = ()
    """Further problems, on which the method is compared only with our own."""

    def covers(self, problem: str) -> bool:
        return problem in self.figures or problem in self.others


LIPSOL = Experiment("MODEL --method lipsol", published.solves("lipsol"))
PCX = Experiment("MODEL", published.solves("pcx"), LIPSOL.figures)
BARRIER = Experiment("MODEL --method barrier", published.solves("lpint"), LIPSOL.figures)

NORMAL = Experiment("analyse MODEL --system normal --dense-columns off", published.symmetric_form("normal"))
TRANSPOSED = Experiment("analyse MODEL --system transposed --dense-columns off", published.symmetric_form("transposed"))
CHOSEN = Experiment("analyse MODEL", {}, NORMAL.figures)

DIRECT = Experiment("MODEL --linear-solver direct", published.wang("direct"))
ADAPTIVE = Experiment("MODEL --linear-solver adaptive-pcg", published.wang("adaptive"))

RCM = Experiment("MODEL --ordering rcm", {}, BARRIER.figures)

WITH_DENSE = ("fit1p", "fit2p", "israel", "seba")
DENSE_COLUMNS = {word: Experiment(f"MODEL --presolve off --system normal --dense-columns {word}", {}, WITH_DENSE)
                 for word in ("off", "border", "woodbury", "split")}

ALL = (PCX, LIPSOL, BARRIER, NORMAL, TRANSPOSED, CHOSEN, DIRECT, ADAPTIVE, RCM, *DENSE_COLUMNS.values())
