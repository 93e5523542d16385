using System.Globalization;
using System.Numerics;
using CsCheck;
using ParallelLp.Core.Exact;

namespace ParallelLp.Tests.Exact;

public class NumberTests
{
    [Fact]
    public void A_decimal_rounds_as_the_runtime_parses_it() =>
        Gen.Select(Gen.Long, Gen.Int[0, 18], Gen.Int[-345, 310]).Holds(5000, drawn =>
        {
            var (digits, exponent) = (drawn.Item1 / (long)BigInteger.Pow(10, drawn.Item2), drawn.Item3);
            double parsed = double.Parse($"{digits}e{exponent}", CultureInfo.InvariantCulture) + 0.0;
            Assert.Equal(parsed, new Numeral(digits, exponent, exponent).ToDouble());
        });

    [Theory]
    [InlineData(1, 9007199254740992)]
    [InlineData(3, 9007199254740996)]
    public void A_tie_goes_to_the_even_double(int beyond, double nearest) =>
        Assert.Equal(nearest, new Quotient(3 * ((BigInteger.One << 53) + beyond), 3).ToDouble());

    [Fact]
    public void Any_double_is_a_numeral() => Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite)
        .Holds(2000, value => Assert.Equal(value + 0.0, Numeral.OfDouble(value).ToDouble()));

    [Theory]
    [InlineData(Numeral.ShortDigits)]
    [InlineData(Numeral.RecoverableDigits)]
    public void A_short_decimal_is_recovered_from_its_double(int most) =>
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[1, most], Gen.Int[-40, 25]).Holds(20_000, drawn =>
        {
            var (seed, length, exponent) = drawn;
            long limit = (long)BigInteger.Pow(10, length);
            long digits = seed % 7 == 0 ? limit - 1 : new Random(seed).NextInt64(1 - limit, limit);
            var written = new Numeral(digits, exponent, exponent);
            Assert.Equal(0, (written - Numeral.OfDecimal(written.ToDouble(), most)).Sign);
        });

    [Theory]
    [InlineData(1.0 / 3)]
    [InlineData(0.1 + 0.2)]
    [InlineData(1.234567890123)]
    [InlineData(9.999999999999e-30)]
    public void A_longer_number_is_taken_as_it_is(double value) =>
        Assert.Equal(0, (Numeral.OfDouble(value) - Numeral.OfDecimal(value, Numeral.ShortDigits)).Sign);
}
