using ParallelLp.Core.Models;

namespace ParallelLp.Reporting.Text;

/// <summary>The shape of a stochastic program's tree, for the log, the report and the page.</summary>
internal static class StagesText
{
    /// <summary>Nothing if the model is not stochastic.</summary>
    public static (string, string)[] Facts(ModelHeader model) => model.Stages is [.., var last] stages
        ? [("Stages", Units.Count(stages.Length)), ("Scenarios", Units.Count(last.Nodes))]
        : [];

    public static Table Tabulate(ModelHeader model)
    {
        var table = new Table(labels: 1, "Stage", "Nodes", "Rows each", "Columns each");
        foreach (var (name, nodes, rows, columns) in model.Stages)
            table.Add([Printable.Text(name), Units.Count(nodes), Units.Count(rows), Units.Count(columns)]);
        return table;
    }
}
