using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Newton;

/// <summary>The two halves of a solve that concern eliminated rows. Those rows of A are the columns of B.</summary>
internal sealed class EliminatedRows(int[] rows, SparseMatrix product, double[] rowDiagonal, ThreadTeam team)
{
    private readonly double[] quotient = new double[rows.Length];
    private readonly Sweep sweep = new(team, rows.Length);
    private readonly SparseProduct times = new(product.Transposed, team);
    private readonly SparseProduct transposeTimes = new(product, team);

    /// <summary>Takes B·(g/d) from the nodes' right-hand side.</summary>
    public void Eliminate(double[] g, double[] nodeVector)
    {
        sweep.Run((rows, quotient, rowDiagonal, g), static (s, from, to) =>
        {
            for (int k = from; k < to; k++)
                s.quotient[k] = s.g[s.rows[k]] / s.rowDiagonal[s.rows[k]];
        });
        times.Add(nodeVector, -1, quotient, nodeVector);
    }

    /// <summary>y holds g, and becomes (g − Bᵀx)/d.</summary>
    public void Recover(double[] nodeVector, double[] y) =>
        transposeTimes.Run(nodeVector, new Recovery(rows, rowDiagonal, y));

    private readonly struct Recovery(int[] rows, double[] rowDiagonal, double[] y) : SparseProduct.IOutput
    {
        public static bool NeedsSize => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int column, double sum, double size)
        {
            int row = rows[column];
            y[row] = (y[row] - sum) / rowDiagonal[row];
        }
    }
}
