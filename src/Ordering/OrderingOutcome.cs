namespace ParallelLp.Ordering;

/// <summary>An ordering that was tried. One that passed the flop limit is abandoned, and its counts mean nothing.</summary>
internal sealed record OrderingCandidate(string Name, long Nonzeros, double Flops, double Seconds, bool Abandoned);

/// <summary>The orderings that were tried, and the first with the fewest flops, unless all were abandoned.</summary>
internal sealed record OrderingOutcome(Elimination? Best, IReadOnlyList<OrderingCandidate> Candidates)
{
    public static OrderingOutcome None { get; } = new(null, []);

    /// <summary>Adds a candidate, whose elimination is null if it was abandoned.</summary>
    public OrderingOutcome With(string name, Elimination? elimination, double seconds)
    {
        var candidate = new OrderingCandidate(
            name, elimination?.Nonzeros ?? 0, elimination?.Flops ?? 0, seconds, Abandoned: elimination is null);
        return new(Best is null || elimination?.Flops < Best.Flops ? elimination : Best, [.. Candidates, candidate]);
    }
}
