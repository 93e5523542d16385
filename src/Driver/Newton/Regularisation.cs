using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Newton;

/// <summary>
/// What keeps K = [−(Θ⁻¹ + ρI) Aᵀ; A δI] fit to factor. ρ and δ are proximal terms about the current point: they
/// shorten a step, and do not move the optimum.
/// </summary>
/// <param name="Primal">ρ.</param>
/// <param name="Dual">δ.</param>
/// <param name="Pivots">What becomes of pivots that are still too small.</param>
internal readonly record struct Regularisation(double Primal, double Dual, PivotRule Pivots)
{
    /// <summary>The least weight of a free column, which has no barrier term to give it one.</summary>
    public double Free { get; init; } = Knob.Get("FMIN", 1e-11);

    /// <summary>Level 0 is the lightest. A step that fails moves the method up one level.</summary>
    public static Regularisation AtLevel(int level, bool definite, bool alwaysDrop = false)
    {
        double growth = 1;
        for (int k = 0; k < level; k++)
            growth *= 100;
        if (!definite)
        {
            var floor = new PivotRule(PivotRepair.Raise, Knob.Get("ITH", 1e-14), Knob.Get("IFL", 1e-10));
            return new Regularisation(Knob.Get("IRHO", 1e-11) * growth, Knob.Get("IDEL", 1e-11) * growth, floor);
        }
        var pivots = (level == 0 || alwaysDrop) && Knob.Get("DROP", 1) > 0
            ? new PivotRule(PivotRepair.Drop, Knob.Get("TH", 1e-15))
            : new PivotRule(PivotRepair.Raise, Knob.Get("RTH", 1e-15), Knob.Get("RFL", 1e-12));
        return new Regularisation(Knob.Get("RHO", 1e-13) * growth, Knob.Get("DEL", 1e-13) * growth, pivots);
    }
}
