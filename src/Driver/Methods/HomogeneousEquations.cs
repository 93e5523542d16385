using System.Runtime.CompilerServices;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;
using static ParallelLp.Driver.Vectors.VectorSweeps;

namespace ParallelLp.Driver.Methods;

/// <summary>Δτ and Δκ, at a point whose τ is 1.</summary>
internal readonly record struct EmbeddingChange(double Tau, double Kappa)
{
    public EmbeddingChange Plus(double weight, EmbeddingChange other) =>
        new(Tau + weight * other.Tau, Kappa + weight * other.Kappa);

    /// <summary>The step at which τ or κ reaches zero.</summary>
    public double Reach(double kappa) => 1 / Math.Abs(Math.Min(Math.Min(Tau, Kappa / kappa), 0));
}

/// <summary>
/// The step equations of the homogeneous system. They are the ordinary ones with a column for Δτ and a row for the gap,
/// and that border is eliminated by one more solve in each iteration.
/// <para>
/// A direction is written Δ = θ·Δτ·point + u, and the solves, and so the regularisation, see only u. Near an optimum θ
/// is 1: u is then the change of the point after it is divided by τ, and b, c and the bounds, which would swamp the
/// tiny residuals, are in no right-hand side. On the way to a ray θ is 0: the growth of the point is then all in Δτ,
/// where the regularisation cannot hold it back.
/// </para>
/// </summary>
internal sealed class HomogeneousEquations(MethodState state)
{
    /// <summary>The column of Δτ: θ times the residuals, and 1 − θ times the problem's data.</summary>
    private readonly LinearRhs border =
        new(state.Space.RowVector(), state.Space.ColumnVector(), state.Space.BoundVector());

    /// <summary>What Δ gains for each unit of Δτ.</summary>
    private readonly Iterate perTau = new(state.Space);

    /// <summary>The coefficient of Δτ in the gap's equation, once all else is eliminated. It is at least κ.</summary>
    private double pivot;

    /// <summary>θ.</summary>
    public double PointShare { get; private set; }

    private double Kappa => state.Embedding.Kappa;

    private double Complementarity => state.Residuals.Mu * state.Form.Whole.FiniteBounds;

    /// <summary>Solves for the border, once the point's equations have been factored.</summary>
    public void Prepare()
    {
        double share = PointShare = 1 / (1 + state.Embedding.Growth);
        state.Space.Rows.Run((state, border, share), static (s, from, to) =>
            Mix(s.border.Primal, s.share, s.state.Residuals.Primal, 1 - s.share, s.state.Form.Rhs, from, to));
        state.Space.Columns.Run((state.Form, state.Residuals, border, share), static (s, from, to) =>
        {
            var (upperFrom, upperTo) = (s.Form.Width + from, s.Form.Width + Math.Min(to, s.Form.BoxedSlots));
            Mix(s.border.Dual, s.share, s.Residuals.Dual, 1 - s.share, s.Form.Cost, from, to);
            Mix(s.border.Bound, s.share, s.Residuals.Bound, s.share - 1, s.Form.Bound, from, to);
            Mix(s.border.Bound, s.share, s.Residuals.Bound, 1 - s.share, s.Form.Bound, upperFrom, upperTo);
        });
        state.Newton.Solve(new Shrunk(state.Point, 2 * share), border, perTau);
        pivot = Kappa + Math.Max(share * share * Complementarity + Products(perTau).WithBorder, 0);
        perTau.Advance(state.Point, new PrimalDual(share, share));
    }

    /// <summary>The direction that would remove all residuals and all complementarity.</summary>
    public EmbeddingChange Affine(Iterate direction)
    {
        state.Newton.Direction(new TowardTarget(state.Point, 0), direction);
        double gap = state.Residuals.PrimalObjective - state.Residuals.DualObjective;
        return Complete(direction, Kappa + PointShare * Complementarity + (1 - PointShare) * gap, -Kappa);
    }

    /// <summary>An addition that changes each v·z, and τ·κ, as given, and leaves the residuals alone.</summary>
    public EmbeddingChange Correction<TChange>(TChange change, double ofTauKappa, Iterate correction)
        where TChange : struct, IComplementarityRhs
    {
        state.Newton.Correction(change, correction);
        return Complete(correction, 0, ofTauKappa);
    }

    private static void Mix(double[] sum, double share, double[] first, double rest, double[] second, int from, int to)
    {
        for (int i = from; i < to; i += Lanes.Width)
            sum.Set(i, share * first.At(i) + rest * second.At(i));
    }

    /// <summary>
    /// Completes a solution of the ordinary equations with its Δτ and Δκ. The system is skew-symmetric, so the gap's
    /// row is the border's transpose, with θ times the change in complementarity. That stays true of a regularised
    /// solve.
    /// </summary>
    private EmbeddingChange Complete(Iterate direction, double gapResidual, double ofTauKappa)
    {
        var (withBorder, ofComplementarity) = Products(direction);
        double tau = (gapResidual + PointShare * ofComplementarity + ofTauKappa - withBorder) / pivot;
        direction.Advance(perTau, new PrimalDual(tau, tau));
        return new EmbeddingChange(tau, ofTauKappa - Kappa * tau);
    }

    /// <summary>border(primal)·Δy − border(dual)·Δx − border(bound)·Δz, and v·Δz + z·Δv.</summary>
    private (double WithBorder, double OfComplementarity) Products(Iterate direction)
    {
        var (first, second) = state.Space.RowsAndColumns.Tally(
            (self: this, border, direction, state.Form),
            static (s, from, to) => new Both<Total, Total>(Dot(s.border.Primal, s.direction.Y, from, to), default),
            static (s, from, to) =>
                new Both<Total, Total>(new Total(-Dot(s.border.Dual, s.direction.X, from, to).Value), default)
                    .Then(s.self.OverBounds(s.direction, from, to))
                    .Then(s.self.OverBounds(
                        s.direction, s.Form.Width + from, s.Form.Width + Math.Min(to, s.Form.BoxedSlots))));
        return (first.Value, second.Value);
    }

    private Both<Total, Total> OverBounds(Iterate direction, int from, int to) => new(
        new Total(-Dot(border.Bound, direction.Z, from, to).Value),
        Dot(state.Point.V, direction.Z, from, to).Then(Dot(state.Point.Z, direction.V, from, to)));

    /// <summary>Takes a multiple of itself from every v·z.</summary>
    private readonly struct Shrunk(Iterate point, double multiple) : IComplementarityRhs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Eight At(int slot) => -multiple * point.V.At(slot) * point.Z.At(slot);
    }
}
