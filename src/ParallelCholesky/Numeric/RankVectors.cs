using ParallelLp.Core.Memory;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>Doubles in native memory.</summary>
internal readonly unsafe struct NativeVector(double* start, int count)
{
    public double* Start { get; } = start;

    public int Count { get; } = count;

    public Span<double> Span => new(Start, Count);
}

/// <summary>What passes between rank 0 and one rank in every factorisation and solve. Both keep a set.</summary>
internal sealed unsafe class RankVectors
{
    public RankVectors(int pivots, int slots, int borders, int weights, Arena arena)
    {
        int inputs = checked(pivots + slots + weights);
        Inputs = new NativeVector(arena.Take<double>(inputs), inputs);
        Pivots = new NativeVector(arena.Take<double>((long)pivots + borders), pivots);
        Borders = new NativeVector(Pivots.Start + pivots, borders);
        Slots = new NativeVector(arena.Take<double>(slots), slots);
    }

    /// <summary>
    /// The diagonal at the subtrees' pivots and at the own slots, then the weights of the subtrees and of the top.
    /// </summary>
    public NativeVector Inputs { get; }

    /// <summary>The vector of a solve at the subtrees' pivots. The borders follow it in memory.</summary>
    public NativeVector Pivots { get; }

    public NativeVector Borders { get; }

    /// <summary>The vector of a solve at the slots whose diagonal blocks the rank holds.</summary>
    public NativeVector Slots { get; }
}
