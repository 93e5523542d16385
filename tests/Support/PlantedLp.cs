using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Tests.Support;

/// <summary>Seeded programs of an exact size, each built around its own answer.</summary>
internal static class PlantedLp
{
    /// <summary>
    /// A program with a known optimum. It has every kind of row and bound, degeneracy, dependent rows, and the
    /// structures that presolve looks for. Its numbers are small binary fractions, so the optimum is exact.
    /// </summary>
    public static (LinearProgram Program, Point Optimum, double Objective) Optimal(int seed, int rows, int columns)
    {
        var draft = new PlantedDraft(seed, rows, columns);
        var program = draft.ToProgram();
        return (program, draft.Optimum, Optimality.Objective(program, draft.Optimum.Value));
    }

    /// <summary>A program whose last row contradicts a sum of other rows and bounds. Its dual is feasible.</summary>
    public static LinearProgram Infeasible(int seed, int rows, int columns)
    {
        var draft = new PlantedDraft(seed, rows - 1, columns);
        draft.AddContradiction();
        return draft.ToProgram();
    }

    /// <summary>A feasible program in which the last column and a few others form an improving ray.</summary>
    public static LinearProgram Unbounded(int seed, int rows, int columns)
    {
        var draft = new PlantedDraft(seed, rows, columns - 1);
        draft.AddRay();
        return draft.ToProgram();
    }

    /// <summary>The program as a minimisation with columns x0, x1, … and rows r0, r1, ….</summary>
    public static Model AsModel(LinearProgram program) =>
        new("planted", ObjectiveSense.Minimize, program, Names("x", program.Columns), Names("r", program.Rows));

    private static string[] Names(string prefix, int count) => [.. Enumerable.Range(0, count).Select(k => prefix + k)];
}
