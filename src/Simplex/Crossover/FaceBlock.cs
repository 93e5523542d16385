using ParallelLp.Core.Models;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Some rows of one side of the optimal face, with the variables that take part in their pushes. No other block of that
/// side shares any of them. The block is copied to a <see cref="PushProblem"/>, whose result is copied back.
/// <para>
/// Dual pushes are primal pushes on the transpose, where basic and nonbasic change places. Its columns' values are
/// minus the duals, and its logicals' are the columns' reduced costs.
/// </para>
/// </summary>
/// <param name="face">The side to which the block belongs.</param>
/// <param name="number">Its number there.</param>
internal sealed class FaceBlock(Face face, int number)
{
    /// <summary>A dual block is transposed unless that makes its basis this many times as large.</summary>
    private const int MostColumnsPerRow = 2;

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

    private bool IsTransposed => !face.IsPrimal && Columns.Length < MostColumnsPerRow * Rows.Length;

    public PushProblem Extract() => IsTransposed ? ExtractTransposed() : ExtractAsItIs();

    /// <summary>Writes the result of the block's pushes to the whole solution.</summary>
    public void Insert(PushState pushed)
    {
        var (variables, isTransposed) = (Variables(), IsTransposed);
        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            if (!face.Moves(j))
                continue;
            if (isTransposed)
            {
                whole.Place(j, pushed.Status[k] == BasisStatus.Basic ? whole.NearestStatus(j) : BasisStatus.Basic);
                whole.ReducedCost[j] = SignInTranspose(j) * pushed.Value[k];
            }
            else
            {
                whole.Place(j, pushed.Status[k]);
                (whole.Value[j], whole.ReducedCost[j]) = (pushed.Value[k], pushed.ReducedCost[k]);
            }
        }
    }

    /// <summary>The variable of the whole that each variable of the block's problem stands for.</summary>
    private int[] Variables()
    {
        int[] logicals = [.. Rows];
        foreach (ref int row in logicals.AsSpan())
            row += whole.Form.Columns;
        return IsTransposed ? [.. logicals, .. Columns] : [.. Columns, .. logicals];
    }

    private int SignInTranspose(int variable) => variable < whole.Form.Columns ? 1 : -1;

    private PushProblem ExtractAsItIs()
    {
        int[] variables = Variables();
        var (lower, upper, start) = (new double[Size], new double[Size], PushState.Of(Size));
        for (int k = 0; k < variables.Length; k++)
        {
            // A variable that the other side may be moving is not read. Here it is basic, or else held where it is.
            int j = variables[k];
            bool isOwn = face.Moves(j);
            start.Status[k] = isOwn ? whole.Status[j] : face.Includes(j) ? BasisStatus.Basic : BasisStatus.AtLower;
            if (face.Includes(j))
                (lower[k], upper[k]) = (whole.Lower[j], whole.Upper[j]);
            if (isOwn)
                (start.Value[k], start.ReducedCost[k]) = (whole.Value[j], whole.ReducedCost[j]);
        }
        var kind = face.Kind switch
        {
            FaceKind.Primal => PushKind.Primal,
            FaceKind.PrimalWithoutLinks => PushKind.PrimalWithoutBasis,
            _ => PushKind.Dual,
        };
        var matrix = Subproblem.Matrix(whole.Form.Matrix, Columns, Rows.Length, face.PlaceOfRow);
        return new PushProblem(kind, matrix, lower, upper, start);
    }

    private PushProblem ExtractTransposed()
    {
        int[] variables = Variables();
        var (lower, upper, start) = (new double[Size], new double[Size], PushState.Of(Size));
        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            start.Value[k] = face.Moves(j) ? SignInTranspose(j) * whole.ReducedCost[j] : 0;
            (lower[k], upper[k]) = RangeOfReducedCost(j, start.Value[k]);
            start.Status[k] = face.Moves(j) && DualPush.IsDue(whole, j) ? BasisStatus.Zero
                : lower[k] == upper[k] ? BasisStatus.AtLower
                : BasisStatus.Basic;
        }
        var matrix = Subproblem.Transpose(whole.Form.Matrix, Columns, Rows.Length, face.PlaceOfRow);
        return new PushProblem(PushKind.TransposedDual, matrix, lower, upper, start);
    }

    /// <summary>
    /// The bounds on a variable of the transpose. One that is zero stays so, and any other keeps its sign. One that
    /// stands for a variable which takes no part is free.
    /// </summary>
    private (double Lower, double Upper) RangeOfReducedCost(int variable, double value) => face.Includes(variable)
        ? (value < 0 ? double.NegativeInfinity : 0, value > 0 ? double.PositiveInfinity : 0)
        : (double.NegativeInfinity, double.PositiveInfinity);
}
