using System.Text;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Work;

namespace ParallelLp.Tests.Ui;

/// <summary>What the page learns from the log, the result and the model.</summary>
public sealed class ReadingTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("plp-").FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void Numbers_outside_the_table_are_no_iterations()
    {
        var log = new RunLog();
        string[] lines = ["1 2 3 4 5 6", "Iter", "0 1 1 1 1 1", "... iteration 1", "1 1 1 1 1 1", "", "7 2 3 4 5 6"];

        foreach (string line in lines)
            log.AddOutput(line);

        Assert.Equal([0, 1], log.History().Iterations.Select(each => each.Iteration));
    }

    [Fact]
    public void The_head_of_a_result_is_read_however_long_the_rest_is()
    {
        string zeros = string.Join(',', new int[1 << 20]);
        string json = $$"""{"status": "unknown", "warnings": ["a"], "objective": null, "long": [{{zeros}}]}""";

        var result = new ResultHead(new MemoryStream(Encoding.UTF8.GetBytes(json)));

        Assert.Equal(("unknown", "a"), (result.Text("status"), Assert.Single(result.Warnings)));
        Assert.Equal((null, null), (result.Number("objective"), result.Number("errors", "gap")));
    }

    [Fact]
    public void Two_points_are_matched_by_name()
    {
        var first = Result("a b c =d", "[1, 2, 3, 4]");

        var changes = ColumnChanges.Of(first, Result("c a b e", "[-7, 1.5, 2, 0]"));

        Assert.Equal((3, 0), (changes.Shared, changes.Rounded));
        Assert.Equal(
            "column,one,two,difference,status\nc,3,-7,-10,changed\na,1,1.5,0.5,changed\ne,,0,,added\n'=d,4,,,removed\n",
            changes.ToCsv("one", "two"));
    }

    [Fact]
    public void Columns_that_were_added_are_named_though_there_is_no_point()
    {
        var changes = ColumnChanges.Of(Result("a", "[1]"), Result("a b", "null"));

        Assert.Equal((0, "b"), (changes.Shared, Assert.Single(changes.All).Name));
    }

    [Theory]
    [InlineData("[1e6, 0, 1]", "[1000000.0000001, 1e-13, 1.000001]")]
    [InlineData("[1e-12, 0, 1e-12]", "[1.0000000000001e-12, 1e-25, 2e-12]")]
    public void Rounding_is_no_change_at_any_scale(string before, string after)
    {
        var changes = ColumnChanges.Of(Result("a b c", before), Result("a b c", after));

        Assert.Equal((2, "c"), (changes.Rounded, Assert.Single(changes.All).Name));
    }

    [Fact]
    public void Every_example_is_a_model() => Assert.All(Example.All, example =>
    {
        using var text = new MemoryStream();
        example.Write(text);
        text.Position = 0;
        Assert.InRange(Model.Read(text, example.Name).NonzeroCount, 1, int.MaxValue);
    });

    private StoredFile Result(string names, string values)
    {
        string path = Path.Combine(folder, Path.GetRandomFileName()), quoted = names.Replace(" ", "\", \"");
        File.WriteAllText(path, $$$"""{"columns": {"names": ["{{{quoted}}}"], "value": {{{values}}}}}""");
        return new(0, "result.json", path);
    }
}
