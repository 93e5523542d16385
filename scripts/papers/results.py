"""The runs of all the experiments, and their CSV."""

import csv
import io

from papers.experiments import Experiment
from papers.published import Figure
from papers.runs import Run

Results = dict[Experiment, dict[str, Run]]
"""For each experiment, the run of each problem that the folders had."""


def listed(results: Results, experiment: Experiment) -> list[str]:
    """The problems that were run, of those that the experiment's paper lists."""
    return [problem for problem in experiment.figures if problem in results[experiment]]


def optimal_in_all(results: Results, *experiments: Experiment) -> list[str]:
    return [problem for problem in results[experiments[0]]
            if all(problem in results[each] and results[each][problem].status == "optimal" for each in experiments)]


def to_csv(results: Results) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["problem", "command", "status", "iterations", "factorizations", "system", "flops", "seconds",
                     "paper_status", "paper_iterations", "paper_flops", "paper_seconds"])
    for experiment, runs in results.items():
        for problem, run in runs.items():
            paper = experiment.figures.get(problem, Figure())
            writer.writerow([problem, f"plp {experiment.words}", run.status, run.iterations, run.factorizations,
                             run.system, f"{run.flops:.0f}", f"{run.seconds:.4f}",
                             paper.status, paper.iterations, paper.flops and round(paper.flops), paper.seconds])
    return text.getvalue()
