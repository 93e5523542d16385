using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Session;

/// <summary>
/// Says how exactly the step equations must be solved, and steers the regularisation. Too little makes solves
/// inexact, so it then rises, and a step that failed is found again. Too much holds the iterates back, so it then falls.
/// </summary>
internal sealed class Safeguard
{
    /// <summary>A solve may leave this share of the residual that it is to remove,</summary>
    private static double ResidualShare => Knob.Get("GSHARE", 0.01);

    /// <summary>or an error of this share of the gap or of the tolerance,</summary>
    private static double GapShare => Knob.Get("GGAP", 1e-4);
    private static double ToleranceShare => Knob.Get("GFLOOR", 0.05);

    /// <summary>as long as that changes the objective by no more than this share of the gap.</summary>
    private static double ObjectiveShare => Knob.Get("GLEV", 0.03);

    /// <summary>A solve that misses its goal by more than this has failed.</summary>
    private static double FailedError => Knob.Get("FAIL", 300);

    /// <summary>A proximal term is in the way when it makes this share of the gap.</summary>
    private static double Hindrance => Knob.Get("HIND", 0.03);

    private const int MostRepeats = 3;
    private const double Least = 1e-22;
    private const double Most = 1e-5;

    private readonly Stage stage;
    private readonly bool dropsPivots;
    private readonly bool refines;
    private Regularisation regularisation;
    private int repeats;

    public Safeguard(Stage stage, IMethod method, bool careful, bool refines)
    {
        (this.stage, this.refines, dropsPivots) = (stage, refines, method.DropsPivots && stage.System.IsDefinite);
        regularisation = Regularisation.First(stage.System.IsDefinite);
        if (careful)
            Strengthen();
    }

    public Regularisation Regularisation => regularisation;

    /// <summary>Whether the last step can be taken.</summary>
    public bool IsUsable { get; private set; }

    private double Gap => Math.Clamp(stage.Residuals.Errors.Gap, stage.Tolerance, 1);

    public SolveGoal? Goal()
    {
        var (residuals, errors) = (stage.Residuals, stage.Residuals.Errors);
        return refines
            ? new SolveGoal(
                residuals.PrimalWeight, Allowed(errors.Primal, residuals.Leverage.Primal),
                residuals.DualWeight, Allowed(errors.Dual, residuals.Leverage.Dual))
            : null;
    }

    /// <summary>Learns from a step, and says whether it must be found again.</summary>
    public bool AsksToRepeat(Iterate direction, StepLengths step)
    {
        var (space, residuals, error) = (stage.Space, stage.Residuals, stage.Solver.Error);
        double primalWork = space.Columns.Dot(stage.Point.X, direction.X), dualWork = space.Rows.Dot(stage.Point.Y, direction.Y);
        IsUsable = step.Least >= 0 && double.IsFinite(primalWork + dualWork + step.Sum);
        if (error > 1 && regularisation.Pivots.Repair == PivotRepair.Drop && !dropsPivots)
        {
            // Refinement cannot reach a dropped row, so the row was not dependent after all.
            regularisation = regularisation with { Pivots = Regularisation.Raising };
            if (error > Knob.Get("DFAIL", 10))
                return true;
        }
        if (!(IsUsable && error <= FailedError) && repeats++ < MostRepeats)
        {
            Strengthen();
            return true;
        }

        repeats = 0;
        double growth = error > Knob.Get("HARD", 1) ? Knob.Get("UP", 10) : 1;
        regularisation = regularisation with
        {
            Primal = Steer(regularisation.Primal, growth, primalWork, space.Columns.Largest(direction.X, residuals.DualWeight)),
            Dual = Steer(regularisation.Dual, Math.Pow(growth, Knob.Get("UPD", 1)), dualWork, space.Rows.Largest(direction.Y, residuals.PrimalWeight)),
        };
        return false;
    }

    public void Transfer(Archive archive) => archive.Value(ref regularisation);

    private double Allowed(double error, double leverage)
    {
        double harmless = Math.Max(ToleranceShare * stage.Tolerance, GapShare * Gap);
        harmless = Math.Min(harmless, Math.Max(ObjectiveShare * Gap, 2 * ToleranceShare * stage.Tolerance) / leverage);
        return Math.Max(Math.Max(ResidualShare * Math.Min(error, 1), harmless), 1e-15);
    }

    private void Strengthen() => regularisation = new Regularisation(
        Math.Clamp(Knob.Get("SUP", 100) * regularisation.Primal, Knob.Get("SLO", 1e-14), Most),
        Math.Clamp(Knob.Get("SUP", 100) * regularisation.Dual, Knob.Get("SLO", 1e-14), Most),
        dropsPivots ? Regularisation.Dropping : Regularisation.Raising);

    /// <summary>
    /// ρ leaves ρ·Δx in the dual residual and ρ·x·Δx in the gap, and δ does the same with y. The term may grow until
    /// either is in the way, and falls to where neither is.
    /// </summary>
    private double Steer(double term, double growth, double work, double weightedChange)
    {
        double harm = Math.Max(Math.Abs(work) / stage.Residuals.ObjectiveUnit, Knob.Get("HW", 1) * weightedChange);
        double harmless = Hindrance * Math.Max(Gap, Knob.Get("HT", 5) * stage.Tolerance) / harm;
        return Math.Clamp(Math.Max(Math.Min(growth * term, harmless), term / Knob.Get("DOWN", 100)), Least, Most);
    }
}
