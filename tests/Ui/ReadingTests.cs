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
        string json = $$"""{"status": "unknown", "objective": null, "long": [{{zeros}}]}""";

        var result = new ResultHead(new MemoryStream(Encoding.UTF8.GetBytes(json)));

        Assert.Equal("unknown", result.Text("status"));
        Assert.Equal((null, null), (result.Number("objective"), result.Number("errors", "gap")));
    }

    [Fact]
    public void Two_points_are_matched_by_name()
    {
        StoredFile Result(string name, string names, string values)
        {
            string path = Path.Combine(folder, name);
            File.WriteAllText(path, $$$"""{"columns": {"names": [{{{names}}}], "value": {{{values}}}}}""");
            return new(0, name, path);
        }
        var first = Result("first", "\"a\", \"b\", \"c\", \"d\"", "[1, 2, 3, 4]");

        var differences = ValueDifferences.Of(first, Result("second", "\"c\", \"a\", \"b\", \"e\"", "[-7, 1.5, 2, 0]"));

        Assert.Equal((3, 2), (differences.Shared, differences.Differing));
        Assert.Equal([("c", 3, -7), ("a", 1, 1.5)], differences.Largest);
        Assert.Equal(0, ValueDifferences.Of(first, Result("none", "\"a\"", "null")).Shared);
    }

    [Fact]
    public void Every_example_is_a_model() => Assert.All(Example.All, example =>
    {
        using var text = new MemoryStream();
        example.Write(text);
        text.Position = 0;
        Assert.InRange(Model.Read(text, example.Name).NonzeroCount, 1, int.MaxValue);
    });
}
