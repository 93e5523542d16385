using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Some rows of one side of the optimal face, with the variables that take part in their pushes. No other block of that
/// side shares any of them. The block is copied to a <see cref="Subproblem"/>.
/// </summary>
/// <param name="face">The side to which the block belongs.</param>
/// <param name="number">Its number there.</param>
internal sealed class FaceBlock(Face face, int number)
{
    /// <summary>A dual block is transposed unless that makes its basis this many times as large.</summary>
    private const int MostColumnsPerRow = 2;

    /// <summary>A block of so many lines takes enough memory to be worth reusing that of the block before it.</summary>
    private const int LargeBlock = 100_000;

    private readonly BasicSolution whole = face.Solution;

    public int Size => Rows.Length + Columns.Length;

    /// <summary>The variables that move, less the rows. A primal block has at least so many pushes.</summary>
    public int Excess
    {
        get
        {
            int excess = Columns.Length;
            foreach (int row in Rows)
                excess -= face.Moves(whole.Form.Columns + row) ? 0 : 1;
            return excess;
        }
    }

    private ReadOnlySpan<int> Rows => face.RowsOf(number);

    private ReadOnlySpan<int> Columns => face.ColumnsOf(number);

    /// <summary>Takes the block's pushes, and writes their result to the whole solution.</summary>
    public void Push(WorkMeter meter)
    {
        if (Size >= LargeBlock)
            Heap.Sweep();
        int[] logicals = [.. Rows];
        foreach (ref int row in logicals.AsSpan())
            row += whole.Form.Columns;
        var (matrix, rows, places) = (whole.Form.Matrix, Rows.Length, face.PlaceOfRow);
        if (!face.IsPrimal && Columns.Length < MostColumnsPerRow * rows)
            PushTransposed(Subproblem.Transpose(matrix, Columns, rows, places), [.. logicals, .. Columns], meter);
        else
            Push(Subproblem.Matrix(matrix, Columns, rows, places), [.. Columns, .. logicals], meter);
    }

    private static void PushPrimal(BasicSolution part)
    {
        var push = new PrimalPush(part);
        part.FactorBasicVariables();
        if (push.Run(avoidHugeBounds: true, (left, meanWork) => LocalPushes.Repay(part.Form, left, meanWork)))
            return;
        new LocalPushes(part).Run();
        push.Run(avoidHugeBounds: true);
    }

    private void Push(SparseMatrix matrix, int[] variables, WorkMeter meter)
    {
        var (lower, upper) = (new double[variables.Length], new double[variables.Length]);
        for (int k = 0; k < variables.Length; k++)
        {
            if (face.Includes(variables[k]))
                (lower[k], upper[k]) = (whole.Lower[variables[k]], whole.Upper[variables[k]]);
        }
        var part = Subproblem.Of(matrix, lower, upper, meter);
        for (int k = 0; k < variables.Length; k++)
        {
            // A variable that the other side may be moving is not read. Here it is basic, or else held where it is.
            int j = variables[k];
            bool isOwn = face.Moves(j);
            part.Place(k, isOwn ? whole.Status[j] : face.Includes(j) ? BasisStatus.Basic : BasisStatus.AtLower);
            if (isOwn)
                (part.Value[k], part.ReducedCost[k]) = (whole.Value[j], whole.ReducedCost[j]);
        }

        if (face.Kind == FaceKind.PrimalWithoutLinks)
            new TiedVariables(part, [.. part.WithStatus(BasisStatus.Zero)]).PlaceStartingBasis();
        if (face.IsPrimal)
        {
            PushPrimal(part);
        }
        else
        {
            part.FactorBasicVariables();
            new DualPush(part).Run();
        }

        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            if (!face.Moves(j))
                continue;
            whole.Place(j, part.Status[k]);
            (whole.Value[j], whole.ReducedCost[j]) = (part.Value[k], part.ReducedCost[k]);
        }
    }

    /// <summary>
    /// Dual pushes are primal pushes on the transpose, where basic and nonbasic change places. Its columns' values are
    /// minus the duals, and its logicals' are the columns' reduced costs.
    /// </summary>
    private void PushTransposed(SparseMatrix transpose, int[] variables, WorkMeter meter)
    {
        int Sign(int k) => k < transpose.Columns ? -1 : 1;
        var (lower, upper) = (new double[variables.Length], new double[variables.Length]);
        for (int k = 0; k < variables.Length; k++)
            (lower[k], upper[k]) = RangeOfReducedCost(variables[k], Sign(k));
        var part = Subproblem.Of(transpose, lower, upper, meter);
        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            part.Place(k, lower[k] == upper[k] ? BasisStatus.AtLower : BasisStatus.Basic);
            if (!face.Moves(j))
                continue;
            part.Value[k] = Sign(k) * whole.ReducedCost[j];
            if (DualPush.IsDue(whole, j))
                part.PlaceBetweenBounds(k, part.Value[k]);
        }

        // No clusters here: they would exchange the starting basis for another, which can leave a long clean-up.
        part.FactorBasicVariables();
        new PrimalPush(part).Run(avoidHugeBounds: true);

        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            if (!face.Moves(j))
                continue;
            whole.Place(j, part.Status[k] == BasisStatus.Basic ? whole.NearestStatus(j) : BasisStatus.Basic);
            whole.ReducedCost[j] = Sign(k) * part.Value[k];
        }
    }

    /// <summary>
    /// The bounds on a reduced cost times a sign. One that is zero stays so, and any other keeps its sign. That of a
    /// variable which takes no part is free.
    /// </summary>
    private (double Lower, double Upper) RangeOfReducedCost(int variable, int sign)
    {
        if (!face.Includes(variable))
            return (double.NegativeInfinity, double.PositiveInfinity);
        double value = face.Moves(variable) ? sign * whole.ReducedCost[variable] : 0;
        return (value < 0 ? double.NegativeInfinity : 0, value > 0 ? double.PositiveInfinity : 0);
    }
}
