using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Driver.Proofs;

/// <summary>
/// The program that minimises the weighted violation of a model's rows. After the model's own columns, which cost
/// nothing, it has one for each finite side of a row.
/// </summary>
internal static class ElasticProgram
{
    public static LinearProgram Of(LinearProgram model, double[] weight)
    {
        List<int> start = [.. model.Matrix.Start], index = [.. model.Matrix.Index.AsSpan(0, model.Matrix.Nonzeros)];
        List<double> value = [.. model.Matrix.Value.AsSpan(0, model.Matrix.Nonzeros)];
        List<double> cost = [.. new double[model.Columns]];
        for (int i = 0; i < model.Rows; i++)
        {
            foreach (double side in (ReadOnlySpan<double>)[1, -1])
            {
                if (double.IsInfinity(side > 0 ? model.RowLower[i] : model.RowUpper[i]))
                    continue;
                index.Add(i);
                value.Add(side / weight[i]);
                start.Add(index.Count);
                cost.Add(1);
            }
        }

        int added = cost.Count - model.Columns;
        return model with
        {
            Matrix = new SparseMatrix(model.Rows, [.. start], [.. index], [.. value]),
            Cost = [.. cost],
            Constant = 0,
            Lower = [.. model.Lower, .. new double[added]],
            Upper = [.. model.Upper, .. Enumerable.Repeat(double.PositiveInfinity, added)],
        };
    }
}
