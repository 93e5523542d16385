using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Checkpoints;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Forms;

/// <summary>Puts a program in <see cref="StandardForm"/>. Fixed columns move to the right-hand side.</summary>
internal static class StandardFormBuilder
{
    /// <summary>Only checkpoints need the <paramref name="fingerprint"/>, which takes a pass over A.</summary>
    public static (StandardForm Form, SparseMatrix Matrix) Build(LinearProgram program, Scales scales, bool fingerprint)
    {
        var (source, boxed, bounded) = Arrange(program);
        int width = Lanes.Padded(source.Length);
        var cost = new double[width];
        var bound = new double[width + Lanes.Padded(boxed)];
        var columnScale = new double[width];
        Array.Fill(columnScale, 1);
        for (int k = 0; k < source.Length; k++)
        {
            int j = source[k];
            var (lower, upper) = BoundsOf(program, j);
            bool negated = double.IsInfinity(lower) && double.IsFinite(upper);
            columnScale[k] = (negated ? -1 : 1) * (j >= 0 ? scales.Column[j] : 1 / scales.Row[~j]);
            cost[k] = j >= 0 ? program.Cost[j] * columnScale[k] * scales.Objective : 0;
            if (k < bounded)
                bound[k] = (negated ? upper : lower) / columnScale[k];
            if (k < boxed)
                bound[width + k] = upper / columnScale[k];
        }

        var rowScale = new double[Lanes.Padded(program.Rows)];
        Array.Fill(rowScale, 1);
        scales.Row.CopyTo(rowScale, 0);
        var (rhs, constant) = RightHandSide(program, rowScale);
        var matrix = ScaledMatrix(program.Matrix, source, rowScale, columnScale);
        var form = new StandardForm
        {
            Rows = matrix.Rows,
            Nonzeros = matrix.Nonzeros,
            Cost = cost,
            Rhs = rhs,
            Bound = bound,
            Boxed = boxed,
            Bounded = bounded,
            Source = source,
            ColumnScale = columnScale,
            RowScale = rowScale,
            ObjectiveScale = scales.Objective,
            Totals = new FormTotals(matrix.Rows, source.Length, bounded + boxed, scales.Objective, constant),
            Size = new FormSize(matrix.Nonzeros, rhs.Length, width, bound.Length),
            Fingerprint = fingerprint ? Fingerprints.Of(matrix, cost, rhs, bound, [boxed, bounded]) : 0,
        };
        return (form, matrix);
    }

    private static (double Lower, double Upper) BoundsOf(LinearProgram program, int source) => source >= 0
        ? (program.Lower[source], program.Upper[source])
        : (program.RowLower[~source], program.RowUpper[~source]);

    /// <summary>The columns and slacks that can move, sorted by their number of bounds.</summary>
    private static (int[] Source, int Boxed, int Bounded) Arrange(LinearProgram program)
    {
        const byte Fixed = 3;
        var missing = new byte[program.Columns + program.Rows];
        Span<int> count = stackalloc int[Fixed + 1];
        int SourceOf(int k) => k < program.Columns ? k : ~(k - program.Columns);
        for (int k = 0; k < missing.Length; k++)
        {
            var (lower, upper) = BoundsOf(program, SourceOf(k));
            int infinite = (double.IsInfinity(lower) ? 1 : 0) + (double.IsInfinity(upper) ? 1 : 0);
            missing[k] = lower == upper ? Fixed : (byte)infinite;
            count[missing[k]]++;
        }

        var source = new int[missing.Length - count[Fixed]];
        Span<int> next = [0, count[0], count[0] + count[1]];
        for (int k = 0; k < missing.Length; k++)
        {
            if (missing[k] != Fixed)
                source[next[missing[k]]++] = SourceOf(k);
        }
        return (source, count[0], count[0] + count[1]);
    }

    private static (double[] Rhs, double Constant) RightHandSide(LinearProgram program, double[] rowScale)
    {
        var rhs = new double[rowScale.Length];
        for (int i = 0; i < program.Rows; i++)
            rhs[i] = program.RowLower[i] == program.RowUpper[i] ? program.RowLower[i] * rowScale[i] : 0;

        double constant = program.Constant;
        for (int j = 0; j < program.Columns; j++)
        {
            if (program.Lower[j] != program.Upper[j])
                continue;
            constant += program.Cost[j] * program.Lower[j];
            var rows = program.Matrix.Indices(j);
            for (int k = 0; k < rows.Length; k++)
                rhs[rows[k]] -= program.Matrix.Values(j)[k] * program.Lower[j] * rowScale[rows[k]];
        }
        return (rhs, constant);
    }

    private static SparseMatrix ScaledMatrix(SparseMatrix matrix, int[] source, double[] rowScale, double[] columnScale)
    {
        var start = new int[source.Length + 1];
        for (int k = 0; k < source.Length; k++)
            start[k + 1] = checked(start[k] + (source[k] >= 0 ? matrix.Count(source[k]) : 1));

        var index = GC.AllocateUninitializedArray<int>(start[^1]);
        var value = GC.AllocateUninitializedArray<double>(start[^1]);
        for (int k = 0; k < source.Length; k++)
        {
            ReadOnlySpan<int> rows = source[k] >= 0 ? matrix.Indices(source[k]) : [~source[k]];
            ReadOnlySpan<double> entries = source[k] >= 0 ? matrix.Values(source[k]) : [-1];
            for (int e = 0, place = start[k]; e < rows.Length; e++, place++)
                (index[place], value[place]) = (rows[e], entries[e] * rowScale[rows[e]] * columnScale[k]);
        }
        return new SparseMatrix(matrix.Rows, start, index, value);
    }
}
