using System.Text;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Tests.Files;
using static ParallelLp.BasisStatus;
using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Formats;

public class BasisFileTests
{
    private const string Text = """
        NAME          bakery
         XU bread     flour
         UL cake      _dummy_
         XL waste     order
        ENDATA

        """;

    private static readonly Basis Vertex = Basis.Of([Basic, AtUpper, Basic], [AtUpper, Basic, AtLower]);

    private readonly List<ModelWarning> warnings = [];

    [Fact]
    public void Each_basic_column_is_written_with_a_row_that_is_not_basic() =>
        Assert.Equal(Text, Written(Read(Mps), Vertex));

    [Theory]
    [InlineData("      _dummy_", "")]
    [InlineData("XU bread", "XL bread")]
    [InlineData("NAME          bakery\n", "* no name\n\n")]
    [InlineData(" XU bread     flour", "xu\tbread flour")]
    [InlineData("bakery\n XU bread     flour", "bakery VALUES\n XU bread     flour     65.")]
    [InlineData("_dummy_", "_dummy_ k04000000000")]
    public void Another_spelling_gives_the_same_basis(string part, string spelling)
    {
        AssertSameBasis(Vertex, ReadBasis(Text.Changed(part, spelling), Bakery));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("", AtLower, Zero, Basic)]
    [InlineData(" UL bread\n LL waste\n", AtLower, Zero, Basic)]
    [InlineData(" BS waste _dummy_ 0.0\n", AtLower, Zero, Basic)]
    [InlineData(" XU bread oven\n", Basic, Zero, AtUpper)]
    [InlineData(" XL waste oven\n", AtLower, Basic, AtLower)]
    public void Nothing_is_held_at_an_infinite_bound(
        string lines, BasisStatus bread, BasisStatus waste, BasisStatus oven) => AssertSameBasis(
            Basis.Of([bread, AtLower, waste], [Basic, oven, Basic]), ReadBasis($"NAME\n{lines}ENDATA", Bakery));

    [Theory]
    [InlineData(" XU B 1 2     FLOUR 1\n UL CAKE\n XL W 1 2     OR DER         20.\n")]
    [InlineData(" XU B12 FLOUR1\n UL CAKE\n XL W12 ORDER\n")]
    public void A_name_with_blanks_stands_in_the_fixed_columns_or_loses_them(string lines) =>
        AssertSameBasis(Vertex, ReadBasis($"NAME\n{lines}ENDATA", Read(MpsReaderTests.Fixed)));

    [Theory]
    [InlineData("NAME\n XU bread cons0 4.\n UL cake\n XL waste cons2 1.\nENDATA")]
    [InlineData("NAME\n XU bread C1\n UL cake\n XL waste C3\nENDATA")]
    [InlineData("HiGHS v1\nValid\n# Columns 3\n1 2 1 \n# Rows 3\n2 1 0 \n")]
    [InlineData("HiGHS_basis_file v2\nValid\n# Columns 3\ncake 2\nbread 1\nwaste 1\n# Rows 3\nHiGHS_R0 2\nr1 1\nr2 0")]
    public void Other_solvers_have_their_own_names_for_rows_without_labels(string text)
    {
        var model = Read(Lp.Changed("flour:", "").Changed("oven:", "").Changed("order:", ""));

        AssertSameBasis(Vertex, ReadBasis(text, model));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("HiGHS v1\nNone\n", 2, "had no basis")]
    [InlineData("HiGHS v1\nValid\n# Columns 2\n1 1\n", 3, "the model has 3")]
    [InlineData("HiGHS v1\nValid\n# Columns 3\n1 7 1\n", 4, "'7' is not a status")]
    [InlineData("HiGHS_basis_file v2\nValid\n# Columns 3\nbread 1\n", 4, "cut short")]
    public void A_bad_basis_of_HiGHS_is_refused(string text, long line, string mention) =>
        AssertRefused(() => ReadBasis(text, Bakery), line, mention);

    [Fact]
    public void Any_names_and_statuses_come_back()
    {
        string[] names = ["a b", "ab", "a_b", "c d", "c  d", "é", "x\ty", "x\u00A0y", " ", "ENDATA", new('n', 300)];
        var builder = new ModelBuilder("two\nlines");
        foreach (string name in names)
            builder.AddConstraint(name, [(1, builder.AddVariable(name, upper: 1))], 0, 1);
        var model = builder.Build();
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            BasisStatus[] all =
                [.. names.Select(_ => Basic), .. names.Select(_ => random.Next(2) == 0 ? AtLower : AtUpper)];
            random.Shuffle(all);
            var basis = Basis.Of(all.AsSpan(0, names.Length), all.AsSpan(names.Length));
            AssertSameBasis(basis, ReadBasis(Written(model, basis), model));
        }
        Assert.Empty(warnings);
    }

    [Fact]
    public void A_name_that_the_model_lacks_is_passed_over()
    {
        var basis = ReadBasis(Text.Changed("bread", "bun"), Bakery);
        AssertSameBasis(Basis.Of([AtLower, AtUpper, Basic], Vertex.Rows), basis);
        Assert.StartsWith("b:2: warning: the model has no column named 'bun'", Assert.Single(warnings).ToString(),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(" UL", " UP", 3, "'UP'")]
    [InlineData("     flour", "", 2, "a column and a row must follow XU")]
    [InlineData("cake", "bread", 3, "column 'bread' is listed twice")]
    [InlineData("order", "flour", 4, "row 'flour' is listed twice")]
    [InlineData("ENDATA\n", "", 4, "cut short")]
    [InlineData("bakery\n", "bakery\nROWS\n", 2, "as in a basis file")]
    [InlineData("bakery\n", "other\n XU x r\nENDATA\n", 2, "none of these names")]
    public void A_bad_line_is_named(string part, string bad, long line, string mention) =>
        AssertRefused(() => ReadBasis(Text.Changed(part, bad), Bakery), line, mention);

    [Fact]
    public void A_file_is_written_whole_or_not_at_all()
    {
        using var folder = new ScratchFolder();
        BasisFile.Write(folder["b.bas.gz"], Bakery, Vertex);
        var tooMany = Basis.Of([Basic, Basic, Basic], Vertex.Rows);
        Assert.Throws<ArgumentException>(() => BasisFile.Write(folder["b.bas.gz"], Bakery, tooMany));
        AssertSameBasis(Vertex, BasisFile.Read(folder["b.bas.gz"], Bakery));
        Assert.Equal(["b.bas.gz"], folder.Names);
    }

    private static void AssertSameBasis(Basis expected, Basis actual)
    {
        Assert.Equal(expected.ColumnStatus, actual.ColumnStatus);
        Assert.Equal(expected.RowStatus, actual.RowStatus);
    }

    private static string Written(Model model, Basis basis)
    {
        var stream = new MemoryStream();
        BasisFile.Write(stream, model, basis);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private Basis ReadBasis(string text, Model model) =>
        BasisFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "b", model, warnings.Add);
}
