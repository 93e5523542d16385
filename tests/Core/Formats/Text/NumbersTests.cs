using System.Globalization;
using System.Text;
using CsCheck;
using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Tests.Formats;

public class NumbersTests
{
    [Fact]
    public void Agrees_with_the_runtime_on_both_sides_of_the_fast_path()
    {
        var digits = Gen.String[Gen.Char['0', '9'], 0, 12];
        Gen.Select(digits, digits, Gen.Int[-30, 30], (whole, fraction, power) => $"{whole}.{fraction}1e{power}")
            .Holds(50_000, text => Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), Parse(text)));
    }

    [Theory]
    [InlineData("9007199254740993", 9007199254740992)]
    [InlineData("18446744073709551617", 18446744073709551616.0)]
    [InlineData("-1.", -1)]
    [InlineData("+.5d+30", 0.5e30)]
    [InlineData("4.9e-324", double.Epsilon)]
    [InlineData("1e99999999999", double.PositiveInfinity)]
    [InlineData("-INF", double.NegativeInfinity)]
    public void Reads(string text, double expected) => Assert.Equal(expected, Parse(text));

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("1e")]
    [InlineData("1e+")]
    [InlineData("--1")]
    [InlineData("1.2.3")]
    [InlineData("0x10")]
    [InlineData("nan")]
    public void Refuses(string text) => Assert.Null(Parse(text));

    private static double? Parse(string text) =>
        Numbers.TryParse(Encoding.UTF8.GetBytes(text), out double value) ? value : null;
}
