using System.Runtime.CompilerServices;
using ParallelLp.Core.Exact;

namespace ParallelLp.Core.Models;

/// <summary>
/// A number of a text file: its double, and what that has lost. The double of a decimal of up to 15 digits has lost
/// nothing, since that decimal is the only one so short that rounds to it. So nearly every number is just a double.
/// </summary>
internal readonly struct WrittenNumber
{
    private readonly StrongBox<Numeral>? lost;

    private WrittenNumber(double value, StrongBox<Numeral>? lost) => (Value, this.lost) = (value, lost);

    public double Value { get; }

    /// <summary>The number less what <see cref="Recover"/> makes of its double.</summary>
    public Numeral Lost => lost?.Value ?? default;

    public static implicit operator WrittenNumber(double value) => new(value, null);

    public static WrittenNumber operator -(WrittenNumber number) =>
        new(0 - number.Value, number.lost is null ? null : new(-number.Lost));

    /// <summary>The doubles are added as doubles, and the rounding of their sum is lost too.</summary>
    public static WrittenNumber operator +(WrittenNumber first, WrittenNumber second)
    {
        double sum = first.Value + second.Value;
        return first.IsZero ? new(sum, second.lost)
            : second.IsZero ? new(sum, first.lost)
            : !double.IsFinite(sum) ? sum
            : Of(sum, Recover(first.Value) + first.Lost + Recover(second.Value) + second.Lost);
    }

    public static WrittenNumber operator -(WrittenNumber first, WrittenNumber second) => first + -second;

    /// <summary>A number with the finite double that stands for it.</summary>
    public static WrittenNumber Of(double value, Numeral exact) =>
        exact - Recover(value) is { Sign: not 0 } lost ? new WrittenNumber(value, new(lost)) : value;

    /// <summary>The number that a finite double stands for if it has lost nothing.</summary>
    public static Numeral Recover(double value) => Numeral.OfDecimal(value, Numeral.RecoverableDigits);

    /// <summary>The number as a bound or side, where a huge one stands for none.</summary>
    public WrittenNumber AsBound() => Bound.Of(Value) is var bound && double.IsInfinity(bound) ? bound : this;

    public bool IsNegative => Value < 0 || (Value == 0 && Lost.Sign < 0);

    private bool IsZero => Value == 0 && lost is null;
}
