namespace ParallelLp.Driver.Iterates;

/// <summary>A number for the primal side and one for the dual side, most often two step lengths.</summary>
internal readonly record struct PrimalDual(double Primal, double Dual)
{
    public double Least => Math.Min(Primal, Dual);

    public double Sum => Primal + Dual;

    public PrimalDual Times(double factor) => new(factor * Primal, factor * Dual);

    public PrimalDual AtMost(double limit) => new(Math.Min(Primal, limit), Math.Min(Dual, limit));
}
