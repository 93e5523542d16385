using System.Text;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Tests.Formats;

namespace ParallelLp.Tests.Exact;

/// <summary>The readers keep the decimals of a file, and sum them exactly.</summary>
public class WrittenDecimalTests
{
    private const string Mps = """
        NAME sums
        ROWS
         N cost
         L cap
         E mix
         G tiny
        COLUMNS
         x cost 0.1 cost 0.2
         x cap 0.30000000000000000001 mix 1e20
         y cost 1D-1 cap 0.7
         x mix 1 tiny 1e-400
         x mix -1e20
         y cap 0.1
        RHS
         rhs cost 0.12345678901234567890 cap 0.3
         rhs mix 0.33333333333333333333
        RANGES
         range cap 0.1 mix -0.2
        BOUNDS
         UP bound x 1.00000000000000000001
         LO bound y 1.00000000000000000001
         LO bound y 0.5
        ENDATA
        """;

    private const string Lp = """
        Minimize
         cost: 0.1 x + 0.2 x + 0.1 y - 0.1 - 0.02345678901234567890
        Subject To
         cap: 0.3 <= 0.30000000000000000001 x + 0.7 y + 0.1 y + 0.1 <= 0.4
         mix: 0.13333333333333333333 <= 1e20 x + x - 1e20 x <= 0.33333333333333333333
         tiny: 1e-400 x >= 0
        Bounds
         x <= 1.00000000000000000001
         y >= 1.00000000000000000001
         y >= 0.5
        End
        """;

    private static readonly ReadOptions Keeping = new() { KeepLongDecimals = true };

    [Theory]
    [InlineData(Mps)]
    [InlineData(Lp)]
    public void Long_numbers_and_sums_are_exact(string text)
    {
        var model = Samples.Read(text, Keeping);
        var program = model.Lost!.Restore(model.Written);
        Assert.Equal([0, 1, 2, 0], program.Rounded.Matrix.Index);
        AssertAre("0.30000000000000000001 1 1e-400 0.8", program.Entry);
        AssertAre("0.3 0.1", program.Cost);
        AssertAre("-0.12345678901234567890", _ => program.Constant);
        AssertAre("0 0.5 0.2 0.13333333333333333333 0", program.Lower);
        AssertAre("1.00000000000000000001", program.Upper);
        AssertAre("0.3 0.33333333333333333333", row => program.Upper(2 + row));
        Assert.Equal([0.3, 1, double.Epsilon, 0.8], program.Rounded.Matrix.Value);
    }

    [Theory]
    [InlineData(Mps)]
    [InlineData(Lp)]
    public void Keeping_them_leaves_the_doubles_as_they_are(string text) =>
        Samples.AssertSame(Samples.Read(text), Samples.Read(text, Keeping));

    [Fact]
    public void Lines_that_are_parsed_on_threads_keep_theirs_too()
    {
        var columns = Enumerable.Range(0, 40_000).Select(j => $" column{j} row 1.{j:D20}1\n");
        string text = $"NAME\nROWS\n N cost\n L row\nCOLUMNS\n{string.Concat(columns)}RHS\nENDATA\n";
        var model = Samples.Read(text, Keeping with { Threads = 2 });
        AssertAre("1.000000000000000399991", _ => model.Lost!.Restore(model.Written).Entry(39_999));
    }

    [Fact]
    public void Helper_columns_hand_their_digits_on()
    {
        const string Text = """
            Minimize
             x + 0.10000000000000000001 plp~constant
            Subject To
             row: x - plp~row1 = 0
            Bounds
             plp~constant = 1
             0.20000000000000000001 <= plp~row1 <= 0.3
            End
            """;
        var model = Samples.Read(Text, Keeping);
        var program = model.Lost!.Restore(model.Written);
        AssertAre("0.10000000000000000001", _ => program.Constant);
        AssertAre("0 0.20000000000000000001", program.Lower);
    }

    [Fact]
    public void An_absurd_number_is_refused_by_line() =>
        Samples.AssertRefused(() => Samples.Read(Lp.Changed("1e-400", "1e-99999"), Keeping), 6, "too many");

    private static void AssertAre(string words, Func<int, Numeral> numbers)
    {
        foreach (var (k, word) in words.Split(' ').Index())
            Assert.True((Numbers.ParseExactly(Encoding.ASCII.GetBytes(word)) - numbers(k))?.Sign == 0, word);
    }
}
