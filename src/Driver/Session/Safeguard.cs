using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Iterates;
using ParallelLp.Driver.Methods;
using ParallelLp.Driver.Newton;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Session;

/// <summary>
/// Says how exactly the step equations must be solved, and recovers when they were not: the step is found again with
/// more regularisation, which is lowered again once solves have been easy for a while.
/// </summary>
internal sealed class Safeguard(Stage stage, IMethod method, bool careful, bool refine)
{
    private const int HighestLevel = 4;

    private readonly int lowestLevel = careful ? 1 : 0;
    private int level = careful ? 1 : 0;
    private int easySteps;

    /// <summary>What ρ and δ are multiplied by, because at full size they held the iterates back.</summary>
    private StepLengths relief = new(1, 1);

    public Regularisation Regularisation
    {
        get
        {
            var full = Regularisation.AtLevel(level, stage.System.IsDefinite, method.DropsPivots);
            return full with { Primal = full.Primal * relief.Primal, Dual = full.Dual * relief.Dual, Free = full.Free * relief.Primal };
        }
    }

    /// <summary>Whether the last step can be taken.</summary>
    public bool IsUsable { get; private set; }

    /// <summary>A solve must leave much less than the residuals that it removes, or than the gap or the tolerance.</summary>
    public SolveGoal? Goal()
    {
        var (residuals, errors) = (stage.Residuals, stage.Residuals.Errors);
        double gap = Math.Clamp(errors.Gap, stage.Tolerance, 1);
        double Allowed(double error, double leverage)
        {
            double harmless = Math.Max(Knob.Get("GFLOOR", 0.05) * stage.Tolerance, Knob.Get("GGAP", 1e-5) * gap);
            harmless = Math.Min(harmless, Math.Max(Knob.Get("GLEV", 0.01) * gap, 0.1 * stage.Tolerance) / leverage);
            return Math.Max(Math.Max(Knob.Get("GSHARE", 0.01) * Math.Min(error, 1), harmless), 1e-15);
        }

        return refine
            ? new SolveGoal(
                residuals.PrimalWeight, Allowed(errors.Primal, residuals.Leverage.Primal),
                residuals.DualWeight, Allowed(errors.Dual, residuals.Leverage.Dual))
            : null;
    }

    /// <summary>
    /// The proximal terms leave ρ·Δx in the dual residual and δ·Δy in the primal one. Where that is as large as the
    /// residual that the step was to remove, and it matters, the term is in the way.
    /// </summary>
    private void Relieve(Iterate direction)
    {
        var (space, residuals, used) = (stage.Space, stage.Residuals, Regularisation);
        var goal = Goal() ?? default;
        double least = Knob.Get("RLEAST", 1e-8), limit = Knob.Get("RLIM", 10), cut = Knob.Get("RCUT", 0.03);
        if (stage.Newton.SolveError > Knob.Get("RERR", 10) || residuals.Errors.Gap > Knob.Get("RGAP", 1e30))
            return;
        if (used.Primal * space.Columns.Largest(direction.X, residuals.DualWeight) > limit * goal.Columns)
            relief = relief with { Primal = Math.Max(relief.Primal * cut, least) };
        if (used.Dual * space.Rows.Largest(direction.Y, residuals.PrimalWeight) > limit * goal.Rows)
            relief = relief with { Dual = Math.Max(relief.Dual * cut, least) };
    }

    public bool AsksToRepeat(Iterate direction, StepLengths step)
    {
        double error = stage.Newton.SolveError;
        IsUsable = step.Least >= 0 && double.IsFinite(stage.Space.Columns.Dot(direction.X, direction.X) + step.Sum);
        if ((!IsUsable || !(error <= Knob.Get("FAIL", 300))) && level < HighestLevel)
        {
            (level, easySteps) = (level + 1, 0);
            return true;
        }

        Relieve(direction);
        easySteps = error <= 1 ? easySteps + 1 : 0;
        if (easySteps >= Knob.Get("EASY", 2) && level > lowestLevel)
            (level, easySteps) = (level - 1, 0);
        return false;
    }

    public void Transfer(Archive archive)
    {
        archive.Value(ref level);
        archive.Value(ref relief);
        archive.Value(ref easySteps);
    }
}
