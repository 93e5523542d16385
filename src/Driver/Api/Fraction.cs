using System.Numerics;
using ParallelLp.Core.Certificates;
using ParallelLp.Core.Exact;

namespace ParallelLp;

/// <summary>A rational number in lowest terms, with a positive denominator. The default is zero.</summary>
public readonly record struct Fraction
{
    private readonly BigInteger denominatorLessOne;

    internal Fraction(Quotient number)
    {
        var reduced = number.InLowestTerms();
        (Numerator, denominatorLessOne) = (reduced.Numerator, reduced.Denominator - 1);
    }

    /// <summary>The number times its denominator.</summary>
    public BigInteger Numerator { get; }

    /// <summary>The least positive whole number that makes the number whole.</summary>
    public BigInteger Denominator => denominatorLessOne + 1;

    /// <summary>The nearest double.</summary>
    public double ToDouble() => new Quotient(Numerator, Denominator).ToDouble();

    /// <summary>Such as 80 or -22/35.</summary>
    public override string ToString() => CertificateWriter.Text(new Quotient(Numerator, Denominator));
}
