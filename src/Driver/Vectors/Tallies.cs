using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Vectors;

/// <summary>A sum over segments.</summary>
internal readonly record struct Total(double Value) : ITally<Total>
{
    public Total Then(in Total next) => new(Value + next.Value);
}

/// <summary>A maximum over segments, of values that are not negative.</summary>
internal readonly record struct Peak(double Value) : ITally<Peak>
{
    public Peak Then(in Peak next) => new(Math.Max(Value, next.Value));
}

/// <summary>Two tallies that share one round of messages.</summary>
internal readonly record struct Both<TFirst, TSecond>(TFirst First, TSecond Second) : ITally<Both<TFirst, TSecond>>
    where TFirst : unmanaged, ITally<TFirst>
    where TSecond : unmanaged, ITally<TSecond>
{
    public Both<TFirst, TSecond> Then(in Both<TFirst, TSecond> next) =>
        new(First.Then(next.First), Second.Then(next.Second));
}
