using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>What the interior-point runs are asked to solve.</summary>
/// <param name="Program">It has at least one row or column. Any presolve has been done.</param>
internal sealed record InteriorPointProblem(LinearProgram Program)
{
    /// <summary>What presolve did. The analysis adds its own part to this, and reports the whole.</summary>
    public Analysis Presolve { get; init; } = new();

    /// <summary>Finds the program's scaling factors, unless the caller knows them.</summary>
    public Func<Scales> Scales { get; init; } = () => Core.Scaling.Scales.Of(Program);
}
