using System.Globalization;

namespace ParallelLp.Tests.EndToEnd;

/// <summary>The command that an error gives for translating a model keeps its sense and its constant.</summary>
public sealed class AdviceTests : IDisposable
{
    private const string Gmpl = """
        var x >= 0, <= 3; var y{1..2} >= 0;
        SENSE z: 3 * x + 2 * y[1] + 10;
        s.t. total: x + y[1] + y[2] <= 4;
        s.t. mix: 1 <= x + 4 * y[1] <= 7;
        end;

        """;

    private const string LpSolve = """
        /* A plan */
        SENSE: 3 x + 2 y + 10;
        total: x + y <= 4;
        mix: 1 <= x + 4 y <= 7;
        x <= 3;

        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Gmpl, "maximize", 21)]
    [InlineData(Gmpl, "minimize", 10.5)]
    [InlineData(LpSolve, "max", 21)]
    [InlineData(LpSolve, "min", 10.5)]
    public void Following_the_advice_gives_the_optimum(string text, string sense, double optimum)
    {
        folder.Write("FILE", text.Replace("SENSE", sense, StringComparison.Ordinal));
        string error = Plp.Alone("FILE").In(folder).Run().Expect((int)FaultKind.Input).Error;
        string[] advice = error.Split("translate it with: ")[1].Trim().Split(' ');

        new Command(advice[0], advice[1..]).In(folder).Succeed();

        string output = Plp.Alone(advice[^1], "--quiet").In(folder).Succeed().Output;
        Assert.Equal(optimum, double.Parse(output.Split("Objective: ")[1], CultureInfo.InvariantCulture), 1e-9);
    }
}
