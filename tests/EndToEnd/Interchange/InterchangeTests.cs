using System.Globalization;
using System.Text.RegularExpressions;
using ParallelLp.Core.Generators;

namespace ParallelLp.Tests.EndToEnd;

/// <summary>Clp and GLPK read what we write and find our optimum, and we find it in what they write.</summary>
public sealed class InterchangeTests : IDisposable
{
    private const double Inf = double.PositiveInfinity;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("m.lp", ObjectiveSense.Maximize, 2.5)]
    [InlineData("m.lp", ObjectiveSense.Minimize, -2.5)]
    [InlineData("m.mps", ObjectiveSense.Minimize, 0)]
    [InlineData("m.mps", ObjectiveSense.Minimize, 2.5)]
    public void They_agree_on_every_kind_of_row_and_bound(string file, ObjectiveSense sense, double constant)
    {
        Assorted(sense, constant).Write(folder[file]);
        double optimum = Ours(file);
        AssertClose(optimum, Clp(file));
        AssertClose(optimum, Glpk(file.EndsWith(".lp", StringComparison.Ordinal) ? "--lp" : "--freemps", file));
    }

    [Theory]
    [InlineData("multicommodity", 1)]
    [InlineData("multicommodity", 12)]
    [InlineData("qap", 1)]
    [InlineData("qap", 5)]
    [InlineData("staircase", 1)]
    [InlineData("staircase", 8)]
    [InlineData("grid", 1)]
    [InlineData("grid", 5)]
    public void Generated_problems_are_fixed_MPS_and_have_an_optimum(string family, int size)
    {
        ProblemGenerator.Write(family, size, seed: 7, folder["m.mps"]);
        double optimum = Ours("m.mps");
        AssertClose(optimum, Clp("m.mps"));
        AssertClose(optimum, Glpk("--mps", "m.mps"));
    }

    [Fact]
    public void We_read_what_they_write()
    {
        Assorted(ObjectiveSense.Minimize, 0).Write(folder["m.mps"]);
        double optimum =
            Glpk("--freemps", "m.mps", "--wlp", "glpk.lp", "--wmps", "fixed.mps", "--wfreemps", "free.mps");
        new Command("clp", "m.mps", "-presolve", "off", "-export", "clp.mps").In(folder).Succeed();
        foreach (string file in new[] { "glpk.lp", "fixed.mps", "free.mps", "clp.mps" })
            AssertClose(optimum, Ours(file));
    }

    /// <summary>A model whose optimum moves if any bound, range or name is misread.</summary>
    private static Model Assorted(ObjectiveSense sense, double constant)
    {
        double sign = sense == ObjectiveSense.Minimize ? 1 : -1;
        var builder = new ModelBuilder("assorted") { Sense = sense, Constant = constant };
        var free = builder.AddVariable("free", -Inf, Inf, sign);
        var below = builder.AddVariable("a rather long name[1]", -Inf, -2, -sign / 3);
        var boxed = builder.AddVariable("2nd", -4, 6, 2 * sign);
        var fixedAt = builder.AddVariable("e1", 1.5, 1.5, sign);
        var up = builder.AddVariable("up", cost: -sign);
        var down = builder.AddVariable("down", lower: -30, cost: sign);
        var equal = builder.AddVariable("equal", cost: 3 * sign);
        builder.AddVariable("unused", upper: 1);
        builder.AddConstraint("low side", [(1, free), (1, below)], -9, 4);
        builder.AddConstraint("high", [(1, up), (0.1, boxed)], -1, 1 + Math.ScaleB(1, -52));
        builder.AddConstraint("floor", [(1, down), (-1, fixedAt)], lower: -8);
        builder.AddConstraint("ceiling", [(1, down), (1, up)], upper: 50);
        builder.AddConstraint("balance", [(2, equal), (1, boxed)], 5, 5);
        builder.AddConstraint("loose", [(1, free), (1, up)]);
        builder.AddConstraint("empty", [], upper: 1);
        return builder.Build();
    }

    private static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-6 * (1 + Math.Abs(expected)));

    private static double NumberAfter(string pattern, string text)
    {
        var match = Regex.Match(text, pattern + @" (\S+)");
        Assert.True(match.Success, text);
        return double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private double Ours(string file) =>
        NumberAfter("Status: optimal\nObjective:", Plp.Alone(folder[file], "--quiet").Succeed().Output);

    private double Clp(string file) =>
        NumberAfter("Optimal objective", new Command("clp", file).In(folder).Succeed().Output);

    private double Glpk(params string[] arguments)
    {
        new Command("glpsol", [.. arguments, "-o", "glpk.txt"]).In(folder).Succeed();
        return NumberAfter(@"Status: +OPTIMAL\nObjective: +\S+ =", folder.Read("glpk.txt"));
    }
}
