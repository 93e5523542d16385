using ParallelLp.Core.Presolve;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Records;

/// <summary>All that is known of a solve before its first factorisation.</summary>
internal sealed record Analysis
{
    /// <summary>Null when presolve is off.</summary>
    public PresolveSummary? Presolve { get; init; }

    public IReadOnlyList<SystemCandidate> Systems { get; init; } = [];

    /// <summary>The orderings that were tried on the chosen system.</summary>
    public IReadOnlyList<OrderingCandidate> Orderings { get; init; } = [];

    public FactorSummary Factor { get; init; } = FactorSummary.None;

    /// <summary>
    /// The pattern of the factored matrix. It and the next two are null when nothing is left to factor.
    /// </summary>
    public Graph? Graph { get; init; }

    public Elimination? Elimination { get; init; }

    public SymbolicFactor? Symbolic { get; init; }

    /// <summary>What rank 0 holds and does beside its share of the factor.</summary>
    public RootShare Root { get; init; }

    public double PresolveSeconds { get; init; }

    /// <summary>The time for scaling, the choice of system, ordering and the symbolic factor.</summary>
    public double AnalyseSeconds { get; init; }
}

/// <summary>Rank 0's serial share of an iteration.</summary>
/// <param name="Bytes">The memory that it holds beside its part of the factor.</param>
/// <param name="AnalysisBytes">The memory that it needs beforehand and gives back, if it does.</param>
/// <param name="Solves">The triangular solves expected in an iteration.</param>
/// <param name="StreamedBytes">The bytes that its products and vector passes read and write in an iteration.</param>
internal readonly record struct RootShare(long Bytes, long AnalysisBytes, int Solves, double StreamedBytes);
