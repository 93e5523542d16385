namespace ParallelLp.Ordering.Greedy;

/// <summary>
/// What a greedy ordering minimises at each step. A variable of weight w has degree d, and c of its neighbours are in
/// its newest element, so eliminating it fills at most f = d(d − 1)/2 − c(c − 1)/2 entries.
/// </summary>
internal enum GreedyRule
{
    /// <summary>f/√w, which lies between Rothberg and Eisenstat's minimum fill and their minimum mean fill.</summary>
    Fill,

    /// <summary>f/w.</summary>
    MeanFill,

    /// <summary>f − dw: the edges that come, less those that go. It stays above f/16, to avoid ties at 0.</summary>
    NetFill,

    /// <summary>The bound on d.</summary>
    ApproximateDegree,

    /// <summary>d itself, with independent pivots taken together.</summary>
    MultipleMinimumDegree,
}
