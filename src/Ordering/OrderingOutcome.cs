namespace ParallelLp.Ordering;

/// <summary>An ordering that was tried. One that passed the flop limit is abandoned, and has no counts.</summary>
internal sealed record OrderingCandidate(string Name, long Nonzeros, double Flops, double Seconds, bool Abandoned);

/// <summary>The orderings that were tried, and the best of them, unless all were abandoned.</summary>
internal sealed record OrderingOutcome(Elimination? Best, IReadOnlyList<OrderingCandidate> Candidates)
{
    public static OrderingOutcome None { get; } = new(null, []);

    /// <summary>A dissection that idle ranks have found already. It counts only once it is added as a trial.</summary>
    public Trial? Ahead { get; init; }

    /// <summary>Whether the screening gave its greedy order up, and dissected the graph instead.</summary>
    public bool SkippedGreedy => Candidates is [{ Abandoned: true }, _, ..];

    /// <summary>Adds a trial, which becomes the best if it has fewer flops.</summary>
    public OrderingOutcome With(Trial trial)
    {
        var (name, found, time) = trial;
        var candidate = new OrderingCandidate(
            name, found?.Nonzeros ?? 0, found?.Flops ?? 0, time.TotalSeconds, Abandoned: found is null);
        return new(Best is null || found?.Flops < Best.Flops ? found : Best, [.. Candidates, candidate]);
    }
}

/// <summary>What one ordering found, which is null if it passed the flop limit.</summary>
internal sealed record Trial(string Name, Elimination? Found, TimeSpan Time);
