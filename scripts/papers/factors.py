"""The sections on the two papers that set out to cut the cost of factoring."""

from dataclasses import dataclass

from papers.experiments import ADAPTIVE, CHOSEN, DIRECT, NORMAL, TRANSPOSED, Experiment
from papers.markdown import figure, names, paragraph, ratio, saving, table
from papers.results import Results, listed, optimal_in_all


def better_form(normal: float, transposed: float) -> tuple[str, str]:
    """The cheaper form, and how many times cheaper it is."""
    least, most = sorted((normal, transposed))
    return "ADAᵀ" if normal <= transposed else "AᵀDA", figure(most / least) if least else "–"


def symmetric_form(results: Results) -> list[str]:
    rows, differing = [], []
    for problem in listed(results, NORMAL):
        theirs = [each.figures[problem].flops or 0 for each in (NORMAL, TRANSPOSED)]
        ours = [results[each][problem].flops for each in (NORMAL, TRANSPOSED)]
        chosen = results[CHOSEN][problem]
        rows.append([problem, *(" / ".join(figure(flops / 1e6) for flops in pair) for pair in (theirs, ours)),
                     *(" by ".join(better_form(*pair)) for pair in (theirs, ours)),
                     f"{chosen.system}, {figure(chosen.flops / 1e6)}"])
        if better_form(*theirs)[0] != better_form(*ours)[0]:
            differing.append(problem)
    agreement = f"The better form differs from the paper's on {names(differing)}." if differing else (
        "The better form is the paper's on every problem.")
    return ["## The symmetric form: `--system`",
            paragraph("""Millions of flops to factor ADAᵀ / AᵀDA, from `plp analyse` with `--dense-columns off`, beside
                the paper's Table 1. The last column is what the default options choose."""),
            table(["problem", "paper", "ours", "better: paper", "ours", "default"], rows),
            paragraph(f"""{agreement} The ratios need not match. We count with our own orderings, and after presolve,
                which changes the shape of A: a singleton column that becomes a slack leaves AᵀDA altogether.
                Our AᵀDA also keeps the equality rows in the same factor, where the paper
                eliminates them in a second step.""")]


@dataclass(frozen=True)
class Cost:
    """What one linear solver spent on some of Wang's problems, here and in the paper."""

    iterations: int
    factorizations: int
    seconds: float
    paper_iterations: int
    paper_seconds: float


def cost(results: Results, solver: Experiment, problems: list[str]) -> Cost:
    runs, figures = [results[solver][each] for each in problems], [solver.figures[each] for each in problems]
    return Cost(sum(run.iterations for run in runs), sum(run.factorizations for run in runs),
                sum(run.seconds for run in runs),
                sum(each.iterations or 0 for each in figures), sum(each.seconds or 0 for each in figures))


def cost_row(results: Results, title: str, problems: list[str]) -> list[str]:
    direct, adaptive = cost(results, DIRECT, problems), cost(results, ADAPTIVE, problems)
    return [title, f"{direct.iterations} / {adaptive.iterations}",
            f"{direct.factorizations} / {adaptive.factorizations}", f"{direct.seconds:.2f} / {adaptive.seconds:.2f}",
            saving(direct.seconds, adaptive.seconds), saving(direct.paper_seconds, adaptive.paper_seconds)]


def wang(results: Results) -> list[str]:
    problems = optimal_in_all(results, DIRECT, ADAPTIVE)
    direct, adaptive = cost(results, DIRECT, problems), cost(results, ADAPTIVE, problems)
    unsolved = [problem for problem in listed(results, ADAPTIVE) if problem not in problems]
    note = f"Left out, as a solve did not end optimal: {names(unsolved)}." if unsolved else ""
    return ["## Wang's adaptive method: `--linear-solver adaptive-pcg`",
            paragraph(f"The costly problems of the paper's Table 3. Each pair is `direct` / `adaptive-pcg`. {note}"),
            table(["problem", "iterations", "factorisations", "seconds", "time saved: ours", "paper"],
                  [*(cost_row(results, each, [each]) for each in problems), cost_row(results, "total", problems)]),
            paragraph(f"""Reusing factors saves {saving(direct.factorizations, adaptive.factorizations)} of the
                factorisations, and the solves take {ratio(adaptive.seconds, direct.seconds)} times as long. In the
                paper they take {ratio(adaptive.paper_seconds, direct.paper_seconds)} times as long. The paper's direct
                code takes {direct.paper_iterations} iterations and ours {direct.iterations}, so an old factor has
                further to stretch here. Reuse changes our iterations to {adaptive.iterations}, and the paper's to
                {adaptive.paper_iterations}. A saved factorisation is also paid for in triangular solves, which memory
                limits, while the factorisation runs in dense kernels.""")]
