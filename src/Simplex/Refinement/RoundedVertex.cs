using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Simplex.Refinement;

/// <summary>A basic solution in the program's units, rounded from extended precision.</summary>
internal sealed record RoundedVertex(Point Point, double[] Activity, double[] ReducedCost, Basis Basis);

/// <summary>What the simplex method has established about a program, checked in the program's own units.</summary>
internal abstract record SimplexResult
{
    /// <summary>
    /// The vertex is optimal. If <paramref name="IsBasic"/> is false, it is no true vertex: some variables with only
    /// huge bounds rest at zero, since the vertices lie so far out that doubles cannot hold their objective.
    /// </summary>
    public sealed record Optimal(RoundedVertex Vertex, bool IsBasic = true) : SimplexResult
    {
        /// <summary>The products with the program's own matrix on which the claim was checked.</summary>
        public required PointSums Sums { get; init; }
    }

    /// <summary>The Farkas certificate has a multiplier for each row.</summary>
    public sealed record Infeasible(double[] Certificate) : SimplexResult;

    /// <summary>The vertex is feasible, and the objective falls without end along the ray.</summary>
    public sealed record Unbounded(RoundedVertex Vertex, double[] Ray) : SimplexResult;

    /// <summary>Rounding kept it from any claim. The vertex is its last.</summary>
    public sealed record Undecided(RoundedVertex Vertex) : SimplexResult;
}
