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
    /// <summary>In ADAᵀ a pivot at the level of rounding marks a dependent row.</summary>
    public static PivotRule Dropping => new(PivotRepair.Drop, Knob.Get("TH", 1e-15));

    /// <summary>Elsewhere a row can look dependent only for want of its border, so refinement must be able to reach it.</summary>
    public static PivotRule Raising => new(PivotRepair.Raise, Knob.Get("RTH", 1e-15), Knob.Get("RFL", 1e-12));

    public static Regularisation First(bool definite) => definite
        ? new(Knob.Get("RHO", 1e-13), Knob.Get("DEL", 1e-13), Knob.Get("DROP", 1) > 0 ? Dropping : Raising)
        : new(Knob.Get("IRHO", 1e-11), Knob.Get("IDEL", 1e-11), Raising);
}
