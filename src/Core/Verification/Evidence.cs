using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// What is offered for a status of a minimisation. It proves nothing until the checker has judged it.
/// </summary>
internal abstract record Evidence
{
    /// <summary>A primal and dual point that is said to be optimal.</summary>
    public abstract record Optimum(Point Point) : Evidence
    {
        /// <summary>The reduced costs that are stated with it. By default they are c − Aᵀy.</summary>
        public double[]? ReducedCost { get; init; }

        /// <summary>Its products with the matrix, where the solver has taken them already.</summary>
        public PointSums? Sums { get; init; }
    }

    /// <summary>An optimal vertex.</summary>
    /// <param name="Point">The solution of the basis, rounded to doubles.</param>
    /// <param name="Basis">The status of each column and row.</param>
    /// <param name="Recompute">
    /// Solves the basis in double-double arithmetic. It is called only for a vertex so large that doubles cannot meet
    /// its rows, and what it returns is checked like the rest.
    /// </param>
    public sealed record OptimalBasis(Point Point, Basis Basis, Func<PrecisePoint> Recompute) : Optimum(Point);

    /// <summary>An optimal point with no basis.</summary>
    public sealed record InteriorPoint(Point Point) : Optimum(Point);

    /// <summary>The same for a program in parts. Each part's entries stay where that part is.</summary>
    public sealed record InteriorPointInParts : Evidence;

    /// <summary>Multipliers that combine the rows into one that no values within the bounds can meet.</summary>
    public sealed record FarkasCertificate(double[] Multipliers) : Evidence;

    /// <summary>Some row or column has a lower bound above its upper bound, which needs no certificate.</summary>
    public sealed record CrossedBounds : Evidence;

    /// <summary>A feasible point, and a direction from it in which the objective falls without end.</summary>
    public sealed record ImprovingRay(double[] FeasiblePoint, double[] Direction) : Evidence;
}
