using System.Runtime.CompilerServices;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// Finds equalities that are sums of others, by solving yᵀA = 0 a column at a time. Columns that meet at most two
/// <see cref="RowGroups"/> cost no fill, and settle networks and triangular parts. The rest go to a
/// <see cref="ColumnEchelon"/>, which gives up at a limit of work; groups that they never meet are still reported.
/// </summary>
internal sealed class Dependencies(WorkingProgram program)
{
    private const int MostPasses = 8;

    /// <summary>A pass over the columns earns another if it settles this share of the open groups.</summary>
    private const double FairShare = 0.05;

    /// <summary>The entries that elimination may handle however small the program is.</summary>
    private const int BaseWork = 4000;

    /// <summary>The most that it may handle for each nonzero of the matrix.</summary>
    private const int MostWorkPerNonzero = 128;

    private readonly RowGroups groups = new(program.Rows);
    private readonly ColumnEchelon echelon = new(program.Rows);
    private readonly SparseSum vector = new(program.Rows);
    private readonly int[] entriesToCome = new int[program.Rows];

    /// <summary>
    /// Each dependent row, by how much its side differs from the sum's, and the size of the sum's terms.
    /// </summary>
    public List<(int Row, double Mismatch, double Size)> Find()
    {
        for (int row = 0; row < program.Rows; row++)
        {
            if (program.OwnsRow(row) && program.Sides(row).IsPoint)
                groups.Admit(row);
        }
        Span<int> columns = program.Matrix.KeptColumns();
        for (int pass = 0, before = int.MaxValue; pass < MostPasses && groups.Open < (1 - FairShare) * before; pass++)
        {
            before = groups.Open;
            columns = JoinGroups(columns);
        }
        bool isComplete = TryEliminate(columns);
        return Report(isComplete);
    }

    /// <summary>
    /// The multipliers y with yᵀA = 0 in which a row that <see cref="Find"/> has reported takes the one given, and the
    /// other such rows take none. With a multiplier of 1, the sides sum to that row's mismatch.
    /// </summary>
    public IEnumerable<(int Row, double Multiplier)> Combination(int dependent, double multiplier)
    {
        var ofRoot = new double[program.Rows];
        ofRoot[dependent] = multiplier;
        echelon.BackSubstitute(ofRoot);
        for (int row = 0; row < program.Rows; row++)
        {
            var (root, weight) = groups.Find(row);
            if (weight * ofRoot[root] != 0)
                yield return (row, weight * ofRoot[root]);
        }
    }

    /// <summary>
    /// Returns the columns that met more than two groups, reversed so that chains unravel from both ends.
    /// </summary>
    private Span<int> JoinGroups(Span<int> columns)
    {
        int left = 0;
        for (int k = 0; k < columns.Length && groups.Open > 0; k++)
        {
            var roots = program.Locks(columns[k]).Both > 0 ? Gather(columns[k]) : [];
            if (roots.Length == 1)
                groups.Close(roots[0]);
            else if (roots.Length == 2)
                groups.Join(roots[0], vector[roots[0]], roots[1], vector[roots[1]]);
            else if (roots.Length > 2)
                columns[left++] = columns[k];
        }
        columns[..left].Reverse();
        return columns[..left];
    }

    private bool TryEliminate(ReadOnlySpan<int> columns)
    {
        foreach (int column in columns)
        {
            foreach (int root in Gather(column))
                entriesToCome[root]++;
        }

        // Rows that no short column separates make a dense part of the factor, where one row fewer saves the square of
        // their number in every iteration.
        long nonzeros = program.Matrix.Nonzeros, worthwhile = (long)groups.Open * groups.Open / 4;
        long limit = BaseWork + Math.Clamp(worthwhile, nonzeros, MostWorkPerNonzero * nonzeros);
        for (int k = 0; k < columns.Length && echelon.Rank < groups.Open; k++)
        {
            program.Token.ThrowIfCancellationRequested();
            if (echelon.Work > limit)
                return false;
            Gather(columns[k]);
            echelon.Add(vector, entriesToCome);
        }
        return true;
    }

    private List<(int Row, double Mismatch, double Size)> Report(bool isComplete)
    {
        vector.Clear();
        for (int row = 0; row < program.Rows; row++)
        {
            if (program.Matrix.HasRow(row) && program.Sides(row).IsPoint)
                AddToRoot(row, program.Sides(row).Lower, program.Activity(row).Settled);
        }
        if (isComplete)
            echelon.Reduce(vector);

        List<(int, double, double)> found = [];
        for (int row = 0; row < program.Rows; row++)
        {
            if (groups.IsOpenRoot(row) && !echelon.IsPivot(row) && (isComplete || entriesToCome[row] == 0))
                found.Add((row, vector[row], vector.Size(row)));
        }
        return found;
    }

    /// <summary>Sums a column over the open groups, and returns the roots at which it is not zero.</summary>
    private ReadOnlySpan<int> Gather(int column)
    {
        vector.Clear();
        foreach (var (row, entry) in program.Matrix.Column(column))
            AddToRoot(row, entry, 0);
        vector.DropZeros();
        return vector.Touched;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToRoot(int row, double entry, double extraSize)
    {
        var (root, weight) = groups.Find(row);
        if (weight != 0)
            vector.Add(root, weight * entry, Math.Abs(weight) * (Math.Abs(entry) + extraSize));
    }
}
