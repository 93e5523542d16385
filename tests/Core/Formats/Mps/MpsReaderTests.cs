using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Formats;

public class MpsReaderTests
{
    internal const string Fixed = """
        NAME          MY BAKERY
        OBJSENSE      MAXIMIZE
        ROWS
         N  PROFIT
         L  FLOUR 1
         G  1            $ a row that is named like a number
         E  OR DER
        COLUMNS
            B 1 2     PROFIT               3   FLOUR 1             .5
                      1                    1   OR DER               1
            CAKE      PROFIT               7   FLOUR 1            .25
            CAKE      1                    2   $ two trays
            W 1 2     PROFIT              -1
            W 1 2     OR DER              -1
        RHS
            RHS 1     FLOUR 1             40   1                   10
                      OR DER              20   PROFIT              -6
        RANGES
                      1                   90
        BOUNDS
         UP MY SET    CAKE                30
         FR MY SET    W 1 2
        ENDATA
        """;

    [Fact]
    public void Blank_lines_before_the_comment_of_PuLP_do_not_lose_the_sense() => Assert.Equal(
        ObjectiveSense.Maximize,
        ReadWithWarnings("\n  \n*SENSE:Maximize\nNAME a\nROWS\n N c\nCOLUMNS\n x c 1\nENDATA\n").Model.Sense);

    [Fact]
    public void Reads_free_format_and_keeps_what_was_written()
    {
        var (model, warnings) = ReadWithWarnings(Mps);
        AssertSame(Bakery, model);
        Assert.Empty(warnings);
        var source = model.WithSense(ObjectiveSense.Minimize).Source;
        Assert.Equal(("bakery", "profit"), (model.Name, source.ObjectiveName));
        Assert.Equal(("rhs", "rng", "bnd"), (source.RhsName, source.RangesName, source.BoundsName));
        Assert.Equal("LGE", new string(source.RowTypes));
        Assert.Equal([40, 10, 20], source.Rhs);
    }

    [Fact]
    public void Reads_fixed_format_with_blanks_in_names_and_omitted_names()
    {
        var model = Read(Fixed);
        AssertSameNumbers(Bakery, model);
        Assert.Equal(["B 1 2", "CAKE", "W 1 2"], model.ColumnNames);
        Assert.Equal(["FLOUR 1", "1", "OR DER"], model.RowNames);
    }

    [Theory]
    [InlineData("NAME bakery\n", "")]
    [InlineData("NAME bakery\nOBJSENSE\n    MAX", "objsense max\nName")]
    [InlineData(" ", "\t")]
    [InlineData("\n ", "\n")]
    [InlineData("\n", "\n   ")]
    [InlineData("\n", "  \n\n* ROWS\n")]
    [InlineData(" L flour", " l flour")]
    [InlineData(" L flour", " N spare\n L flour")]
    [InlineData(" G oven", "LAZYCONS\n G oven")]
    [InlineData(" E order", "LAZYCONS 2\n E order")]
    [InlineData(" G oven", "USERCUTS\n G oven")]
    [InlineData("ENDATA", "QUADOBJ\n cake cake 0\nENDATA")]
    [InlineData("ENDATA", "SOS\nENDATA")]
    [InlineData("BOUNDS", "SOS\n* none\nQUADOBJ\nBOUNDS")]
    [InlineData(" rhs ", " ")]
    [InlineData(" bnd ", " ")]
    [InlineData(" rhs ", " oven ")]
    [InlineData("0.25", "+2.5D-1")]
    [InlineData(" UP bnd cake 30", " up bnd cake 30\n UP bnd bread 1e20\n LO bnd waste -Infinity")]
    [InlineData("FR bnd waste", "MI bnd waste")]
    [InlineData("FR bnd waste", "FR waste 0")]
    [InlineData(" cake oven 2", " cake oven 2 order 0")]
    [InlineData(" cake oven 2", " cake                                                            oven      2")]
    [InlineData(" cake oven 2\n waste profit -1 order -1", " waste profit -1 order -1\n cake oven 2")]
    public void Another_spelling_gives_the_same_model(string part, string spelling)
    {
        var (model, warnings) = ReadWithWarnings(Mps.Changed(part, spelling));
        AssertSame(Bakery, model);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("RHS")]
    [InlineData("ENDATA")]
    [InlineData("$a*b")]
    [InlineData("größe")]
    [InlineData("a\u200Cb")]
    public void Any_word_can_name_a_row_and_a_column(string name)
    {
        var model = Read(Mps.Changed("cake", name).Changed("order", name));
        AssertSameNumbers(Bakery, model);
        Assert.Equal((name, name), (model.ColumnNames[1], model.RowNames[2]));
    }

