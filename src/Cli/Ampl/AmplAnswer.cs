using ParallelLp.Core.Formats.Ampl;
using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Ampl;

/// <summary>Puts a solve in the terms of a .sol file.</summary>
internal static class AmplAnswer
{
    /// <summary>
    /// The code for a model whose relaxation was solved, but does not settle it. It has to be a failure, since Pyomo
    /// and JuMP take every code below 200 for an optimum.
    /// </summary>
    private const int OnlyRelaxed = 501;

    private const string Advice = "plp solves linear programs only; give relax=1 to accept the relaxation";

    /// <summary>The message repeats the warnings, because clients may show nothing else.</summary>
    public static SolFile Of(FinishedSolve solve, IEnumerable<ModelWarning> warnings, bool relaxationWanted)
    {
        var result = solve.Result;
        var (code, outcome) = Outcome(result.Status);
        // The AMPL Solver Library reads the code only after values, so zeros stand in where there is no point.
        var values = result.Values.IsEmpty ? new double[solve.Model.ColumnCount] : result.Values;
        bool needsIntegers = !relaxationWanted && !result.RelaxedIntegers.IsEmpty;
        if (needsIntegers && result.Status == SolveStatus.Unbounded)
        {
            (code, outcome) = (OnlyRelaxed, "not solved, as only the relaxation is known to be unbounded");
        }
        else if (needsIntegers && result.Status == SolveStatus.Optimal)
        {
            double tolerance = Optimality.Allowance * solve.Options.Tolerance;
            if (Integrality.Rounded(solve.Model, values.Span, tolerance) is { } rounded)
                values = rounded;
            else
                (code, outcome) = (OnlyRelaxed, "not solved, as the optimum of the relaxation is fractional");
        }

        string objective = result.Objective is null ? "" : $"; objective {Units.Objective(result.Objective)}";
        string[] message =
        [
            $"{Product.Title}: {outcome}{objective}",
            $"{Units.Count(result.Iterations, "iteration")}, {Units.Count(result.Pivots, "pivot")}",
            result.Explanation,
            solve.Record.MissingBasis,
            solve.Record.Relaxation,
            code == OnlyRelaxed ? Advice : "",
            .. warnings.Select(warning => warning.Text).Concat(result.Warnings).Select(text => $"warning: {text}"),
        ];
        return new SolFile(message, code, result.Duals, values);
    }

    /// <summary>
    /// The reduced costs, whole for Pyomo, and split between the lower and upper bounds for JuMP, which looks for them
    /// under the names that Ipopt uses.
    /// </summary>
    public static SolSuffix[] ReducedCosts(SolveResult result)
    {
        if (result.ReducedCosts.IsEmpty)
            return [];
        double[] costs = result.ReducedCosts.ToArray();
        bool minimises = result.Model.Sense == ObjectiveSense.Minimize;
        double[] PressingOn(bool lower) => Array.ConvertAll(costs, cost => (cost > 0 == minimises) == lower ? cost : 0);
        return
        [
            new("rc", SuffixKind.RealOfColumn, costs),
            new("ipopt_zL_out", SuffixKind.RealOfColumn, PressingOn(lower: true)),
            new("ipopt_zU_out", SuffixKind.RealOfColumn, PressingOn(lower: false)),
        ];
    }

    private static (int Code, string Words) Outcome(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => (0, "optimal solution"),
        SolveStatus.Infeasible => (200, "infeasible problem"),
        SolveStatus.Unbounded => (300, "unbounded problem"),
        SolveStatus.IterationLimit => (400, "iteration limit reached"),
        SolveStatus.TimeLimit => (400, "time limit reached"),
        SolveStatus.Interrupted => (400, "interrupted"),
        _ => (500, "no status could be proved"),
    };
}
