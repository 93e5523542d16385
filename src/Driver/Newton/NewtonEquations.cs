using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Vectors;
using static ParallelLp.Driver.Vectors.Lanes;

namespace ParallelLp.Driver.Newton;

/// <summary>The change that a direction should make in the complementarity v·z of each bound.</summary>
internal interface IComplementarityRhs
{
    Eight At(int slot);
}

/// <summary>The right-hand sides of the three linear step equations, which are usually the residuals.</summary>
internal sealed record LinearRhs(double[] Primal, double[] Dual, double[] Bound);

/// <summary>
/// The step equations at a point. With r the residuals and τ the wanted change in complementarity,
/// <code>
/// A·Δx = r(primal)    AᵀΔy + Δz(lower) − Δz(upper) = r(dual)    Δv = r(bound) ± Δx    z·Δv + v·Δz = τ.
/// </code>
/// Removing Δv and Δz leaves K, with Θ⁻¹ the sum of z/v over a column's bounds, so bounds and ranges add no rows.
/// </summary>
internal sealed class NewtonEquations(
    Workspace space, ReducedSystem system, IStepSolver solver, Iterate point, Residuals residuals)
{
    /// <summary>A free column weighs this share of μ/(range + x²), and at least this many times ρ.</summary>
    private const double FreeShare = 0.01;
    private const double LeastFreeWeight = 100;

    private readonly double[] f = space.Scratch(space.ColumnVector());
    private readonly double[] ratio = space.Scratch(space.BoundVector());
    private readonly LinearRhs ofResiduals = new(residuals.Primal, residuals.Dual, residuals.Bound);
    private readonly int width = space.Form.Width;

    /// <summary>1/v, or zero for an idle slot.</summary>
    public double[] InverseV { get; } = space.Scratch(space.BoundVector());

    public double[] InverseZ { get; } = space.Scratch(space.BoundVector());

    /// <param name="regularisation">ρ, δ and the rule for small pivots.</param>
    /// <param name="goal">How exact the solves must be, or null if they are not refined.</param>
    /// <param name="freeRange">
    /// The square of the distance that even a free column at zero may be expected to go.
    /// </param>
    public void Factor(Regularisation regularisation, SolveTolerance? goal, double freeRange)
    {
        space.Columns.Run(
            (self: this, regularisation.Primal, freeRange),
            static (s, from, to) => s.self.Weigh(s.Primal, s.freeRange, from, to));
        solver.Prepare(regularisation, goal, ratio);
    }

    /// <summary>The direction that removes the residuals and changes complementarity as given.</summary>
    public void Direction<TChange>(TChange change, Iterate direction)
        where TChange : struct, IComplementarityRhs => Solve(change, ofResiduals, direction);

    /// <summary>
    /// An addition to a direction that changes complementarity as given, and leaves the residuals alone.
    /// </summary>
    public void Correction<TChange>(TChange change, Iterate correction)
        where TChange : struct, IComplementarityRhs => Solve(change, null, correction);

    /// <summary>Solves the step equations for any right-hand side. A null one is zero.</summary>
    public void Solve<TChange>(TChange change, LinearRhs? rhs, Iterate direction)
        where TChange : struct, IComplementarityRhs
    {
        space.Columns.Run(
            (self: this, change, rhs, direction),
            static (s, from, to) => s.self.Condense(s.change, s.rhs, s.direction, from, to));
        var dualX = solver.Solve(f, rhs?.Primal, direction.X, direction.Y);
        space.Columns.Run((self: this, rhs, direction, dualX, space.Form), static (s, from, to) =>
        {
            s.self.Expand(s.rhs, s.direction, s.dualX, upper: false, from, to);
            s.self.Expand(s.rhs, s.direction, s.dualX, upper: true, from, Math.Min(to, s.Form.BoxedSlots));
        });
    }

    /// <summary>
    /// A free column has no bound, so it gets the weight of a centred one whose bound is far away. That weight is a
    /// proximal term, and it vanishes with μ.
    /// </summary>
    private void Weigh(double rho, double freeRange, int from, int to)
    {
        var freeWeight = All(FreeShare * residuals.Mu);
        for (int j = from; j < to; j += Width)
        {
            var weight = Invert(j);
            if (j < space.Form.BoxedSlots)
                weight += Invert(width + j);
            if (!Vector512.GreaterThanAll(point.Z.At(j), Eight.Zero))
            {
                var x = point.X.At(j);
                var free = Max(freeWeight / (All(freeRange) + x * x), All(LeastFreeWeight * rho));
                weight += free - Where(point.Z.At(j), free);
            }
            system.InverseTheta.Set(j, weight + All(rho));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Eight Invert(int slot)
    {
        Eight v = point.V.At(slot), z = point.Z.At(slot);
        var inverseProduct = Where(z, Eight.One / (v * z));
        InverseV.Set(slot, z * inverseProduct);
        InverseZ.Set(slot, v * inverseProduct);
        ratio.Set(slot, z * (z * inverseProduct));
        return ratio.At(slot);
    }

    /// <summary>Forms f, and leaves in Δz the part that does not depend on Δx.</summary>
    private void Condense<TChange>(TChange change, LinearRhs? rhs, Iterate direction, int from, int to)
        where TChange : struct, IComplementarityRhs
    {
        bool full = rhs is not null;
        double[] z = point.Z, bound = rhs?.Bound ?? [], dual = rhs?.Dual ?? [];
        double[] inverseV = InverseV, partial = direction.Z;
        for (int j = from; j < to; j += Width)
        {
            var lower = (full ? change.At(j) - z.At(j) * bound.At(j) : change.At(j)) * inverseV.At(j);
            partial.Set(j, lower);
            f.Set(j, full ? dual.At(j) - lower : -lower);
        }
        for (int j = from, end = Math.Min(to, space.Form.BoxedSlots); j < end; j += Width)
        {
            int slot = width + j;
            var upper = (full ? change.At(slot) - z.At(slot) * bound.At(slot) : change.At(slot)) * inverseV.At(slot);
            partial.Set(slot, upper);
            f.Set(j, f.At(j) + upper);
        }
    }

    private void Expand(LinearRhs? rhs, Iterate direction, double[] dualX, bool upper, int from, int to)
    {
        bool full = rhs is not null;
        double[] bound = rhs?.Bound ?? [], ratios = ratio, dx = direction.X, dv = direction.V, dz = direction.Z;
        var sign = All(upper ? -1 : 1);
        for (int j = from, slot = upper ? width + from : from; j < to; j += Width, slot += Width)
        {
            var move = sign * dx.At(j);
            dv.Set(slot, full ? move + bound.At(slot) : move);
            dz.Set(slot, dz.At(slot) - sign * ratios.At(slot) * dualX.At(j));
        }
    }
}
