using System.Numerics;
using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Systems;

/// <summary>
/// Sums products of a model's numbers with long fractions. It never takes the greatest common divisor of two long
/// numbers that have little in common, if it can help it: terms with one denominator are added as whole numbers, and
/// only short factors are cancelled.
/// </summary>
internal sealed class QuotientSum(WorkMeter meter)
{
    /// <summary>A term's denominator is sought among this many of the latest.</summary>
    private const int SearchedGroups = 24;

    /// <summary>A fraction whose denominator has up to this many bits is put in lowest terms.</summary>
    private const int ShortBits = 64;

    /// <summary>The counted work of an operation on short numbers.</summary>
    private const int Overhead = 40;

    private readonly List<(Numeral Coefficient, Quotient Factor)> terms = [];
    private readonly List<(BigInteger Numerator, BigInteger Denominator)> groups = [];

    /// <summary>The counted work of multiplying or dividing two numbers.</summary>
    public static long ProductWork(BigInteger first, BigInteger second) =>
        Overhead + (first.GetBitLength() / 32 + 1) * (second.GetBitLength() / 32 + 2);

    public void Add(Numeral coefficient, Quotient factor)
    {
        if (coefficient.Sign != 0 && factor.Sign != 0)
            terms.Add((coefficient, factor));
    }

    public void Add(Numeral constant) => Add(constant, new Quotient(1, 1));

    /// <summary>Adds a form's value at a point.</summary>
    public void Add(LinearForms forms, int variable, Quotient[] point)
    {
        var form = forms[variable];
        foreach (var term in form)
        {
            if (point[term.Unknown].Sign != 0)
                terms.Add((forms.Coefficient(term), point[term.Unknown]));
        }
        meter.Add(form.Length);
    }

    /// <summary>Returns the sum, and starts a new one.</summary>
    public Quotient Take() => TakeOver(Numeral.One);

    /// <summary>Returns the sum over a divisor, and starts a new one.</summary>
    public Quotient TakeOver(Numeral divisor)
    {
        if (terms.Count == 0)
            return default;
        var (twos, fives) = (divisor.Twos, divisor.Fives);
        foreach (var (coefficient, _) in terms)
            (twos, fives) = (Math.Min(twos, coefficient.Twos), Math.Min(fives, coefficient.Fives));
        foreach (var (coefficient, factor) in terms)
            AddToGroup(Multiply(coefficient.InUnits(twos, fives), factor.Numerator), factor.Denominator);
        terms.Clear();

        // Merging in pairs keeps the operands of like length.
        for (int count = groups.Count; count > 1; count = (count + 1) / 2)
        {
            for (int k = 0; k < count; k += 2)
                groups[k / 2] = k + 1 < count ? Merge(groups[k], groups[k + 1]) : groups[k];
        }
        var (numerator, denominator) = groups[0];
        groups.Clear();
        meter.Check();
        return Divide(numerator, denominator, divisor.InUnits(twos, fives));
    }

    /// <summary>What each of two denominators must be multiplied by to give their least common multiple.</summary>
    public (BigInteger ForFirst, BigInteger ForSecond) Cofactors(BigInteger first, BigInteger second)
    {
        // Euclid's algorithm is quick where the two share most of their length, as they mostly do.
        var common = BigInteger.GreatestCommonDivisor(first, second);
        var (forFirst, forSecond) = common.IsOne ? (second, first) : (second / common, first / common);
        meter.Add(3 * (ProductWork(forFirst, first) + ProductWork(forSecond, second)));
        meter.Check();
        return (forFirst, forSecond);
    }

    public BigInteger Multiply(BigInteger first, BigInteger second)
    {
        meter.Add(ProductWork(first, second));
        return first.IsOne ? second : second.IsOne ? first : first * second;
    }

    private void AddToGroup(BigInteger numerator, BigInteger denominator)
    {
        for (int k = groups.Count - 1; k >= Math.Max(groups.Count - SearchedGroups, 0); k--)
        {
            if (groups[k].Denominator == denominator)
            {
                groups[k] = (groups[k].Numerator + numerator, denominator);
                return;
            }
        }
        groups.Add((numerator, denominator));
    }

    private (BigInteger, BigInteger) Merge(
        (BigInteger Numerator, BigInteger Denominator) first, (BigInteger Numerator, BigInteger Denominator) second)
    {
        if (first.Numerator.IsZero || second.Numerator.IsZero)
            return first.Numerator.IsZero ? second : first;
        var (forFirst, forSecond) = Cofactors(first.Denominator, second.Denominator);
        return (
            Multiply(first.Numerator, forFirst) + Multiply(second.Numerator, forSecond),
            forSecond.IsOne ? second.Denominator : Multiply(first.Denominator, forFirst));
    }

    private Quotient Divide(BigInteger numerator, BigInteger denominator, BigInteger divisor)
    {
        if (numerator.IsZero)
            return default;
        if (divisor.Sign < 0)
            (numerator, divisor) = (-numerator, -divisor);
        if (!divisor.IsOne)
        {
            meter.Add(4 * ProductWork(numerator, divisor));
            var reduced = new Quotient(numerator, divisor).InLowestTerms();
            (numerator, denominator) = (reduced.Numerator, Multiply(denominator, reduced.Denominator));
        }
        var quotient = new Quotient(numerator, denominator);
        return denominator.GetBitLength() <= ShortBits ? quotient.InLowestTerms() : quotient;
    }
}
