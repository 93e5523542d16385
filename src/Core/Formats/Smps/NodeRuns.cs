using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Some columns or rows of a stage: all those of some nodes, or some of those of one node.</summary>
internal readonly record struct NodeRun(int Stage, int FirstNode, int EndNode, int FirstMember, int EndMember)
{
    public Range Members => FirstMember..EndMember;

    public int Lines => (EndNode - FirstNode) * (EndMember - FirstMember);
}

/// <summary>
/// Cuts a deterministic equivalent into runs of about equal weight in lines and entries, and deals them out.
/// </summary>
internal sealed class NodeRuns
{
    /// <summary>Fewer runs would not repay starting threads, and all stay on rank 0.</summary>
    private const int FewestToShare = 4;

    /// <summary>
    /// Each run of a node's columns visits all the nodes that follow it, so a node is cut only so often.
    /// </summary>
    private const int CutsOfNodePerThread = 4;

    private readonly NodeExpander expander;
    private readonly int runWeight;
    private double weight;

    public NodeRuns(NodeExpander expander, int runWeight, int ranks, int threads)
    {
        (this.expander, this.runWeight) = (expander, runWeight);
        var stages = expander.Stages;
        double[][] weights = Array.ConvertAll(stages, stage => Array.ConvertAll(stage.Columns, _ => 1.0));
        foreach (var (stage, template) in stages.Index())
        {
            double nodes = Tree.NodesOf(stage);
            foreach (var entry in template.Entries)
                weights[entry.ColumnStage][entry.Column] += nodes / Tree.NodesOf(entry.ColumnStage);
        }
        Columns =
            [.. weights.SelectMany((own, stage) => CutColumns(stage, own, CutsOfNodePerThread * ranks * threads))];
        Rows = [.. stages.SelectMany((own, stage) => WholeNodes(stage, own.Rows.Length, own.Rows.Length))];
        ColumnLayout = Lay(Columns, IsSmall ? 1 : ranks);
        RowLayout = Lay(Rows, IsSmall ? 1 : ranks);
    }

    public NodeRun[] Columns { get; }

    public NodeRun[] Rows { get; }

    public RunLayout ColumnLayout { get; }

    public RunLayout RowLayout { get; }

    public bool IsSmall => weight < (double)FewestToShare * runWeight;

    private ScenarioTree Tree => expander.Tree;

    private static RunLayout Lay(NodeRun[] runs, int ranks)
    {
        var first = new int[runs.Length + 1];
        for (int run = 0; run < runs.Length; run++)
            first[run + 1] = first[run] + runs[run].Lines;
        return new RunLayout(first, [.. runs.Select((_, run) => RunLayout.RankInTurn(run, ranks))]);
    }

    private IEnumerable<NodeRun> CutColumns(int stage, double[] weights, int mostCuts)
    {
        double nodeWeight = weights.Sum(), wanted = Math.Max(runWeight, nodeWeight / mostCuts), taken = 0;
        weight += nodeWeight * Tree.NodesOf(stage);
        if (nodeWeight <= runWeight)
            return WholeNodes(stage, weights.Length, nodeWeight);
        List<int> cuts = [0];
        for (int column = 1; column <= weights.Length; column++)
        {
            if ((taken += weights[column - 1]) < wanted && column < weights.Length)
                continue;
            cuts.Add(column);
            taken = 0;
        }
        return Enumerable.Range(Tree.FirstOf(stage), Tree.NodesOf(stage))
            .SelectMany(node => cuts.Zip(cuts.Skip(1), (first, end) => new NodeRun(stage, node, node + 1, first, end)));
    }

    private IEnumerable<NodeRun> WholeNodes(int stage, int members, double nodeWeight)
    {
        int step = (int)Math.Clamp(runWeight / nodeWeight, 1, Tree.NodesOf(stage)), end = Tree.FirstOf(stage + 1);
        for (int node = Tree.FirstOf(stage); node < end && members > 0; node += step)
            yield return new NodeRun(stage, node, Math.Min(node + step, end), 0, members);
    }
}
