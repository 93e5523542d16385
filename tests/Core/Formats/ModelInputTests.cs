using System.Globalization;
using System.Text;
using ParallelLp.Core.Formats;
using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Formats;

/// <summary>Encodings, line endings and limits, which both text formats share.</summary>
public class ModelInputTests
{
    public static TheoryData<string> Texts => [Mps, Lp];

    [Theory]
    [MemberData(nameof(Texts))]
    public void Any_encoding_and_line_ending_gives_the_same_model(string text)
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];
        foreach (var encoding in encodings)
        {
            foreach (string ending in new[] { "\n", "\r\n", "\r" })
            {
                byte[] bytes = [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(ending))];
                AssertSame(Bakery, Read(bytes));
                AssertSame(Bakery, Model.Read(new Trickle(bytes)));
            }
        }
        AssertSame(Bakery, Read(Encoding.Unicode.GetBytes(text)));
    }

    [Fact]
    public void A_line_ending_split_between_reads_counts_once()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Mps.Changed("UP bnd", "XX bnd").ReplaceLineEndings("\r\n"));
        AssertRefused(() => Model.Read(new Trickle(bytes)), 21, "'XX'");
    }

    [Theory]
    [MemberData(nameof(Texts))]
    public void Text_that_is_not_UTF8_is_Windows_1252(string text)
    {
        var model = Read(Encoding.Latin1.GetBytes(text.Changed("bread", "pâte").Changed("cake", "p\u0080te")));
        Assert.Equal(["pâte", "p€te", "waste"], model.ColumnNames);
        Assert.Equal(1, model.IndexOfColumn("p€te"));
    }

    [Fact]
    public void An_accent_that_is_spelt_in_two_ways_gets_a_warning()
    {
        Assert.Equal(3, Assert.Single(ReadWithWarnings("min pâte\nst\npa\u0302te >= 1\nend").Warnings).Line);
        Assert.Empty(ReadWithWarnings("min pa\u0302te + pate\nst\npa\u0302te >= 1\nend").Warnings);
    }

    [Fact]
    public void A_name_in_both_encodings_gets_a_warning()
    {
        var warnings = new List<ModelWarning>();
        Read([.. "min pâte\nst\n"u8, .. Encoding.Latin1.GetBytes("pâte >= 1\nend")], new() { Warn = warnings.Add });
        Assert.Contains(warnings, warning => warning.Text.StartsWith("'pâte' is also", StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Texts))]
    public void A_no_break_space_is_a_blank(string text)
    {
        // The second byte of à in UTF-8 is the no-break space of Windows-1252.
        text = text.Changed("cake", "voilà");
        AssertSame(Read(text), Read(text.Changed(" ", "\u00A0")));
        AssertSame(Read(text), Read(Encoding.Latin1.GetBytes(text.Changed(" ", "\u00A0"))));
    }

    [Fact]
    public void The_culture_changes_nothing()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = culture;
        AssertSame(Bakery, Read(Mps.Changed("0.25", "0.2500000000000000000000")));
    }

    [Theory]
    [MemberData(nameof(Texts))]
    public void Each_limit_is_named_when_it_is_passed(string text)
    {
        void AssertLimit(ReadLimits limits, string mention) =>
            AssertRefused(() => Read(text, new ReadOptions { Limits = limits }), null, mention);

        AssertLimit(new() { NameBytes = 4 }, "limit of 4 bytes");
        AssertLimit(new() { RowsOrColumns = 2 }, "limit of 2 ");
        AssertLimit(new() { Entries = 5 }, "limit of 5 entries");
        AssertLimit(new() { AllNameBytes = 12 }, "limit of 12 bytes");
        var exact = new ReadLimits { NameBytes = 6, RowsOrColumns = 3, Entries = 6, AllNameBytes = 14 };
        AssertSame(Bakery, Read(text, new ReadOptions { Limits = exact }));
    }

    [Fact]
    public void The_default_limits_refuse_a_long_name_and_a_long_line()
    {
        AssertRefused(() => Read(Mps.Changed("cake", new string('c', 4097))), 12, "limit of 4096 bytes");
        AssertRefused(() => Read("NAME\n" + new string('*', 3 << 20)), 2, "limit of 1048576 bytes");
    }

    [Fact]
    public void An_LP_line_may_be_long()
    {
        string objective = string.Join(" + ", Enumerable.Range(0, 200_000).Select(k => $"x{k}"));
        Assert.Equal(200_000, Read($"min {objective}\nend").ColumnCount);
    }

    [Theory]
    [InlineData(" ")]
    [InlineData("\u00A0")]
    [InlineData("")]
    public void A_line_in_parts_gives_the_same_model_wherever_it_is_cut(string blank)
    {
        string sum = string.Join($"{blank}+{blank}", Enumerable.Range(0, 60).Select(k => $"{k}.5e-1{blank}à{k}[a-b]"));
        string gap = new(' ', 400);
        string text = $"{gap}min {sum} \\ {sum}\r\nst\n{gap}a: {sum} >= 1 b: {sum} <= 2{gap}\n{gap}end{gap}";
        var whole = Read(text);
        for (int bytes = 100; bytes < 200; bytes++)
        {
            var options = new ReadOptions { Limits = new() { LineBytes = bytes } };
            AssertSame(whole, Read(text, options));
            AssertRefused(() => Read(text.Changed("<= 2", "<= z"), options), 3, "'z'");
        }
    }

    [Theory]
    [InlineData("", 'x', "limit of 1048576 bytes")]
    [InlineData("min ", 'x', "limit of 4096 bytes")]
    [InlineData("min ", ' ', "expands")]
    [InlineData("\\ ", 'x', "expands")]
    public void An_endless_line_is_refused_in_little_memory(string start, char filler, string mention)
    {
        byte[] member = Gzip(new string(filler, 1 << 20));
        byte[] file = [.. Gzip(start), .. Enumerable.Repeat(member, 4000).SelectMany(bytes => bytes)];
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(() => Model.Read(new Trickle(file, 1 << 12), "model"), 1, mention);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
    }

    [Theory]
    [InlineData("/* Objective function */\nmax: 3 x + 2 y;\n", 2, "lp_solve")]
    [InlineData("/* two\n lines */ /* and more */ min: ;\n", 2, "lp_solve")]
    [InlineData("// a plan\n\n3 x + 2 y;\n", 3, "lp_solve")]
    [InlineData("/* var x; */\n# a plan\nset PLANTS;\n", 3, "glpsol --check")]
    [InlineData("var x >= 0;\nmaximize z: x;\n", 1, "--wlp")]
    [InlineData("param n := 3;\n", 1, "GMPL")]
    [InlineData("# a plan\nMaximize\n x\nEnd\n", 1, "a comment starts with")]
    [InlineData("/* a plan */\nNAME plan\n", 1, "a comment starts with")]
    [InlineData("/* never closed\n\n", 1, "a comment starts with")]
    public void Another_language_is_named(string text, long line, string mention) =>
        AssertRefused(() => Read(text), line, mention);

    [Fact]
    public void What_is_not_a_model_is_explained()
    {
        AssertRefused(() => Read(" \n\n"), 0, "empty");
        AssertRefused(() => Read([0xFF, 0xFE, 0x41, 0, 0, 0xD8, 0x41, 0]), null, "UTF-16");
        AssertRefused(() => Model.Read(Path.GetTempPath()), 0, "folder");
        AssertRefused(() => Model.Read(Path.Combine(Path.GetTempPath(), Guid.NewGuid().ToString())), 0, "no such file");
    }

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Read(Mps, new() { Cancellation = new(canceled: true) }));
}
