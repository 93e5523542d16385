using ParallelLp.Core.Generators;
using ParallelLp.Tests.Files;
using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Generators;

/// <summary>That each family has an optimum is shown by Clp and GLPK in the interchange tests.</summary>
public class ProblemGeneratorTests
{
    [Theory]
    [InlineData("multicommodity", 9, 126, 360, 1080)]
    [InlineData("qap", 8, 912, 1632, 7296)]
    [InlineData("staircase", 3, 90, 160, 377)]
    [InlineData("grid", 4, 64, 192, 336)]
    public void The_size_sets_the_shape_and_the_seed_sets_the_numbers(
        string family, int size, int rows, int columns, int nonzeros)
    {
        var model = ProblemGenerator.Create(family, size, seed: 1);
        Assert.Equal((rows, columns, nonzeros), (model.RowCount, model.ColumnCount, model.NonzeroCount));
        Assert.NotEqual(model.Cost.ToArray(), ProblemGenerator.Create(family, size, seed: 2).Cost.ToArray());

        using var folder = new ScratchFolder();
        foreach (string name in new[] { "m.mps.gz", "m.lp" })
        {
            ProblemGenerator.Write(family, size, seed: 1, folder[name]);
            AssertSame(model, Model.Read(folder[name], new() { Warn = warning => Assert.Fail(warning.Text) }));
        }
    }

    [Fact]
    public void The_stochastic_family_has_a_node_for_each_scenario()
    {
        var model = ProblemGenerator.Create("stochastic", 4, seed: 1);
        var mps = new MemoryStream();
        ProblemGenerator.Write("stochastic", 4, seed: 1, mps);

        Assert.Equal([new("BUILD", 1, 1, 20), new("SUPPLY", 4, 50, 150)], model.Stages);
        Assert.NotEqual(model.RowLower[21..51].ToArray(), model.RowLower[71..101].ToArray());
        AssertSame(model, Read(mps.ToArray()));
    }

    [Fact]
    public void Writing_needs_no_memory_for_the_problem()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        ProblemGenerator.Write("grid", 40, 1, Stream.Null);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1 << 18);
    }

    [Theory]
    [InlineData("ring", 5, "multicommodity, qap, staircase, grid")]
    [InlineData("qap", 0, "from 1 to")]
    [InlineData("qap", 1000, "from 1 to")]
    public void A_wrong_request_says_what_is_possible(string family, long size, string mention)
    {
        var fault = Assert.Throws<SolverException>(() => ProblemGenerator.Write(family, size, 1, Stream.Null));
        Assert.Contains(mention, fault.Message, StringComparison.Ordinal);
    }
}
