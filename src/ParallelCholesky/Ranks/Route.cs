using ParallelLp.ParallelCholesky.Numeric;

namespace ParallelLp.ParallelCholesky.Ranks;

/// <summary>Rank 0's lists of which entries of the inputs, and of the vector of a solve, belong to one rank.</summary>
/// <param name="Vectors">
/// Where those entries are put: the rank's own vectors for rank 0, and else copies to send.
/// </param>
/// <param name="Nodes">The node of each pivot of its subtrees.</param>
/// <param name="OwnSlots">The slots whose diagonal blocks it holds.</param>
/// <param name="BorderSlots">The slot of each place of its borders.</param>
/// <param name="Columns">The column of B of each weight that it needs.</param>
internal sealed record Route(RankVectors Vectors, int[] Nodes, int[] OwnSlots, int[] BorderSlots, int[] Columns)
{
    public static void Gather(ReadOnlySpan<double> from, ReadOnlySpan<int> places, Span<double> to)
    {
        for (int k = 0; k < places.Length; k++)
            to[k] = from[places[k]];
    }

    public static void Scatter(ReadOnlySpan<double> from, ReadOnlySpan<int> places, Span<double> to)
    {
        for (int k = 0; k < places.Length; k++)
            to[places[k]] = from[k];
    }

    public void GatherInputs(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> bySlot, ReadOnlySpan<double> weights)
    {
        var inputs = Vectors.Inputs.Span;
        Gather(diagonal, Nodes, inputs);
        Gather(bySlot, OwnSlots, inputs[Nodes.Length..]);
        Gather(weights, Columns, inputs[(Nodes.Length + OwnSlots.Length)..]);
    }

    public void AddBorders(Span<double> bySlot)
    {
        var borders = Vectors.Borders.Span;
        for (int k = 0; k < borders.Length; k++)
            bySlot[BorderSlots[k]] += borders[k];
    }
}
