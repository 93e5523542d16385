using ParallelLp.Reporting.Html.Charts;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Reporting.Html;

/// <summary>The plots of errors, objectives and step lengths by iteration, over all the runs of a solve.</summary>
internal sealed class ConvergenceSection(SolveHistory history, double tolerance)
{
    private readonly int[] iterations = [.. history.Iterations.Select(record => record.Iteration)];

    /// <summary>The first record of the last run. Runs may solve different problems.</summary>
    private int LastStart => Enumerable.Range(0, iterations.Length).Last(k => LineChart.IsRestart(iterations, k));

    public Markup Render() =>
        iterations.Length < 2 ? Markup.Empty : Blocks.Section("Convergence", Errors(), Objectives(), Steps());

    /// <summary>The plots that can be drawn from the lines of the log, which has no step lengths.</summary>
    public Markup[] CardsFromLog() => iterations.Length < 2 ? [] : [Errors(), Objectives()];

    private Markup Errors()
    {
        Series[] series =
        [
            new("primal", Palette.Blue, Values(record => record.Errors.Primal)),
            new("dual", Palette.Orange, Values(record => record.Errors.Dual)),
            new("gap", Palette.Green, Values(record => record.Errors.Gap)),
            new("tolerance", Palette.Grey, Values(_ => tolerance), Dashed: true),
        ];
        var axis = Axis.Logarithmic(series.SelectMany(line => line.Values));
        string caption = LastStart > 0 ? "By iteration. A new run starts at a dotted line." : "By iteration.";
        return Chart("Relative errors", caption, axis, series);
    }

    /// <summary>
    /// The first objectives are often many orders larger than the last, and would flatten all the rest.
    /// </summary>
    private Markup Objectives()
    {
        int first = LastStart + (iterations.Length - LastStart) / 3;
        double[] Late(double[] values) => [.. values.Select((value, k) => k >= first ? value : double.NaN)];
        Series[] series =
        [
            new("primal", Palette.Blue, Late(Values(record => record.PrimalObjective))),
            new("dual", Palette.Orange, Late(Values(record => record.DualObjective))),
        ];
        var axis = Axis.Linear(series.SelectMany(line => line.Values));
        string caption = $"From iteration {iterations[first]}{(LastStart > 0 ? ", in the last run" : "")}.";
        return Chart("Objectives", caption, axis, series);
    }

    private Markup Steps() => Chart(
        "Step lengths",
        "A full Newton step has length 1.",
        Axis.Linear([0, 1]),
        new("primal", Palette.Blue, Values(record => record.PrimalStep > 0 ? record.PrimalStep : double.NaN)),
        new("dual", Palette.Orange, Values(record => record.DualStep > 0 ? record.DualStep : double.NaN)));

    private Markup Chart(string title, string caption, Axis axis, params Series[] series) =>
        Blocks.Card(title, caption, LineChart.Draw(title, iterations, axis, series));

    private double[] Values(Func<IterationRecord, double> pick) => [.. history.Iterations.Select(pick)];
}
