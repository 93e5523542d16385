using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Systems;

/// <summary>
/// A choice of what to eliminate from K = [−Θ⁻¹ Aᵀ; A δI] before it is factored. The kept rows, then the held columns,
/// are the nodes of what remains. A column with one entry is always folded into its row's diagonal, unless it is free.
/// A row may be eliminated only if all its other columns are held.
/// </summary>
internal sealed class Partition
{
    private readonly SparseMatrix matrix;
    private MatrixForm? matrixForm;

    private Partition(StandardForm form, string system, Func<int, bool> holds, Func<int, bool> eliminates)
    {
        matrix = form.Matrix;
        System = system;
        List<int> held = [], folded = [], eliminated = [], keptRows = [], eliminatedRows = [];
        var hasDiagonal = new bool[form.Rows];
        for (int j = 0; j < form.Columns; j++)
        {
            int count = matrix.Count(j);
            if (count == 0)
                continue;
            bool folds = count == 1 && j < form.Bounded;
            var role = folds ? folded : holds(j) ? held : eliminated;
            role.Add(j);
            if (folds)
                hasDiagonal[matrix.Indices(j)[0]] = true;
            else if (role == eliminated)
                CountClique(count);
        }
        for (int i = 0; i < form.Rows; i++)
        {
            bool goes = hasDiagonal[i] && eliminates(i);
            (goes ? eliminatedRows : keptRows).Add(i);
        }

        (HeldColumns, FoldedColumns, EliminatedColumns) = ([.. held], [.. folded], [.. eliminated]);
        (KeptRows, EliminatedRows) = ([.. keptRows], [.. eliminatedRows]);
        if (!IsDefinite)
        {
            Weak = FindWeak(form.Bounded, hasDiagonal);
            CountRowCliques();
        }
    }

    /// <summary>normal, transposed or augmented.</summary>
    public string System { get; }

    public int[] HeldColumns { get; }

    public int[] FoldedColumns { get; }

    /// <summary>The columns that enter the product B·D·Bᵀ. Those of <see cref="EliminatedRows"/> follow them in B.</summary>
    public int[] EliminatedColumns { get; }

    public int[] KeptRows { get; }

    public int[] EliminatedRows { get; }

    /// <summary>The dense columns, or dense rows, that were held back.</summary>
    public int Border { get; private set; }

    public int Order => KeptRows.Length + HeldColumns.Length;

    /// <summary>Whether what remains is ADAᵀ itself, with every row and no column.</summary>
    public bool IsDefinite => HeldColumns.Length == 0 && EliminatedRows.Length == 0;

    /// <summary>The nodes with almost no diagonal of their own: free columns, and rows that nothing was added to.</summary>
    public bool[]? Weak { get; private set; }

    /// <summary>The number of pairs that forming B·D·Bᵀ multiplies, which also bounds its entries.</summary>
    public double FormingPairs { get; private set; }

    /// <summary>The entries of A that stay in the matrix as they are.</summary>
    public long BorderEntries { get; private set; }

    /// <summary>The longest column of B, which becomes a dense block.</summary>
    public int LargestClique { get; private set; }

    public MatrixForm MatrixForm => matrixForm ??= PartitionForm.Build(matrix, this);

    /// <summary>The treatment of B's dense columns, where that is not a border.</summary>
    public IRewrite? Rewrite { get; private set; }

    /// <summary>The matrix that is really factored.</summary>
    public MatrixForm Factored => Rewrite?.Form ?? MatrixForm;

    /// <summary>ADAᵀ, with the columns of more than <paramref name="longest"/> entries as a border.</summary>
    public static Partition Normal(StandardForm form, int longest, bool holdFree)
    {
        bool Holds(int j) => form.Matrix.Count(j) > longest || (holdFree && j >= form.Bounded);
        int border = longest == int.MaxValue && !holdFree ? 0 : Enumerable.Range(0, form.Columns).Count(Holds);
        return new Partition(form, "normal", Holds, _ => false) { Border = border };
    }

    /// <summary>AᵀDA with the equalities left over, and the rows of more than <paramref name="longest"/> entries.</summary>
    public static Partition Transposed(StandardForm form, int longest)
    {
        var rows = form.Matrix.Transposed;
        int border = Enumerable.Range(0, form.Rows).Count(i => rows.Count(i) > longest);
        return new Partition(form, "transposed", _ => true, i => rows.Count(i) <= longest) { Border = border };
    }

    public static Partition Augmented(StandardForm form) => new(form, "augmented", _ => true, _ => false);

    /// <summary>This partition with a rewrite, and with the counts of the rewritten matrix.</summary>
    public Partition With(Func<MatrixForm, IRewrite> rewrite)
    {
        Rewrite = rewrite(MatrixForm);
        (Border, FormingPairs, LargestClique) = (Rewrite.DenseCount, 0, 0);
        for (int column = 0; column < Factored.Product.Columns; column++)
            CountClique(Factored.Product.Count(column));
        Weak = Weak is null ? null : [.. Weak, .. new bool[Factored.Order - Order]];
        return this;
    }

    private void CountClique(int size)
    {
        FormingPairs += size * (size + 1.0) / 2;
        LargestClique = Math.Max(LargestClique, size);
    }

    private void CountRowCliques()
    {
        var heldEntries = new int[matrix.Rows];
        foreach (int j in HeldColumns)
        {
            foreach (int i in matrix.Indices(j))
                heldEntries[i]++;
        }
        foreach (int i in EliminatedRows)
            CountClique(heldEntries[i]);
        foreach (int i in KeptRows)
            BorderEntries += heldEntries[i];
    }

    private bool[] FindWeak(int bounded, bool[] hasDiagonal)
    {
        foreach (int j in EliminatedColumns)
        {
            foreach (int i in matrix.Indices(j))
                hasDiagonal[i] = true;
        }
        var goes = new bool[matrix.Rows];
        foreach (int i in EliminatedRows)
            goes[i] = true;

        var weak = new bool[Order];
        for (int node = 0; node < KeptRows.Length; node++)
            weak[node] = !hasDiagonal[KeptRows[node]];
        for (int k = 0; k < HeldColumns.Length; k++)
        {
            bool bare = HeldColumns[k] >= bounded;
            foreach (int i in bare ? matrix.Indices(HeldColumns[k]) : [])
                bare &= !goes[i];
            weak[KeptRows.Length + k] = bare;
        }
        return weak;
    }
}
