using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Session;
using ParallelLp.Ranks.Groups;
using ParallelLp.Reporting.Records;
using ParallelLp.Simplex.Refinement;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests;

/// <summary>Runs solves, and holds their results to the evidence that each status needs.</summary>
internal static class Solves
{
    public static SolverOptions Serial { get; } = new() { Threads = 1 };

    /// <summary>For tests of the interior-point method itself.</summary>
    public static SolverOptions Interior { get; } = Serial with { Crossover = Crossover.Off };

    public static SolveResult Of(LinearProgram program, SolverOptions? options = null) =>
        Solver.Solve(PlantedLp.AsModel(program), options ?? Serial);

    public static Analysis Analyse(LinearProgram program, SolverOptions options)
    {
        using var group = ProcessGroup.Alone();
        return SolveSession.Analyse(PlantedLp.AsModel(program), options, group, new Notes(), default);
    }

    public static (SolveResult Result, List<string> Notes) WithNotes(Model model, SolverOptions options)
    {
        using var group = ProcessGroup.Alone();
        var notes = new Notes();
        return (SolveSession.Solve(model, options, group, notes, default), notes.Sentences);
    }

    public static void AssertOptimal(this SolveResult result, double objective)
    {
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(objective, result.Objective!.Value, 1e-7 * (1 + Math.Abs(objective)));
        double sense = result.Model.Sense == ObjectiveSense.Minimize ? 1 : -1;
        var point = new Point(result.Values.ToArray(), [.. result.Duals.ToArray().Select(dual => sense * dual)]);
        result.AssertHolds(result.Basis is { } basis
            ? VertexEvidence.Of(result.Model.AsMinimization(), point, basis)
            : new Evidence.InteriorPoint(point));
    }

    public static void AssertInfeasible(this SolveResult result)
    {
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        result.AssertHolds(new Evidence.FarkasCertificate(result.Ray.ToArray()));
    }

    public static void AssertUnbounded(this SolveResult result)
    {
        Assert.Equal(SolveStatus.Unbounded, result.Status);
        result.AssertHolds(new Evidence.ImprovingRay(result.Values.ToArray(), result.Ray.ToArray()));
    }

    public static void AssertSameBits(this SolveResult result, SolveResult expected)
    {
        Assert.Equal(expected.Status, result.Status);
        Assert.Equal(expected.Iterations, result.Iterations);
        Assert.Equal(expected.Values.ToArray(), result.Values.ToArray());
        Assert.Equal(expected.Duals.ToArray(), result.Duals.ToArray());
        Assert.Equal(expected.Ray.ToArray(), result.Ray.ToArray());
        Assert.Equal(expected.Pivots, result.Pivots);
        Assert.Equal(expected.Basis?.ColumnStatus, result.Basis?.ColumnStatus);
        Assert.Equal(expected.Basis?.RowStatus, result.Basis?.RowStatus);
    }

    /// <summary>Covering rows in a ring, with a few columns that meet every row.</summary>
    public static LinearProgram WithDenseColumns(int rows, int dense)
    {
        var random = new Random(rows);
        var entries = Enumerable.Range(0, rows).Select(i =>
        {
            var row = new Dictionary<int, double> { [i] = 1 + random.Next(4), [(i + 1) % rows] = 1 + random.Next(4) };
            for (int k = 0; k < dense; k++)
                row[rows + k] = 1 + random.Next(9);
            return row;
        }).ToList();
        double[] cost =
            [.. Enumerable.Range(0, rows + dense).Select(j => j < rows ? 1.0 + random.Next(5) : 2.0 * rows)];
        return new LinearProgram(
            DenseLp.FromRows(entries, cost.Length), cost, 0, new double[cost.Length], Filled(cost.Length, DenseLp.Inf),
            [.. entries.Select(_ => 5.0 + random.Next(10))], Filled(rows, DenseLp.Inf));
    }

    private static void AssertHolds(this SolveResult result, Evidence evidence) => Assert.All(
        Checker.Judge(result.Model.AsMinimization(), evidence, Serial.Tolerance).Findings,
        finding => Assert.True(finding.Holds, $"{finding}"));

    private static double[] Filled(int length, double value) => [.. Enumerable.Repeat(value, length)];

    private sealed class Notes : ISolveObserver
    {
        public List<string> Sentences { get; } = [];

        public void Noted(string sentence) => Sentences.Add(sentence);
    }
}
