using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.Driver.Systems;

/// <summary>
/// A rule for what to eliminate from K = [−Θ⁻¹ Aᵀ; A δI], with the counts that it leads to. The counts take one pass
/// over the lengths of rows and columns, so a hopeless candidate is dismissed before anything is built for it.
/// A row can be eliminated only if it has a folded column, and if all its other columns are held.
/// </summary>
internal sealed class Candidate
{
    public const int NoLimit = int.MaxValue;

    private readonly Constraints constraints;
    private SchurComplement? schur;

    /// <summary>
    /// Columns, or in the transposed form rows, of more than <paramref name="longest"/> entries are a border.
    /// </summary>
    public Candidate(Constraints constraints, NewtonSystem system, int longest)
    {
        (this.constraints, System, Longest) = (constraints, system, longest);
        int rows = 0, columns = 0;
        for (int j = 0; j < Matrix.Columns; j++)
        {
            if (Holds(j))
                (Order, CouplingEntries) = (Order + 1, CouplingEntries + Matrix.Count(j));
            else if (CountClique(Matrix.Count(j)) > 0 && !constraints.Folds(j))
                columns++;
        }
        bool holdsAny = Order > 0;
        Border = system == NewtonSystem.Normal ? Order : 0;
        for (int i = 0; i < Matrix.Rows; i++)
        {
            Order += Eliminates(i) ? 0 : 1;
            if (Eliminates(i))
                (rows, CouplingEntries) = (rows + 1, CouplingEntries - CountClique(HeldInRow(i)));
            else if (system == NewtonSystem.Transposed && constraints.FoldedInRow[i] > 0)
                Border++;
        }
        IsDefinite = !constraints.Anywhere(Order != Matrix.Rows || holdsAny);
        (EliminatesRows, EliminatesColumns) = (constraints.Anywhere(rows > 0), constraints.Anywhere(columns > 0));
    }

    /// <summary>A.</summary>
    public SparseMatrix Matrix => constraints.Matrix;

    public NewtonSystem System { get; }

    /// <summary>The length above which a line is in the border.</summary>
    public int Longest { get; }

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

    /// <summary>Whether the columns of B are rows of A.</summary>
    public bool EliminatesRows { get; }

    /// <summary>Whether it eliminates any columns but the folded ones.</summary>
    public bool EliminatesColumns { get; }

    /// <summary>The multiplications that forming B·D·Bᵀ takes, which also bound its entries.</summary>
    public double FormingMultiplies { get; private set; }

    /// <summary>The entries of B·D·Bᵀ off its diagonal, if no two columns of B met in the same pair of rows.</summary>
    public double CliqueArcs { get; private set; }

    /// <summary>The entries of C in the factored matrix.</summary>
    public long CouplingEntries { get; }

    /// <summary>The longest column of B, which becomes a dense block.</summary>
    public int LargestClique { get; private set; }

    public KktBlocks Blocks => field ??= new KktBlocks(constraints, this);

    public SchurComplement Schur => schur ??= new SchurComplement(constraints, Blocks);

    /// <summary>The treatment of B's dense columns, where that is not a border.</summary>
    public IRewrite? Rewrite { get; private set; }

    /// <summary>The matrix that is really factored.</summary>
    public MatrixForm Factored => Rewrite?.Form ?? Schur.Form;

    /// <summary>The nodes of that matrix that have almost no diagonal of their own.</summary>
    public bool[]? Weak => Schur.Weak is { } weak ? [.. weak, .. new bool[Order - weak.Length]] : null;

    public bool Holds(int column) => constraints.Shared?.Columns[column] == true
        || (Matrix.Count(column) > 0 && !constraints.Folds(column)
            && (System != NewtonSystem.Normal || Matrix.Count(column) > Longest));

    public bool Eliminates(int row) => System == NewtonSystem.Transposed && constraints.Shared?.Rows[row] != true
        && constraints.FoldedInRow[row] > 0 && HeldInRow(row) <= Longest;

    /// <summary>The row of A behind each of the first nodes. Those of the held columns follow.</summary>
    public IEnumerable<int> KeptRows => IsDefinite ? Enumerable.Range(0, Matrix.Rows) : Blocks.KeptRows;

    /// <summary>The row or column of A that a column of B is.</summary>
    public int LineOf(int column) =>
        IsDefinite ? column : EliminatesRows ? Blocks.EliminatedRows[column] : Blocks.EliminatedColumns[column];

    /// <summary>Lets go of the matrix to factor, once the parts of the factor have their own copies.</summary>
    public void DropSchur() => schur = null;

    /// <summary>This candidate with a rewrite, and with the counts of the rewritten matrix.</summary>
    public Candidate With(Func<MatrixForm, IRewrite> rewrite)
    {
        Rewrite = rewrite(Schur.Form);
        (Border, Order) = (Rewrite.DenseCount, Factored.Order);
        (FormingMultiplies, CliqueArcs, LargestClique) = (0, 0, 0);
        for (int column = 0; column < Factored.Product.Columns; column++)
            CountClique(Factored.Product.Count(column));
        return this;
    }

    private int HeldInRow(int row) => Matrix.Transposed.Count(row) - constraints.FoldedInRow[row];

    private int CountClique(int size)
    {
        FormingMultiplies += size > 1 ? size * (size + 1.0) / 2 : 0;
        CliqueArcs += size * (size - 1.0);
        LargestClique = Math.Max(LargestClique, size);
        return size;
    }
}
