using ParallelLp.Core.Presolve;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Forecasts;

namespace ParallelLp.Reporting.Records;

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
    /// A program that is analysed by domains has only the outline of a symbolic factor.
    /// </summary>
    public Graph? Graph { get; init; }

    public Elimination? Elimination { get; init; }

    public SymbolicFactor? Symbolic { get; init; }

    /// <summary>What the interior-point method needs beside the factor.</summary>
    public MethodCost Method { get; init; }

    /// <summary>The domains that the model is presolved by, or 0. Only an analysis with no solve gives it.</summary>
    public int Domains { get; init; }

    /// <summary>The same for rank 0's likely peak in crossover, which is 0 if there would be none.</summary>
    public long CrossoverBytes { get; init; }

    public double PresolveSeconds { get; init; }

    /// <summary>The time for scaling, the choice of system, ordering and the symbolic factor.</summary>
    public double AnalyseSeconds { get; init; }
}

/// <summary>The memory and the vector work of the interior-point method.</summary>
/// <param name="Memory">What the ranks hold beside the factor while they iterate.</param>
/// <param name="AnalysisBytes">The memory that rank 0 needs beforehand and gives back, if it does.</param>
/// <param name="Solves">The triangular solves expected in an iteration.</param>
/// <param name="StreamedBytes">The bytes that products and vector passes read and write in an iteration.</param>
internal readonly record struct MethodCost(OtherMemory Memory, long AnalysisBytes, int Solves, double StreamedBytes);