    [Theory]
    [InlineData("E", "3", 10, 13)]
    [InlineData("E", "-3", 7, 10)]
    [InlineData("L", "3", 7, 10)]
    [InlineData("L", "-3", 7, 10)]
    [InlineData("G", "-3", 10, 13)]
    [InlineData("G", "0", 10, 10)]
    [InlineData("E", "-1e30", -Inf, 10)]
    public void A_range_widens_a_row(string type, string range, double lower, double upper)
    {
        var model = Read(Mps.Changed("G oven", $"{type} oven").Changed("oven 90", $"oven {range}"));
        Assert.Equal((lower, upper), (model.RowLower[1], model.RowUpper[1]));
    }

    [Theory]
    [InlineData("E", "-1e30", "2e30")]
    [InlineData("G", "-1e30", "2e30")]
    [InlineData("L", "1e30", "2e30")]
    [InlineData("E", "inf", "-inf")]
    public void A_range_may_lead_from_one_infinity_to_the_other(string type, string side, string range)
    {
        string text = Mps.Changed("G oven", $"{type} oven").Changed("oven 10", $"oven {side}");

        var model = Read(text.Changed("oven 90", $"oven {range}"));

        Assert.Equal((-Inf, Inf), (model.RowLower[1], model.RowUpper[1]));
        AssertRefused(() => Read(text.Changed("oven 90", "oven 1e30")), 19, "no range can lead");
    }

