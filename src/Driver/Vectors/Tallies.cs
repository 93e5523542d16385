namespace ParallelLp.Driver.Vectors;

/// <summary>A sum over blocks.</summary>
internal readonly record struct Total(double Value) : ITally<Total>
{
    public Total Then(in Total next) => new(Value + next.Value);
}

/// <summary>A maximum over blocks.</summary>
internal readonly record struct Peak(double Value) : ITally<Peak>
{
    public Peak Then(in Peak next) => new(Math.Max(Value, next.Value));
}
