using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Has threads expand all the runs straight into one program, whose arrays are each allocated once.</summary>
internal static class WholeExpansion
{
    public static LinearProgram Of(NodeExpander expander, NodeRuns runs, ThreadTeam team)
    {
        var (ofColumns, ofRows) = (runs.ColumnLayout, runs.RowLayout);
        int columns = ofColumns.Lines, rows = ofRows.Lines;
        double[] cost = new double[columns], lower = new double[columns], upper = new double[columns];
        double[] rowLower = new double[rows], rowUpper = new double[rows];
        var start = new int[columns + 1];
        team.For(ofColumns.Count, (run, _) =>
        {
            int first = ofColumns.First[run];
            expander.WriteColumns(runs.Columns[run], cost.AsSpan(first), lower.AsSpan(first), upper.AsSpan(first));
            expander.AddEntries(runs.Columns[run], start.AsSpan(first + 1), null, null);
        });
        var (index, value) = NodeExpander.MakeRoom(start);
        team.For(ofColumns.Count, (run, _) =>
            expander.AddEntries(runs.Columns[run], start.AsSpan(ofColumns.First[run] + 1), index, value));
        team.For(ofRows.Count, (run, _) =>
            expander.WriteRows(runs.Rows[run], rowLower.AsSpan(ofRows.First[run]), rowUpper.AsSpan(ofRows.First[run])));
        return new LinearProgram(
            new SparseMatrix(rows, start, index, value), cost, expander.Constant(), lower, upper, rowLower, rowUpper);
    }
}