    [Theory]
    [InlineData("*<meta creator='lp_solve v5.5'>", "MIN", -6, "lp_solve")]
    [InlineData("*<meta creator='lp_solve v5.5'>", "MAX", 6, null)]
    [InlineData("* Problem:    bakery", "MIN", 6, "GLPK")]
    public void The_writer_bears_on_the_constant(string comment, string sense, double constant, string? writer)
    {
        var (model, warnings) = ReadWithWarnings($"{comment}\n{Mps.Changed("MAX", sense)}");

        Assert.Equal(constant, model.Constant);
        Assert.Equal(writer is null ? [] : [18], warnings.Select(warning => warning.Line));
        Assert.All(warnings, each => Assert.Contains(writer!, each.Text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("FX bnd cake -4", -4, -4, null)]
    [InlineData("PL bnd cake", 0, Inf, null)]
    [InlineData("UP bnd cake -4", -Inf, -4, "'cake'")]
    [InlineData("UP bnd cake -4\n LO bnd cake -9", -9, -4, null)]
    [InlineData("UP bnd cake -4\n UP bnd cake 4", 0, 4, null)]
    [InlineData("UP bnd cake -4\n PL bnd cake", 0, Inf, null)]
    [InlineData("LO bnd cake 0\n UP bnd cake -4", 0, -4, null)]
    [InlineData("BV bnd cake", 0, 1, "integer")]
    [InlineData("LI bnd cake 2\n UI bnd cake 5", 2, 5, "integer")]
    public void Bounds_follow_their_types(string lines, double lower, double upper, string? warning)
    {
        var (model, warnings) = ReadWithWarnings(Mps.Changed("UP bnd cake 30", lines));
        Assert.Equal((lower, upper), (model.ColumnLower[1], model.ColumnUpper[1]));
        Assert.Equal(warning is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, each => Assert.Contains(warning!, each.Text, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("pie", null)]
    [InlineData("cokes", null)]
    [InlineData("cak", "cake")]
    [InlineData("cakes", "cake")]
    [InlineData("braed", "bread")]
    [InlineData("paste", "waste")]
    [InlineData("WASTE", "waste")]
    public void A_column_that_first_appears_in_the_bounds_is_empty(string name, string? meant)
    {
        var (model, warnings) = ReadWithWarnings(Mps.Changed("ENDATA", $" UP bnd {name} 6\n LO bnd {name} 2\nENDATA"));
        Assert.Equal((name, 2, 6), (model.ColumnNames[3], model.ColumnLower[3], model.ColumnUpper[3]));
        Assert.Equal([0, 3, 5, 6, 6], model.ColumnStarts);
        string hint = meant is null ? "" : $"; did you mean '{meant}'?";
        Assert.Equal(
            $"model:23: warning: column '{name}' is in neither the objective nor a constraint{hint}",
            Assert.Single(warnings).ToString());
    }

    [Theory]
    [InlineData("{0:D8}", true)]
    [InlineData("BAKE {0:D3}", true)]
    [InlineData("{0}", false)]
    public void Sequence_numbers_in_columns_73_to_80_are_dropped(string pattern, bool onHeaders)
    {
        var model = Read(string.Join('\n', Fixed.Changed("$ a row that is named like a number", "").Split('\n').Select(
            (line, k) => line.PadRight(72) + (onHeaders || line[0] == ' ' ? string.Format(null, pattern, k) : ""))));
        AssertSame(Read(Fixed), model);
        Assert.Equal("MY BAKERY", model.Name);
    }

    [Fact]
    public void A_free_field_in_columns_73_to_80_is_kept() => AssertSame(Bakery, Read(Mps
        .Changed(" cake oven 2", "    cake      oven".PadRight(74) + "2")
        .Changed(" bread oven 1 order 1", "    bread     oven      1".PadRight(72) + "order 1")
        .Changed(" UP bnd cake 30", " UP bnd       cake".PadRight(72) + "30")));

    [Fact]
    public void Marked_columns_without_bounds_lie_between_0_and_1()
    {
        var (model, warnings) = ReadWithWarnings(Mps
            .Changed("COLUMNS", "COLUMNS\n m 'MARKER' 'INTORG'")
            .Changed(" waste profit", " m 'MARKER' 'INTEND'\n waste profit"));
        Assert.Equal([1, 30, Inf], model.ColumnUpper);
        Assert.Contains("integer", Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(" cake oven 2", " cake oven 1.5 oven 0.5", 13, "'cake' has more than one entry in row 'oven'")]
    [InlineData("2\n waste profit -1 order -1", "1\n waste profit -1 order -1\n cake oven 1", 15, "'cake'")]
    [InlineData(" cake profit 7", " cake profit 3\n cake profit 4", 13, "'profit'")]
    [InlineData("RHS\n", "RHS\n rhs oven 1\n", 17, "the last is used")]
    [InlineData("RANGES", " other flour 1\nRANGES", 18, "'other'")]
    [InlineData("ENDATA", "ENDATA\nmore", 24, "after ENDATA")]
    [InlineData("NAME bakery\nOBJSENSE\n    MAX", "*SENSE:Maximize\nNAME", 1, "PuLP")]
    public void A_doubtful_line_gets_a_warning(string part, string doubtful, long line, string mention)
    {
        var (model, warnings) = ReadWithWarnings(Mps.Changed(part, doubtful));
        AssertSame(Bakery, model);
        Assert.StartsWith($"model:{line}: warning: ", Assert.Single(warnings).ToString(), StringComparison.Ordinal);
        Assert.Contains(mention, warnings[0].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Warnings_of_one_kind_stop_after_ten()
    {
        string repeats = string.Concat(Enumerable.Repeat("\n cake oven 0", 50));
        Assert.Equal(10, ReadWithWarnings(Mps.Changed(" cake oven 2", " cake oven 2" + repeats)).Warnings.Count);
    }

    [Fact]
    public void A_section_overrides_the_sense_in_a_comment() =>
        Assert.Equal(ObjectiveSense.Minimize, Read("*SENSE:Maximize\n" + Mps.Changed("MAX", "MIN")).Sense);

    [Fact]
    public void Rows_and_sets_can_be_chosen_by_name()
    {
        string text = Mps.Changed(" N profit", " N decoy\n N profit").Changed(" cake oven 2", " cake oven 2 decoy 9")
            .Changed("RHS\n", "RHS\n a oven 1\n").Changed("RANGES\n", "RANGES\n b flour 1\n")
            .Changed("BOUNDS\n", "BOUNDS\n UP c bread 1\n");
        var sets = new ReadOptions { RhsSet = "rhs", RangesSet = "rng", BoundsSet = "bnd" };
        AssertSame(Bakery, Read(text, sets with { ObjectiveRow = "profit" }));
        AssertSame(Bakery, Read("OBJNAME profit\n" + text, sets));
        Assert.Equal([0, 9, 0], Read(text).Cost);
        AssertRefused(() => Read(text, sets with { ObjectiveRow = "flour" }), 0, "no N row named 'flour'");
        AssertRefused(() => Read(text, sets with { BoundsSet = "none" }), 0, "no BOUNDS set named 'none'");
    }

    [Fact]
    public void The_conventions_of_PCx_change_the_constant_and_MI()
    {
        string text = Mps.Changed("FR bnd waste", "MI bnd waste\n MI bnd cake");
        var model = Read(text, new ReadOptions { PcxConventions = true });
        Assert.Equal(-6, model.Constant);
        Assert.Equal([Inf, 30, 0], model.ColumnUpper);
    }

    [Theory]
    [InlineData("MAX", "MOST", 3, "'MOST'")]
    [InlineData("G oven", "X oven", 7, "'X' is not a type of row")]
    [InlineData("E order", "E flour", 8, "two rows are named 'flour'")]
    [InlineData("E order", "E profit", 8, "two rows are named 'profit'")]
    [InlineData("cake oven 2", "cake ovn 2", 13, "no row named 'ovn'")]
    [InlineData("cake oven 2", "cake oven 2 $ovn 2", 13, "no row named '$ovn'")]
    [InlineData("cake oven 2", "cake oven", 13, "a number must follow")]
    [InlineData("cake oven 2", "cake oven 2,5", 13, "commas")]
    [InlineData("cake oven 2", "cake oven NaN", 13, "not a number")]
    [InlineData("cake oven 2", "cake oven 1e999", 13, "infinite")]
    [InlineData("cake oven 2", "cake oven 1e308 oven 1e308", 0, "sum to infinity")]
    [InlineData("cake oven 2", "cake oven 2 order 1 flour 1", 13, "at most two")]
    [InlineData("cake oven 2", "cake oven\u200B 2", 13, "\\u200B")]
    [InlineData("cake oven 2", "ca\u200Bke oven 2", 13, "invisible")]
    [InlineData("cake profit", "\uFEFFcake profit", 12, "invisible")]
    [InlineData("UP bnd cake", "UP bnd ca\u00ADke", 21, "invisible")]
    [InlineData("N profit", "N profit 2 1 0 0", 5, "several objectives")]
    [InlineData("cake oven 2", "cake\0oven 2", 13, "zero byte")]
    [InlineData("rng oven 90", "oven 90 order 1 flour 1", 19, "at most two")]
    [InlineData("order 20", "order 1e30", 17, "no value can meet")]
    [InlineData("rng oven 90", "rng ovn 90", 19, "'ovn'")]
    [InlineData("RANGES", "RANGE", 18, "not a section")]
    [InlineData("RANGES", "ROWS", 18, "must come before")]
    [InlineData("UP bnd cake 30", "UP bnd cak", 21, "a number must follow column 'cak'")]
    [InlineData("UP bnd cake 30", "UP bnd cake", 21, "a number must follow")]
    [InlineData("UP bnd cake 30", "LO bnd cake inf", 21, "no value can meet")]
    [InlineData("UP bnd cake 30", "SC bnd cake 30", 21, "semicontinuous")]
    [InlineData("COLUMNS", "COLUMNS\n s 'MARKER' 'SOSORG'", 10, "SOS")]
    [InlineData("ENDATA", "QMATRIX\n cake cake 1\nENDATA", 23, "quadratic")]
    [InlineData("ENDATA", "QCMATRIX oven\nENDATA", 23, "quadratic")]
    [InlineData("ENDATA", "CSECTION k 0.0 QUAD\nENDATA", 23, "conic")]
    [InlineData("ENDATA", "SOS\n S1 SOS s 1\n cake 1\nENDATA", 23, "SOS")]
    [InlineData("ENDATA", "INDICATORS\n IF oven cake 1\nENDATA", 23, "indicator")]
    [InlineData("ENDATA", "ENDATA\nNAME q\nQSECTION\nENDATA", 25, "quadratic")]
    [InlineData("ENDATA\n", "", 22, "cut short")]
    [InlineData("OBJSENSE\n    MAX", "      28      32       0      88       1       7", 2, "expected a section")]
    public void A_bad_line_is_named(string part, string bad, long line, string mention) =>
        AssertRefused(() => Read(Mps.Changed(part, bad)), line, mention);
}
