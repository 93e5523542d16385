using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Takes most of the primal pushes of a large face within small clusters of its columns.
/// <para>
/// A push moves along a dependence among the variables that are not yet at a bound, and any dependence will do. Those
/// that one basis of the whole gives grow to thousands of entries. So each cluster gets a basis of its own, and pushes
/// its other variables while the rest stand still. The variables that stay basic span what the cluster did. They are
/// dealt into larger clusters, and in the end give the basis for the few pushes that are left.
/// </para>
/// </summary>
internal sealed class LocalPushes(BasicSolution solution)
{
    /// <summary>The columns of a cluster in the first round, and the factor by which they grow in each.</summary>
    private const int FirstSize = 500, Growth = 3;

    /// <summary>Fewer pushes do not repay a round.</summary>
    private const int FewestPushes = 1_000;

    /// <summary>If larger clusters take less than this share of the pushes, the rest are not local.</summary>
    private const double LeastShare = 0.1;

    /// <summary>About the counted work of all rounds, for each push and for each entry of the matrix.</summary>
    private const double WorkPerPush = 1_000, WorkPerEntry = 100;

    private readonly ComputationalForm form = solution.Form;
    private readonly int[] placeOfRow = new int[solution.Form.Rows];

    /// <summary>Whether a variable is basic or due, and no cluster has pushed it out yet.</summary>
    private readonly bool[] isLeft =
        Array.ConvertAll(solution.Status, status => status is BasisStatus.Basic or BasisStatus.Zero);

    private int PushesLeft => isLeft.AsSpan().Count(true) - form.Rows;

    /// <summary>Whether clusters are quicker for so many pushes than a basis of the whole at this work each.</summary>
    public static bool Repay(ComputationalForm form, int pushes, double meanWork) =>
        pushes >= FewestPushes && form.Columns / 2 >= FirstSize
        && pushes * (meanWork - WorkPerPush) > WorkPerEntry * form.Matrix.Nonzeros;

    /// <summary>The solution has a factored basis before and after.</summary>
    public void Run()
    {
        for (int size = FirstSize; PushesLeft >= FewestPushes; size *= Growth)
        {
            var (columns, before) = (Left(form.Columns), PushesLeft);
            if (columns.Count / 2 < size)
                break;
            PushClusters(columns, size);
            if (size > FirstSize && before - PushesLeft < LeastShare * before)
                break;
        }
        ChooseBasis(solution, Left(form.Variables));
        solution.FactorBasicVariables();
    }

    /// <summary>Makes a basis of some variables. Those that it leaves out are due for a push.</summary>
    private static void ChooseBasis(BasicSolution solution, List<int> variables)
    {
        foreach (int variable in variables)
            solution.PlaceBetweenBounds(variable, solution.Value[variable]);
        new TiedVariables(solution, variables).PlaceStartingBasis();
    }

    private List<int> Left(int below) => [.. Enumerable.Range(0, below).Where(variable => isLeft[variable])];

    private void PushClusters(List<int> columns, int size)
    {
        solution.Meter.Add(4L * form.Variables);
        var clusters = new ColumnClusters(form.Matrix, columns, size, solution.Meter);
        var memory = solution.Meter.Memory;
        for (long held = memory.Held; clusters.Next() is ({ Count: > 0 } cluster, var rows); memory.ReleaseTo(held))
            Push(cluster, rows);
    }

    /// <summary>A cluster may move the logicals of its rows, so the clusters take turns.</summary>
    private void Push(List<int> columns, List<int> rows)
    {
        for (int place = 0; place < rows.Count; place++)
            placeOfRow[rows[place]] = place;
        int[] variables = [.. columns, .. rows.Select(row => form.Columns + row)];
        var (lower, upper, movable) = (new double[variables.Length], new double[variables.Length], new List<int>());
        for (int k = 0; k < variables.Length; k++)
        {
            if (!isLeft[variables[k]])
                continue;
            (lower[k], upper[k]) = (solution.Lower[variables[k]], solution.Upper[variables[k]]);
            movable.Add(k);
        }

        var matrix = Subproblem.Matrix(form.Matrix, CollectionsMarshal.AsSpan(columns), rows.Count, placeOfRow);
        var part = Subproblem.Of(matrix, lower, upper, solution.Meter);
        Array.Fill(part.Status, BasisStatus.AtLower);
        foreach (int k in movable)
            part.Value[k] = solution.Value[variables[k]];
        ChooseBasis(part, movable);
        part.FactorBasicVariables();
        new PrimalPush(part).Run(avoidHugeBounds: true);

        foreach (int k in movable)
        {
            int variable = variables[k];
            solution.Place(variable, part.Status[k]);
            (solution.Value[variable], isLeft[variable]) = (part.Value[k], part.Status[k] == BasisStatus.Basic);
        }
    }
}
