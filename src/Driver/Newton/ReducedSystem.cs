using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.ParallelCholesky.Kernels;

namespace ParallelLp.Driver.Newton;

/// <summary>
/// Solves the KKT system −Θ⁻¹x + Aᵀy = f, Ax + δy = g by block elimination, as accurately as the factor allows. A
/// column that is not held in the factored matrix has x = Θ(Aᵀy − f).
/// </summary>
internal sealed class ReducedSystem
{
    private readonly Workspace space;
    private readonly IFactor factor;
    private readonly KktVector diagonal;

    /// <summary>A bit for each column, which is set if it is held. It is null if none is.</summary>
    private readonly byte[]? heldBits;

    /// <summary>Products with A each way, which may leave out the held columns.</summary>
    private readonly DistributedProduct times;
    private readonly DistributedProduct transposeTimes;
    private readonly DistributedProduct? foldedSquares;
    private readonly EliminatedRows? eliminatedRows;

    /// <param name="space">The problem.</param>
    /// <param name="part">The blocks of the system, or null if it is plain ADAᵀ.</param>
    /// <param name="factor">What solves with the Schur complement.</param>
    public ReducedSystem(Workspace space, SystemPart? part, IFactor factor)
    {
        (this.space, this.factor, IsDefinite) = (space, factor, part is null);
        (InverseTheta, Theta) = (space.Scratch(space.ColumnVector()), space.Scratch(space.ColumnVector()));
        diagonal = new KktVector(space.RowVector(), part is null ? [] : space.Scratch(space.ColumnVector()));
        (times, transposeTimes) = part?.Folded is { } folded
            ? (space.Product(folded.Times), space.Product(folded.TransposeTimes))
            : (space.Times, space.TransposeTimes);
        if (part is null)
            return;
        heldBits = new byte[part.IsHeld.Length / Lanes.Width];
        for (int j = 0; j < part.IsHeld.Length; j++)
            heldBits[j / Lanes.Width] |= (byte)((part.IsHeld[j] ? 1 : 0) << (j % Lanes.Width));
        foldedSquares = space.Product(part.FoldedSquares);
        if (part.EliminatedRows is { } entries)
            eliminatedRows = new EliminatedRows(space, entries, part.IsEliminated);
    }

    /// <summary>Θ⁻¹, with ρ added. It is set before each <see cref="Factor"/>.</summary>
    public double[] InverseTheta { get; }

    /// <summary>Θ, with zero for a held column.</summary>
    public double[] Theta { get; }

    public double Delta { get; private set; }

    public bool IsDefinite { get; }

    /// <summary>
    /// Unless the system is definite, vectors that are free from the end of <see cref="Factor"/> until new weights.
    /// </summary>
    public KktVector Spare => diagonal;

    /// <summary>Takes the new weights and leaves the factor as it is.</summary>
    public void Reweigh(double delta)
    {
        Delta = delta;
        space.Columns.Run(this, static (self, from, to) =>
        {
            for (int j = from; j < to; j += Lanes.Width)
            {
                var inverse = self.InverseTheta.At(j);
                var share = self.heldBits is { } held ? OnesUnless(held[j / Lanes.Width]) : Eight.One;
                self.Theta.Set(j, share / inverse);
                if (!self.IsDefinite)
                    self.diagonal.Columns.Set(j, -inverse);
            }
        });
    }

    /// <summary>Takes the new weights, and returns the rows' diagonal with the folded columns added to it.</summary>
    public double[] FoldSlacks(double delta)
    {
        Reweigh(delta);
        Array.Fill(diagonal.Rows, delta);
        foldedSquares?.Add(diagonal.Rows, 1, Theta, diagonal.Rows);
        return diagonal.Rows;
    }

    public void Factor(double delta, PivotRule rule)
    {
        FoldSlacks(delta);
        eliminatedRows?.Weigh(diagonal.Rows);
        factor.Factor(diagonal, new KktVector(eliminatedRows?.Weights ?? [], Theta), rule);
    }

    /// <summary>A null f or g is zero.</summary>
    public void Solve(double[]? f, double[]? g, double[] x, double[] y)
    {
        if (f is null)
        {
            g!.CopyTo(y, 0);
            Array.Clear(x);
            f = x;
        }
        else
        {
            Eliminate(f, g, x, y);
        }

        factor.Solve(new KktVector(y, eliminatedRows?.Eliminate(f, y) ?? f), new KktVector(y, x));
        eliminatedRows?.Recover(x, y);
        BackSubstitute(x, y);
    }

    /// <summary>Eliminates the columns that are not held: x becomes −Θf, and y the right-hand side g − Ax.</summary>
    public void Eliminate(double[] f, double[]? g, double[] x, double[] y)
    {
        space.Columns.Multiply(Theta, f, x, sign: -1);
        times.Add(g, -1, x, y);
    }

    /// <summary>Completes x in those columns, once y is known.</summary>
    public void BackSubstitute(double[] x, double[] y) => transposeTimes.Run(y, new BackSubstitution(Theta, x));

    /// <summary>Zero in each lane whose bit is set, and 1 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Eight OnesUnless(long bits) => Eight.One & Vector512.Equals(
        Vector512.Create(bits) & Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128), Vector512<long>.Zero).AsDouble();

    /// <summary>x holds −Θf and becomes Θ(Aᵀy − f). A held column already has its solution, and keeps it.</summary>
    private readonly struct BackSubstitution(double[] theta, double[] x) : DistributedProduct.IOutput
    {
        public static bool NeedsSize => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(int column, double sum, double size) => x[column] += theta[column] * sum;

        public void Add(int column, double sum, double size) => Take(column, sum, size);
    }
}
