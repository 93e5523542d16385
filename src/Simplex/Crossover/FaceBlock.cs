using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// Some rows of one side of the optimal face, with the variables that take part in their pushes. No other block of that
/// side shares any of them. The block is copied to a small problem of its own, which has a quick factor and fits in the
/// cache. Pushes only take steps, so what the rest of the problem adds to these rows does not matter.
/// </summary>
/// <param name="face">The side to which the block belongs.</param>
/// <param name="number">Its number there.</param>
internal sealed class FaceBlock(Face face, int number)
{
    private readonly BasicSolution whole = face.Solution;

    public int Size => Rows.Length + Columns.Length;

    private ReadOnlySpan<int> Rows => face.RowsOf(number);

    private ReadOnlySpan<int> Columns => face.ColumnsOf(number);

    /// <summary>Takes the block's pushes, and writes their result to the whole solution.</summary>
    public void Push(WorkMeter meter)
    {
        int[] variables = [.. Columns, .. Rows];
        foreach (ref int row in variables.AsSpan(Columns.Length))
            row += whole.Form.Columns;
        var program = Program(variables);
        meter.Memory.Hold(BasicSolution.BytesFor(program));
        var part = new BasicSolution(new ComputationalForm(program, Scales.None(program)), meter);
        meter.Add(10L * part.Form.Matrix.Nonzeros + 30L * variables.Length);
        for (int k = 0; k < variables.Length; k++)
        {
            // A variable that the other side may be moving is not read. Here it is basic, or else held where it is.
            int j = variables[k];
            bool isOwn = face.Moves(j);
            part.Place(k, isOwn ? whole.Status[j] : face.Includes(j) ? BasisStatus.Basic : BasisStatus.AtLower);
            if (isOwn)
                (part.Value[k], part.ReducedCost[k]) = (whole.Value[j], whole.ReducedCost[j]);
        }

        part.FactorBasicVariables();
        if (face.IsPrimal)
            new PrimalPush(part).Run(avoidHugeBounds: true);
        else
            new DualPush(part).Run();

        for (int k = 0; k < variables.Length; k++)
        {
            int j = variables[k];
            if (!face.Moves(j))
                continue;
            whole.Place(j, part.Status[k]);
            (whole.Value[j], whole.ReducedCost[j]) = (part.Value[k], part.ReducedCost[k]);
        }
    }

    private LinearProgram Program(int[] variables)
    {
        var (lower, upper) = (new double[variables.Length], new double[variables.Length]);
        for (int k = 0; k < variables.Length; k++)
        {
            if (face.Includes(variables[k]))
                (lower[k], upper[k]) = (whole.Lower[variables[k]], whole.Upper[variables[k]]);
        }
        int columns = Columns.Length;
        return new LinearProgram(
            Matrix(), new double[columns], 0, lower[..columns], upper[..columns], lower[columns..], upper[columns..]);
    }

    private SparseMatrix Matrix()
    {
        var (matrix, placeOfRow) = (whole.Form.Matrix, face.PlaceOfRow);
        var columns = Columns;
        int most = 0, used = 0;
        foreach (int column in columns)
            most += matrix.Count(column);
        var start = new int[columns.Length + 1];
        var (index, value) = (GC.AllocateUninitializedArray<int>(most), GC.AllocateUninitializedArray<double>(most));
        for (int k = 0; k < columns.Length; k++)
        {
            for (int entry = matrix.Start[columns[k]], end = matrix.Start[columns[k] + 1]; entry < end; entry++)
            {
                if (placeOfRow[matrix.Index[entry]] is >= 0 and int row)
                    (index[used], value[used++]) = (row, matrix.Value[entry]);
            }
            start[k + 1] = used;
        }
        return new SparseMatrix(Rows.Length, start, index, value);
    }
}
