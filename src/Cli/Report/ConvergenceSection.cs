using ParallelLp.Cli.Report.Charts;
using ParallelLp.Cli.Results;

namespace ParallelLp.Cli.Report;

/// <summary>The plots of errors, objectives and step lengths by iteration, over all the attempts of a solve.</summary>
internal sealed class ConvergenceSection(SolveHistory history, double tolerance)
{
    private readonly int[] iterations = [.. history.Iterations.Select(record => record.Iteration)];

    public Markup Render() =>
        iterations.Length < 2 ? Markup.Empty : Blocks.Section("Convergence", Errors(), Objectives(), Steps());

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
        return Chart("Relative errors", "By iteration, after presolve and scaling.", axis, series);
    }

    private Markup Objectives()
    {
        Series[] series =
        [
            new("primal", Palette.Blue, Values(record => record.PrimalObjective)),
            new("dual", Palette.Orange, Values(record => record.DualObjective)),
        ];
        // The first objectives are often many orders larger than the last, and would flatten all the rest.
        var axis = Axis.Linear(series.SelectMany(line => line.Values.Skip(iterations.Length / 3)));
        return Chart("Objectives", "Early values may lie outside the plot.", axis, series);
    }

    private Markup Steps() => Chart(
        "Step lengths",
        "A full Newton step has length 1.",
        Axis.Linear([0, 1]),
        new("primal", Palette.Blue, Values(record => record.PrimalStep > 0 ? record.PrimalStep : double.NaN)),
        new("dual", Palette.Orange, Values(record => record.DualStep > 0 ? record.DualStep : double.NaN)));

    private Markup Chart(string title, string caption, Axis axis, params Series[] series) =>
        Blocks.Card(title, caption, LineChart.Draw(title, iterations, axis, series));

    private double[] Values(Func<IterationInfo, double> pick) => [.. history.Iterations.Select(pick)];
}
