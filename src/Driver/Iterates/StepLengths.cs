namespace ParallelLp.Driver.Iterates;

/// <summary>One number for the primal half of a direction and one for the dual half.</summary>
internal readonly record struct StepLengths(double Primal, double Dual)
{
    public double Least => Math.Min(Primal, Dual);

    public double Sum => Primal + Dual;

    public StepLengths Times(double factor) => new(factor * Primal, factor * Dual);

    public StepLengths AtMost(double limit) => new(Math.Min(Primal, limit), Math.Min(Dual, limit));
}
