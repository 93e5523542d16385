"""The sections on PCx, LIPSOL and LPINT, whose tables give iterations and statuses."""

from dataclasses import dataclass

from papers.experiments import BARRIER, LIPSOL, PCX, Experiment
from papers.markdown import names, paragraph, ratio, table
from papers.results import Results, listed

PROVED = ("optimal", "infeasible", "unbounded")


@dataclass(frozen=True)
class Tally:
    """Some of a paper's problems, as it solved them and as we did."""

    results: Results
    experiment: Experiment
    problems: list[str]

    def iterations(self, problem: str) -> tuple[int, int]:
        """The paper's, and ours."""
        return self.experiment.figures[problem].iterations or 0, self.results[self.experiment][problem].iterations

    def statuses(self, problem: str) -> tuple[str, str]:
        return self.experiment.figures[problem].status, self.results[self.experiment][problem].status

    def compared(self) -> list[str]:
        """Iterations are comparable only where the paper gives them and both codes proved the same status."""
        return [problem for problem in self.problems if self.experiment.figures[problem].iterations is not None
                and self.statuses(problem) in [(status, status) for status in PROVED]]

    def totals(self, problems: list[str]) -> tuple[int, int]:
        return sum(self.iterations(each)[0] for each in problems), sum(self.iterations(each)[1] for each in problems)

    def row(self, title: str) -> list[object]:
        settled = [sum(self.statuses(problem)[side] in PROVED for problem in self.problems) for side in (0, 1)]
        theirs, ours = self.totals(self.compared())
        return [title, len(self.problems), *settled, len(self.compared()), f"{theirs:,}", f"{ours:,}",
                ratio(ours, theirs)]

    def remarks(self) -> str:
        compared = sorted(self.compared(), key=lambda each: self.iterations(each)[1] - self.iterations(each)[0])
        fewer = [each for each in compared if self.iterations(each)[1] < self.iterations(each)[0]]
        more = [each for each in reversed(compared) if self.iterations(each)[1] > self.iterations(each)[0]]
        text = f"We take fewer iterations on {len(fewer)} and more on {len(more)}."
        for word, problems in (("gain", fewer), ("loss", more)):
            if problems:
                theirs, ours = self.iterations(problems[0])
                text += f" The largest {word} is on {problems[0]}: {ours} against {theirs}."
        return text

    def exceptions(self) -> str:
        """The problems on which the statuses are not one and the same proved status."""
        groups: dict[tuple[str, str], list[str]] = {}
        for problem in self.problems:
            theirs, ours = self.statuses(problem)
            if theirs != ours or ours not in PROVED:
                groups.setdefault((theirs, ours), []).append(problem)
        sentences = [f"Where the paper has `{theirs}`, we have `{ours}` on {names(problems)}."
                     for (theirs, ours), problems in groups.items()]
        return " ".join(sentences) or "Every status agrees with the paper's."


def tally(results: Results, experiment: Experiment, *tables: str) -> Tally:
    problems = [each for each in listed(results, experiment) if not tables or experiment.figures[each].table in tables]
    return Tally(results, experiment, problems)


def overview(results: Results) -> list[str]:
    rows = [tally(results, PCX, "II").row("PCx II, feasible"), tally(results, PCX, "III").row("PCx III, infeasible"),
            tally(results, PCX, "IV").row("PCx IV, NEMS"), tally(results, LIPSOL).row("LIPSOL 2–4"),
            tally(results, BARRIER).row("LPINT 2")]
    return ["## Iterations and statuses",
            table(["table", "problems", "settled: paper", "ours", "compared", "iterations: paper", "ours", "ratio"],
                  rows),
            paragraph("""A problem is settled when it ends as optimal or infeasible. Iterations are totalled where both
                codes settle it. Ours count every run of a solve, and our `optimal` is said only after the point
                has been checked on the model as written. Every method here runs after our own presolve and scaling,
                and on our choice of system, so none of them repeats its paper step for step.""")]


def pcx(results: Results) -> list[str]:
    feasible, infeasible = tally(results, PCX, "II", "IV"), tally(results, PCX, "III")
    return ["### PCx: the default method",
            paragraph(f"""Feasible problems. {feasible.remarks()} {feasible.exceptions()} Both codes add Gondzio's
                correctors to Mehrotra's method, but ours weighs each corrector by the step that it gains, and takes
                their number from its own flop counts."""),
            paragraph(f"""Infeasible problems. {infeasible.remarks()} {infeasible.exceptions()} The two codes do not
                claim the same thing. PCx stops when its merit function grows, or on the word of its presolve. We say
                `infeasible` only with a checked ray, and where the iterates hold none, the homogeneous method
                looks for one.""")]


def lipsol(results: Results) -> list[str]:
    each = tally(results, LIPSOL)
    theirs, ours = each.totals(each.problems)
    return ["### LIPSOL: `--method lipsol`",
            paragraph(f"""The paper lists {len(LIPSOL.figures)} problems. Over the {len(each.problems)} that we ran,
                we take {ours:,} iterations against its {theirs:,}. That is {ratio(ours, theirs)} times as many.
                {each.remarks()} {each.exceptions()}""")]


def lpint(results: Results) -> list[str]:
    each = tally(results, BARRIER)
    unread = [problem for problem in each.problems if BARRIER.figures[problem].iterations is None]
    note = f"The paper's counts for {names(unread)} cannot be read in our scan, and are left out." if unread else ""
    return ["### LPINT: `--method barrier`",
            paragraph(f"""{each.remarks()} {each.exceptions()} LPINT did not scale its problems, and changed its
                parameters for four of them. We scale, and use one set for all. {note}""")]
