"""The section that compares our options with one another, and says when each is worth choosing."""

from statistics import geometric_mean

from papers.experiments import ADAPTIVE, BARRIER, DENSE_COLUMNS, DIRECT, LIPSOL, PCX, RCM, Experiment
from papers.markdown import bullets, figure, names, paragraph, table
from papers.results import Results, listed, optimal_in_all
from papers.runs import Run

METHODS = {"pcx": PCX, "lipsol": LIPSOL, "barrier": BARRIER}

CLEAR_GAIN = 0.9
"""One run is not enough to trust a smaller difference in time."""

CLEAR_SECONDS = 0.1


def clearly_faster(results: Results, rival: Experiment, default: Experiment) -> str:
    pairs = {each: (results[rival][each].seconds, results[default][each].seconds)
             for each in optimal_in_all(results, rival, default)}
    wins = [each for each, (seconds, usual) in pairs.items() if usual > CLEAR_SECONDS and seconds < CLEAR_GAIN * usual]
    return f"clearly faster on {names(wins)}" if wins else "not clearly faster on any"


def methods(results: Results) -> list[str]:
    problems, common = listed(results, LIPSOL), optimal_in_all(results, *METHODS.values())
    rows = [[f"`{word}`", sum(results[method][each].status == "optimal" for each in problems),
             f"{sum(results[method][each].iterations for each in common):,}",
             f"{sum(results[method][each].seconds for each in common):.1f}"] for word, method in METHODS.items()]
    return [paragraph(f"""The three methods on LIPSOL's {len(problems)} problems, with totals over the {len(common)}
                that all of them solve:"""),
            table(["`--method`", "optimal", "iterations", "seconds"], rows)]


def dense_columns(results: Results) -> list[str]:
    def cell(run: Run) -> str:
        return f"{figure(run.flops / 1e6)}; {run.seconds:.3f} s" if run.status == "optimal" else f"`{run.status}`"

    rows = [[problem, *(cell(results[each][problem]) for each in DENSE_COLUMNS.values())]
            for problem in results[DENSE_COLUMNS["off"]]]
    return [paragraph("""The treatments of dense columns, with `--system normal` and with `--presolve off` so that the
                columns stay. Each cell has the millions of flops in the sparse factor, and the time of the solve:"""),
            table(["`--dense-columns`", *(f"`{word}`" for word in DENSE_COLUMNS)], rows)]


def method_advice(results: Results, word: str, purpose: str) -> str:
    method = METHODS[word]
    both = optimal_in_all(results, method, PCX)
    fewer = [each for each in both if results[method][each].iterations < results[PCX][each].iterations]
    return f"""`--method {word}` {purpose} It takes fewer iterations than the default on {len(fewer)} of {len(both)}
        problems, and is {clearly_faster(results, method, PCX)}."""


def dense_advice(results: Results) -> str:
    problems = optimal_in_all(results, *DENSE_COLUMNS.values())
    totals = {word: sum(results[each][problem].seconds for problem in problems) for word, each in DENSE_COLUMNS.items()}
    ranking = ", ".join(f"`{word}` {totals[word]:.2f} s" for word in sorted(totals, key=totals.__getitem__))
    return f"""`--dense-columns` matters where a few columns would fill ADAᵀ. In total above: {ranking}. The default
        takes a border where that predicts fewer flops, so `woodbury` and `split` are for comparison."""


def ordering_advice(results: Results) -> str:
    ratios = [results[RCM][each].flops / results[PCX][each].flops
              for each in optimal_in_all(results, RCM, PCX) if results[RCM][each].flops and results[PCX][each].flops]
    measured = f"""On {len(ratios)} of LPINT's problems its factor takes {geometric_mean(ratios):.1f} times the
        default's flops (geometric mean), and fewer on {sum(each < 1 for each in ratios)}.""" if ratios else ""
    return f"`--ordering rcm` is for studying banded structure. {measured}"


def choosing(results: Results) -> list[str]:
    advice = [
        method_advice(results, "lipsol", "is a second opinion, with another start and other steps."),
        method_advice(results, "barrier", "is the plainest method, and shows what the correctors gain."),
        f"""`--linear-solver adaptive-pcg` is worth a try only where factoring takes nearly all of a solve's time. Of
            Wang's problems, it is {clearly_faster(results, ADAPTIVE, DIRECT)}.""",
        "`--system` can stay at `auto`, which makes the symmetric-form paper's comparison for every model.",
        dense_advice(results),
        ordering_advice(results),
    ]
    return ["## When to choose what", *methods(results), *dense_columns(results),
            paragraph(f"""Start with the defaults. Below, "clearly faster" means by {1 - CLEAR_GAIN:.0%} or more, on a
                solve that takes over {CLEAR_SECONDS} s."""),
            bullets(advice)]
