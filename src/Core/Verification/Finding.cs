namespace ParallelLp.Core.Verification;

/// <summary>One condition that a status rests on.</summary>
/// <param name="Condition">What must be true.</param>
/// <param name="Error">How far it is from true.</param>
/// <param name="Limit">The error that is allowed.</param>
internal readonly record struct Finding(string Condition, double Error, double Limit)
{
    /// <summary>NaN never holds.</summary>
    public bool Holds => Error <= Limit;
}
