using ParallelLp.Core.Presolve;
using ParallelLp.Ordering;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Reporting.Text;

/// <summary>The tables of an analysis, for the terminal and the report alike.</summary>
internal static class AnalysisTables
{
    private const string GivenUp = "given up";

    public static Table Rules(PresolveSummary summary)
    {
        var table = new Table(1, "Rule", "Rows", "Columns");
        foreach (var rule in summary.Rules.OrderByDescending(rule => rule.Rows + rule.Columns))
            table.Add([rule.Rule, Units.Count(rule.Rows), Units.Count(rule.Columns)]);
        return table;
    }

    public static Table Systems(Analysis analysis)
    {
        var table = new Table(1, "System", "Factoring", "Forming", "Order", "Nonzeros");
        foreach (var system in analysis.Systems)
        {
            table.Add(
                [
                    system.Border > 0 ? $"{system.System}, border of {system.Border:N0}" : system.System,
                    system.Flops is { } flops ? Units.Flops(flops) : GivenUp,
                    Units.Flops(system.FormingFlops),
                    Units.Count(system.Order),
                    system.Nonzeros is { } nonzeros ? Units.Count(nonzeros) : "",
                ],
                system.Chosen);
        }
        return table;
    }

    public static Table Orderings(IReadOnlyList<OrderingCandidate> orderings, FactorSummary factor)
    {
        var table = new Table(1, "Ordering", "Factoring", "Nonzeros", "Time");
        foreach (var ordering in orderings)
        {
            table.Add(
                [
                    ordering.Name,
                    ordering.Abandoned ? GivenUp : Units.Flops(ordering.Flops),
                    ordering.Abandoned ? "" : Units.Count(ordering.Nonzeros),
                    Units.Seconds(ordering.Seconds),
                ],
                IsChosen(ordering, factor));
        }
        return table;
    }

    public static bool IsChosen(OrderingCandidate ordering, FactorSummary factor) =>
        ordering.Name == factor.Ordering && ordering.Flops == factor.Flops;
}
