using System.Text;
using ParallelLp.Core.Formats.Ampl;
using ParallelLp.Tests.Files;
using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Formats;

public class NlFileTests
{
    [Fact]
    public void Reads_text_and_moves_a_constant_to_the_sides() => AssertSameNumbers(Bakery, ReadNl(Nl).Model);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Reads_binary_in_either_byte_order(int arithmetic)
    {
        byte[] Ordered(byte[] bytes) => BitConverter.IsLittleEndian == (arithmetic == 1) ? bytes : [.. bytes.Reverse()];
        object[] items =
            ['C', 0, 's', (short)-2, 'O', 0, 1, 'l', 70000, 'r', '1', 8.0, 'b', '2', 1.5, 'J', 0, 1, 0, 4.0];
        string header =
            $"b3 1 1 0\n 1 1 1\n 0 0\n 0 0\n 0 0 0\n 0 0 {arithmetic} 1\n 0 0 0 0 0\n 1 0\n 0 0\n 0 0 0 0 0\n";
        byte[] file = [.. Encoding.ASCII.GetBytes(header), .. items.SelectMany(item => item switch
        {
            short number => Ordered(BitConverter.GetBytes(number)),
            int number => Ordered(BitConverter.GetBytes(number)),
            double number => Ordered(BitConverter.GetBytes(number)),
            _ => [(byte)(char)item],
        })];

        var expected =
            Model.FromArrays([0], [1.5], [Inf], [-Inf], [10], [0, 1], [0], [4], ObjectiveSense.Maximize, 70000);
        AssertSameNumbers(expected, NlFile.Read(new MemoryStream(file), "model", new()).Model);
        for (int length = 0; length < file.Length; length++)
            Assert.Throws<SolverException>(() => NlFile.Read(new MemoryStream(file[..length]), "model", new()));
    }

    [Fact]
    public void Names_come_from_the_files_beside_the_model()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["m.nl"], Nl.Changed(" 6 3\n 0 0", " 6 3\n 6 5"));
        File.WriteAllLines(folder["m.col"], Bakery.ColumnNames);
        File.WriteAllLines(folder["m.row"], [.. Bakery.RowNames, "profit"]);
        AssertSame(Bakery, Model.Read(folder["m.nl"]));
    }

    [Fact]
    public void Names_beside_the_model_may_be_in_any_encoding()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["m.nl"], Nl.Changed(" 6 3\n 0 0", " 6 3\n 6 5"));
        File.WriteAllLines(folder["m.col"], ["pâte", "pête", "pôte"], Encoding.Latin1);
        File.WriteAllLines(folder["m.row"], Bakery.RowNames, Encoding.Unicode);

        var model = Model.Read(folder["m.nl"]);

        Assert.Equal(["pâte", "pête", "pôte"], model.ColumnNames);
        Assert.Equal(Bakery.RowNames, model.RowNames);
    }

    [Fact]
    public void Linear_expressions_and_defined_variables_join_the_rows_and_the_objective()
    {
        // v3 = 2 cake + 1, and v4 = (bread + v3 − 1) / 4.
        string text = Nl.Changed("C0\t", "V3 1 0\n1 2\nn1\nV4 0 0\no3\no54\n3\nv0\nv3\nn-1\nn4\nC0\t")
            .Changed("C1\nn0", "C1\no2\nn4\nv4").Changed("J1 2\n0 1\n1 2", "J1 2\n0 0\n1 0")
            .Changed("O0 1\nn6", "O0 1\no1\nv3\no16\nn5").Changed("1 7", "1 5");

        AssertSameNumbers(Bakery, ReadNl(text).Model);
    }

    [Theory]
    [InlineData("n5", "v3", 18, "no variable 3")]
    [InlineData("n5", "o3\nn1\nv0", 18, "nonlinear")]
    [InlineData("C2", "V3 0 0\no44\nv0\nC2", 18, "nonlinear")]
    [InlineData("g3", "x3", 1, "not an .nl file")]
    [InlineData(" 3 3 1 1 1", " 3000000 3 1 1 1", 2, "count 1")]
    [InlineData("S4 1 weight", "S4 1 sosno", 11, "SOS")]
    [InlineData("n5", "o2\nv0\nv1", 18, "nonlinear")]
    [InlineData("C2", "L0", 17, "logical")]
    [InlineData("4 25", "5 1 1", 26, "complementarity")]
    [InlineData("1 0.25", "3 0.25", 36, "no variable 3")]
    [InlineData("G0 3\n0 3\n1 7\n2 -1\n", "", 42, "cut short")]
    public void A_bad_line_is_named(string part, string bad, long line, string mention) =>
        AssertRefused(() => ReadNl(Nl.Changed(part, bad)), line, mention);

    [Theory]
    [InlineData("g3 1 1 0", "3 1 1 0 3 0 3 3")]
    [InlineData("g3 1 3 0 0.5", "5 1 3 0 3 0 3 3 0.5")]
    public void The_answer_repeats_the_options(string firstLine, string counts)
    {
        var text = new MemoryStream();
        new SolFile(["done", "", "two\nlines"], 400, default, new[] { 0.1, 2, -3 })
            .Write(text, ReadNl(Nl.Changed("g3 1 1 0", firstLine)).Header);
        Assert.Equal(
            $"done\ntwo lines\n\nOptions\n{counts.Replace(' ', '\n')}\n0.1\n2\n-3\nobjno 0 400\n",
            Encoding.UTF8.GetString(text.ToArray()));
    }

    [Fact]
    public void Reading_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() => NlFile.Read(
        new MemoryStream(Encoding.UTF8.GetBytes(Nl)), "model", new() { Cancellation = new(canceled: true) }));

    private static NlFile ReadNl(string text) =>
        NlFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "model", new ReadOptions());
}
