using System.Numerics;
using System.Runtime.InteropServices;
using ParallelLp.Core.Exact;

namespace ParallelLp.Core.Certificates;

/// <summary>
/// The arithmetic of <see cref="CertificateChecker"/>. The entries of a certificate share a few long denominators. Each
/// is kept once, under a number, and the common multiple of two is found only once.
/// </summary>
internal sealed class CommonDenominators(long mostBits, CancellationToken token)
{
    private readonly List<BigInteger> denominators = [BigInteger.One];
    private readonly Dictionary<BigInteger, int> numberOf = new() { [BigInteger.One] = 0 };
    private readonly Dictionary<(int, int), (int Common, BigInteger ForFirst, BigInteger ForSecond)> multiples = [];
    private readonly List<(Numeral Factor, Term Term)> products = [];

    public static Term One => new(BigInteger.One, 0);

    public Term[] Enter(Quotient[] vector) =>
        Array.ConvertAll(vector, entry => new Term(entry.Numerator, NumberOf(entry.Denominator)));

    /// <summary>The sum of some products.</summary>
    public Term Sum(IEnumerable<(Numeral Factor, Term Term)> terms)
    {
        products.Clear();
        products.AddRange(terms);
        products.RemoveAll(product => product.Factor.Sign == 0 || product.Term.Numerator.IsZero);
        var sorted = CollectionsMarshal.AsSpan(products);
        sorted.Sort((first, second) => first.Term.Denominator.CompareTo(second.Term.Denominator));
        int twos = 0, fives = 0;
        foreach (var (factor, term) in sorted)
            (twos, fives) = (Math.Min(twos, factor.Twos + term.Twos), Math.Min(fives, factor.Fives + term.Fives));
        return sorted.IsEmpty ? default : Sum(sorted, twos, fives);
    }

    /// <summary>The sign of a term less a number.</summary>
    public int Compare(Term term, Numeral number)
    {
        var numerator = new Numeral(term.Numerator, term.Twos, term.Fives);
        return (numerator - number * new Numeral(denominators[term.Denominator])).Sign;
    }

    /// <summary>Sums each half, so that the operands are of like length.</summary>
    private Term Sum(ReadOnlySpan<(Numeral Factor, Term Term)> sorted, int twos, int fives)
    {
        token.ThrowIfCancellationRequested();
        if (sorted[0].Term.Denominator == sorted[^1].Term.Denominator)
        {
            var sum = BigInteger.Zero;
            foreach (var (factor, term) in sorted)
                sum += factor.InUnits(twos - term.Twos, fives - term.Fives) * term.Numerator;
            return new Term(sum, sorted[0].Term.Denominator, twos, fives);
        }

        // The halves meet where the denominator changes, so that no denominator is in both.
        int middle = sorted.Length / 2, step = sorted[middle].Term.Denominator == sorted[0].Term.Denominator ? 1 : -1;
        while (sorted[middle - 1].Term.Denominator == sorted[middle].Term.Denominator)
            middle += step;
        Term first = Sum(sorted[..middle], twos, fives), second = Sum(sorted[middle..], twos, fives);
        var (common, forFirst, forSecond) = CommonMultiple(first.Denominator, second.Denominator);
        return new Term(first.Numerator * forFirst + second.Numerator * forSecond, common, twos, fives);
    }

    private (int Common, BigInteger ForFirst, BigInteger ForSecond) CommonMultiple(int first, int second)
    {
        if (multiples.TryGetValue((first, second), out var known))
            return known;
        var divisor = BigInteger.GreatestCommonDivisor(denominators[first], denominators[second]);
        var (forFirst, forSecond) = (denominators[second] / divisor, denominators[first] / divisor);
        int common = forFirst.IsOne ? first : forSecond.IsOne ? second : NumberOf(denominators[first] * forFirst);
        if (denominators[common].GetBitLength() > mostBits)
            throw new InvalidDataException("its common denominator is far longer than any that this model can need");
        return multiples[(first, second)] = (common, forFirst, forSecond);
    }

    private int NumberOf(BigInteger denominator)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numberOf, denominator, out bool isKnown);
        if (!isKnown)
        {
            number = denominators.Count;
            denominators.Add(denominator);
        }
        return number;
    }

    /// <summary>Numerator·2^Twos·5^Fives over the denominator with the given number. The default is zero.</summary>
    public readonly record struct Term(BigInteger Numerator, int Denominator, int Twos = 0, int Fives = 0);
}
