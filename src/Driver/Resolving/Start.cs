using ParallelLp.Core.Models;
using ParallelLp.Simplex;

namespace ParallelLp.Driver.Resolving;

/// <summary>Where the simplex method begins, in the terms of the model that is to be solved.</summary>
internal abstract record Start
{
    /// <summary>It may be singular, or have the wrong number of basic entries.</summary>
    public sealed record AtBasis(Basis Basis) : Start;

    /// <summary>A point of the model as a minimisation, from which to cross over.</summary>
    public sealed record AtPoint(Point Point) : Start;

    /// <summary>An earlier vertex that the edits have left optimal, so that there is nothing to do but check.</summary>
    public sealed record StillOptimal(KeptVertex Vertex) : Start;

    /// <summary>A solver that holds the model, a basis, and that basis's factor from an earlier solve.</summary>
    public sealed record Factored(SimplexSolver Solver) : Start;
}
