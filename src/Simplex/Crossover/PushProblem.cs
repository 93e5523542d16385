using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

internal enum PushKind
{
    Primal,

    /// <summary>Primal pushes, for which a basis has first to be chosen.</summary>
    PrimalWithoutBasis,
    Dual,

    /// <summary>Dual pushes, taken as primal ones on the transpose.</summary>
    TransposedDual,
}

/// <summary>Where the variables of a <see cref="PushProblem"/> stand: its columns, and then its logicals.</summary>
internal sealed record PushState(BasisStatus[] Status, double[] Value, double[] ReducedCost)
{
    public static PushState Of(int variables) =>
        new(new BasisStatus[variables], new double[variables], new double[variables]);
}

/// <summary>
/// All that the pushes of one <see cref="FaceBlock"/> need, in plain arrays. Their result depends on nothing else, so
/// any thread or process may take them.
/// </summary>
/// <param name="Kind">Which pushes.</param>
/// <param name="Matrix">Its arrays must have room for the logicals, as a <see cref="Subproblem"/> leaves.</param>
/// <param name="Lower">The lower bound of each variable.</param>
/// <param name="Upper">The upper bound.</param>
/// <param name="Start">Where they stand before the pushes.</param>
internal sealed record PushProblem(PushKind Kind, SparseMatrix Matrix, double[] Lower, double[] Upper, PushState Start)
{
    /// <summary>Takes the pushes, and returns where the variables then stand.</summary>
    public PushState Push(WorkMeter meter)
    {
        var part = Subproblem.Of(Matrix, Lower, Upper, meter);
        for (int k = 0; k < Lower.Length; k++)
        {
            part.Place(k, Start.Status[k]);
            (part.Value[k], part.ReducedCost[k]) = (Start.Value[k], Start.ReducedCost[k]);
        }
        if (Kind == PushKind.PrimalWithoutBasis)
            new TiedVariables(part, [.. part.WithStatus(BasisStatus.Zero)]).PlaceStartingBasis();
        part.FactorBasicVariables();

        // A transposed block gets no clusters: they would exchange the starting basis for another, which can leave a
        // long clean-up.
        if (Kind == PushKind.Dual)
            new DualPush(part).Run();
        else if (Kind == PushKind.TransposedDual)
            new PrimalPush(part).Run(avoidHugeBounds: true);
        else
            PushPrimal(part);
        return new PushState(part.Status, part.Value, part.ReducedCost);
    }

    private static void PushPrimal(BasicSolution part)
    {
        var push = new PrimalPush(part);
        if (push.Run(avoidHugeBounds: true, (left, meanWork) => LocalPushes.Repay(part.Form, left, meanWork)))
            return;
        new LocalPushes(part).Run();
        push.Run(avoidHugeBounds: true);
    }
}
