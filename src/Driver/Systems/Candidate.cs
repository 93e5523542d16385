using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Systems;

/// <summary>
/// A rule for what to eliminate from K = [−Θ⁻¹ Aᵀ; A δI], with the counts that it leads to. The counts take one pass
/// over the lengths of rows and columns, so a hopeless candidate is dismissed before anything is built for it.
/// <para>
/// A column with one entry is folded into its row's diagonal, unless it is free. A row can be eliminated only if it has
/// such a column, and if all its other columns are held.
/// </para>
/// </summary>
internal sealed class Candidate
{
    public const int NoLimit = int.MaxValue;

    private readonly StandardForm form;
    private readonly int longest;
    private readonly bool holdFree;
    private readonly int[] foldedInRow;

    /// <summary>
    /// Columns, or in the transposed form rows, of more than <paramref name="longest"/> entries are a border.
    /// </summary>
    public Candidate(StandardForm form, int[] foldedInRow, NewtonSystem system, int longest, bool holdFree)
    {
        (this.form, this.foldedInRow) = (form, foldedInRow);
        (System, this.longest, this.holdFree) = (system, longest, holdFree);
        for (int j = 0; j < form.Columns; j++)
        {
            if (Holds(j))
                (Order, BorderEntries) = (Order + 1, BorderEntries + form.Matrix.Count(j));
            else
                CountClique(form.Matrix.Count(j));
        }
        bool holdsAny = Order > 0;
        Border = system == NewtonSystem.Normal ? Order : 0;
        for (int i = 0; i < form.Rows; i++)
        {
            Order += Eliminates(i) ? 0 : 1;
            if (Eliminates(i))
                BorderEntries -= CountClique(HeldInRow(i));
            else if (system == NewtonSystem.Transposed && foldedInRow[i] > 0)
                Border++;
        }
        IsDefinite = Order == form.Rows && !holdsAny;
    }

    public NewtonSystem System { get; }

    public string Name => System switch
    {
        NewtonSystem.Normal => "normal",
        NewtonSystem.Transposed => "transposed",
        _ => "augmented",
    };

    /// <summary>The dense columns, or dense rows, that are held back.</summary>
    public int Border { get; private set; }

    public int Order { get; private set; }

    /// <summary>Whether what remains is ADAᵀ itself, with every row and no column.</summary>
    public bool IsDefinite { get; }

    /// <summary>The number of pairs that forming B·D·Bᵀ multiplies, which also bounds its entries.</summary>
    public double FormingPairs { get; private set; }

    /// <summary>The entries of A that stay in the matrix as they are.</summary>
    public long BorderEntries { get; }

    /// <summary>The longest column of B, which becomes a dense block.</summary>
    public int LargestClique { get; private set; }

    public Partition Partition => field ??= new Partition(form, this);

    /// <summary>The treatment of B's dense columns, where that is not a border.</summary>
    public IRewrite? Rewrite { get; private set; }

    /// <summary>The matrix that is really factored.</summary>
    public MatrixForm Factored => Rewrite?.Form ?? Partition.MatrixForm;

    /// <summary>The nodes of that matrix that have almost no diagonal of their own.</summary>
    public bool[]? Weak => Partition.Weak is { } weak ? [.. weak, .. new bool[Order - weak.Length]] : null;

    /// <summary>The number of folded columns in each row.</summary>
    public static int[] FoldedInRows(StandardForm form)
    {
        var folded = new int[form.Rows];
        for (int j = 0; j < form.Bounded; j++)
        {
            if (form.Matrix.Count(j) == 1)
                folded[form.Matrix.Indices(j)[0]]++;
        }
        return folded;
    }

    public bool Folds(int column) => column < form.Bounded && form.Matrix.Count(column) == 1;

    public bool Holds(int column) => form.Matrix.Count(column) > 0 && !Folds(column) &&
        (System != NewtonSystem.Normal || form.Matrix.Count(column) > longest || (holdFree && column >= form.Bounded));

    public bool Eliminates(int row) =>
        System == NewtonSystem.Transposed && foldedInRow[row] > 0 && HeldInRow(row) <= longest;

    /// <summary>This candidate with a rewrite, and with the counts of the rewritten matrix.</summary>
    public Candidate With(Func<MatrixForm, IRewrite> rewrite)
    {
        Rewrite = rewrite(Partition.MatrixForm);
        (Border, Order, FormingPairs, LargestClique) = (Rewrite.DenseCount, Factored.Order, 0, 0);
        for (int column = 0; column < Factored.Product.Columns; column++)
            CountClique(Factored.Product.Count(column));
        return this;
    }

    private int HeldInRow(int row) => form.Matrix.Transposed.Count(row) - foldedInRow[row];

    private int CountClique(int size)
    {
        FormingPairs += size > 1 ? size * (size + 1.0) / 2 : 0;
        LargestClique = Math.Max(LargestClique, size);
        return size;
    }
}
