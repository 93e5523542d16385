using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Systems;

namespace ParallelLp.Simplex.Exact;

/// <summary>What exact arithmetic has established about a minimisation.</summary>
internal abstract record ExactResult
{
    public sealed record Optimal(ExactBasicSolution Solution) : ExactResult;

    /// <summary>The rows, times the multipliers, sum to one that no values within the bounds can meet.</summary>
    /// <param name="Multipliers">One for each row, or none if two bounds cross.</param>
    /// <param name="Shortfall">By how much that sum is missed, at the least.</param>
    /// <param name="Status">The statuses of the basis that showed it.</param>
    public sealed record Infeasible(Quotient[] Multipliers, Quotient Shortfall, BasisStatus[] Status) : ExactResult;

    /// <summary>The solution is feasible, and the objective falls without end along the ray.</summary>
    public sealed record Unbounded(ExactBasicSolution Solution, ExactPoint Ray) : ExactResult;
}
