using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.InteriorPoint;

/// <summary>
/// Adapts the regularisation ρ and δ from step to step. Too little makes solves inexact, so it then rises, and a step
/// that failed is computed again. Too much holds the iterates back, so it then falls.
/// </summary>
internal sealed class DynamicRegularisation
{
    /// <summary>
    /// A solve that misses its tolerance by more than this has failed. One with dropped pivots fails sooner.
    /// </summary>
    private const double FailedError = 3000;
    private const double FailedErrorWhenDropping = 100;
    private const int MostRepeats = 3;

    /// <summary>A proximal term is in the way when it makes this share of the gap, or of five tolerances.</summary>
    private const double Hindrance = 0.03;

    /// <summary>An error above this shows that solves need refinement, or soon will.</summary>
    private const double Strained = 1e-3;

    // The terms grow after a strained solve, as far as they are harmless, and leap after a failed one in any case.
    // They never fall by more than a leap at once.
    private const double Growth = 300;
    private const double Leap = 100;
    private const double LeastAfterFailure = 1e-14;
    private const double Least = 1e-22;
    private const double Most = 1e-2;

    private readonly MethodState state;
    private readonly PivotRule strongPivots;
    private Regularisation regularisation;
    private int repeats;

    /// <summary>
    /// The homogeneous method never drops a pivot: a dependent row whose side disagrees is what its ray is made of.
    /// </summary>
    public DynamicRegularisation(MethodState state, IMethod method, bool homogeneous)
    {
        bool definite = state.System.IsDefinite;
        (this.state, regularisation) = (state, Regularisation.First(definite));
        strongPivots = definite && method.DropsPivots ? Regularisation.Dropping
            : !definite && homogeneous ? Regularisation.Sparing
            : Regularisation.Raising(definite);
        if (homogeneous)
            Strengthen();
    }

    public Regularisation Regularisation => regularisation;

    /// <summary>Whether the last step can be taken.</summary>
    public bool IsUsable { get; private set; }

    /// <summary>Learns from a step, and says whether it must be found again.</summary>
    public bool AsksToRepeat(Iterate direction, PrimalDual step)
    {
        double error = state.Solver.Error;
        var (primal, dual) = state.Space.RowsAndColumns.Tally(
            (state.Point, direction, state.Residuals),
            static (s, from, to) => new Both<Motion, Motion>(
                default, Motion.Of(s.Point.Y, s.direction.Y, s.Residuals.PrimalWeight, from, to)),
            static (s, from, to) => new Both<Motion, Motion>(
                Motion.Of(s.Point.X, s.direction.X, s.Residuals.DualWeight, from, to), default));
        IsUsable = step.Least >= 0 && double.IsFinite(primal.Along.Value + dual.Along.Value + step.Sum);
        if (error > 1 && regularisation.Pivots.Repair != strongPivots.Repair)
        {
            // Refinement cannot reach a dropped row, so the row was not dependent after all.
            regularisation = regularisation with { Pivots = strongPivots };
            if (error > FailedErrorWhenDropping)
                return true;
        }
        if (!(IsUsable && error <= FailedError) && repeats++ < MostRepeats)
        {
            Strengthen();
            return true;
        }

        repeats = 0;
        double growth = error > Strained ? Growth : 1;
        regularisation = regularisation with
        {
            Primal = Steer(regularisation.Primal, growth, primal),
            Dual = Steer(regularisation.Dual, growth, dual),
        };
        return false;
    }

    public void Transfer(SharedArchive archive) => archive.Value(ref regularisation);

    private void Strengthen() => regularisation = new Regularisation(
        Math.Clamp(Leap * regularisation.Primal, LeastAfterFailure, Most),
        Math.Clamp(Leap * regularisation.Dual, LeastAfterFailure, Most),
        strongPivots);

    /// <summary>
    /// ρ leaves ρ·Δx in the dual residual and ρ·x·Δx in the gap, and δ does the same with y. The term may grow until
    /// either is in the way, and falls to where neither is.
    /// </summary>
    private double Steer(double term, double growth, Motion motion)
    {
        double unit = state.Residuals.ObjectiveUnit + state.Embedding.Kappa;
        double harm = Math.Max(Math.Abs(motion.Along.Value) / unit, motion.Largest.Value);
        double harmless = Hindrance * Math.Max(Math.Min(state.Residuals.Errors.Gap, 1), 5 * state.Tolerance) / harm;
        return Math.Clamp(Math.Max(Math.Min(growth * term, harmless), term / Leap), Least, Most);
    }

    /// <summary>A direction's product with the point, and its largest weighted entry.</summary>
    private readonly record struct Motion(Total Along, Peak Largest) : ITally<Motion>
    {
        public static Motion Of(double[] point, double[] direction, double[] weight, int from, int to) =>
            new(VectorSweeps.Dot(point, direction, from, to), VectorSweeps.Largest(direction, weight, from, to));

        public Motion Then(in Motion next) => new(Along.Then(next.Along), Largest.Then(next.Largest));
    }
}
