namespace ParallelLp.Tests.EndToEnd;

public class PulpTests
{
    /// <summary>Debian installs PuLP for this interpreter only.</summary>
    private const string Python = "/usr/bin/python3";

    [Fact]
    public void The_adapter_passes_its_tests_with_the_real_PuLP()
    {
        var outcome = new Command(Python, "-B", Repository.PathOf("tests/EndToEnd/Pulp/test_adapter.py"))
            .With("PYTHONPATH", Repository.PathOf("integrations/pulp"))
            .With("PLP_UNDER_TEST", Plp.Executable)
            .Succeed();
        Assert.Matches(@"Ran [1-9]\d* tests", outcome.Error);
    }

    [Theory]
    [InlineData("writeMPS", "model.mps")]
    [InlineData("writeLP", "model.lp")]
    public void The_files_that_PuLP_writes_are_read(string method, string file)
    {
        using var folder = new TempFolder();
        new Command(Python, "-c", $"""
            import pulp
            x, y = pulp.LpVariable("x", None, -2), pulp.LpVariable("a long name for y")
            problem = pulp.LpProblem("sample", pulp.LpMaximize)
            problem += 3 * x - y
            problem += y - 0.5 * x >= 4
            problem.{method}("{file}")
            """).In(folder).Succeed();
        var model = Model.Read(folder[file]);
        int x = model.IndexOfColumn("x"), y = model.IndexOfColumn("a_long_name_for_y");
        Assert.Equal((ObjectiveSense.Maximize, 3, -1), (model.Sense, model.Cost[x], model.Cost[y]));
        Assert.Equal((double.NegativeInfinity, -2), (model.ColumnLower[x], model.ColumnUpper[x]));
        Assert.Equal((-0.5, 4), (model.Coefficients[model.ColumnStarts[x]], model.RowLower[0]));
    }
}
