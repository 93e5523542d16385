using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Presolve.Symmetry;

/// <summary>
/// Finds the coarsest equitable partition of a program: classes of rows with equal sides and of columns with equal
/// costs and bounds, such that all members of a class have the same entries, in some order, in each crossing class.
/// Rows that move to a new class relabel their columns, and those signal to their rows, until no row moves.
/// </summary>
internal sealed class ColourRefinement
{
    /// <summary>
    /// Folding must leave at most this share of the rows that are not empty. Most programs fail that in a few rounds.
    /// </summary>
    public const double LargestShare = 0.8;

    /// <summary>The entries that may be visited, for each nonzero of the matrix.</summary>
    public const int MostWorkPerNonzero = 24;

    /// <summary>
    /// After this many rounds it pays to transpose the matrix, and visit only the columns that have news.
    /// </summary>
    private const int FullRounds = 6;

    /// <summary>It pays sooner if a round multiplies the number of colours by no more than this.</summary>
    private const double QuietGrowth = 1.01;

    /// <summary>
    /// A longer column hears something in most of those rounds, so it waits until the others are quiet.
    /// </summary>
    private const int LongColumn = 64;

    private readonly LinearProgram program;
    private readonly ulong[] labels;
    private readonly CancellationToken token;
    private readonly int mostClasses;
    private long work;

    private ColourRefinement(LinearProgram program, CancellationToken token)
    {
        (this.program, this.token) = (program, token);
        mostClasses = (int)(LargestShare * RowsWithEntries(program.Matrix, program.Rows));
        labels = FirstLabels(program);
    }

    private RowClasses Rows => field ??= new RowClasses(program.Rows);

    /// <summary>Returns null if there are too many classes to be of use, or if they take too long to find.</summary>
    public static (Partition Rows, Partition Columns)? Find(LinearProgram program, CancellationToken token)
    {
        if (program.Matrix.Nonzeros == 0)
            return null;
        var refinement = new ColourRefinement(program, token);
        var moved = refinement.RefineEverywhere();
        if (moved is null || (moved.Count > 0 && !refinement.TryRefineAround(moved)))
            return null;
        var rowLabels = Array.ConvertAll(refinement.Rows.ClassOf, id => (ulong)id);
        return (Partition.Of(rowLabels), Partition.Of(refinement.labels));
    }

    /// <summary>A hash of each row's sides.</summary>
    public static ulong[] FirstColours(LinearProgram program)
    {
        var colours = GC.AllocateUninitializedArray<ulong>(program.Rows);
        for (int row = 0; row < colours.Length; row++)
            colours[row] = Signal.Of(Signal.Of(0, program.RowLower[row]), program.RowUpper[row]);
        return colours;
    }

    /// <summary>A hash of each column's cost and bounds.</summary>
    public static ulong[] FirstLabels(LinearProgram program)
    {
        var labels = GC.AllocateUninitializedArray<ulong>(program.Columns);
        for (int j = 0; j < labels.Length; j++)
            labels[j] = Signal.Of(Signal.Of(Signal.Of(0, program.Cost[j]), program.Lower[j]), program.Upper[j]);
        return labels;
    }

    /// <summary>How many of the first so many rows have entries.</summary>
    public static int RowsWithEntries(SparseMatrix matrix, int rows)
    {
        var hasEntry = new bool[matrix.Rows];
        foreach (int row in matrix.Index.AsSpan(0, matrix.Nonzeros))
            hasEntry[row] = true;
        return hasEntry.AsSpan(0, rows).Count(true);
    }

    /// <summary>
    /// The first rounds, which read every column. They keep only a hash for each row, its colour, and count the colours
    /// roughly, so a program without symmetry is turned down before any class is formed. Returns the rows that moved in
    /// the last round.
    /// </summary>
    private List<int>? RefineEverywhere()
    {
        var (colours, previous) = (FirstColours(program), GC.AllocateUninitializedArray<ulong>(program.Rows));
        var counter = new ColourCount(program.Rows);
        int before = 0, count = counter.AtLeast(colours);
        for (int round = 0; round < FullRounds && count > QuietGrowth * before && count <= mostClasses; round++)
        {
            token.ThrowIfCancellationRequested();
            (previous, colours) = (colours, previous);
            Recolour(previous, colours);
            (before, count) = (count, counter.AtLeast(colours));
        }
        return count > mostClasses || SplitBy(previous) is null ? null : SplitBy(colours);
    }

    /// <summary>Each column hears the colours of its rows, and each row then hears the labels of its columns.</summary>
    private void Recolour(ulong[] previous, ulong[] colours)
    {
        previous.CopyTo(colours, 0);
        for (int column = 0; column < labels.Length; column++)
        {
            var entries = Line.Of(program.Matrix, column);
            ulong heard = 0;
            foreach (var (row, entry) in entries)
                heard += Signal.Of(previous[row], entry);
            ulong label = labels[column] = Signal.Of(labels[column] + heard);
            foreach (var (row, entry) in entries)
                colours[row] += Signal.Of(label, entry);
        }
        work += program.Matrix.Nonzeros;
    }

    private List<int>? SplitBy(ulong[] colours)
    {
        for (int row = 0; row < colours.Length; row++)
            Rows.Hear(row, colours[row]);
        return Split();
    }

    /// <summary>The later rounds, which follow the rows that move. Returns whether they came to rest.</summary>
    private bool TryRefineAround(List<int>? moved)
    {
        var heard = new ulong[program.Columns];
        WorkList shortColumns = new(program.Columns), longColumns = new(program.Columns);
        for (; moved is not null; moved = Split())
        {
            foreach (int row in moved)
            {
                ulong news = Signal.Of((ulong)Rows.ClassOf[row]);
                work += program.Matrix.Transposed.Count(row);
                foreach (var (column, entry) in Line.Of(program.Matrix.Transposed, row))
                {
                    heard[column] += Signal.Of(news, entry);
                    (program.Matrix.Count(column) > LongColumn ? longColumns : shortColumns).Add(column);
                }
            }
            var due = shortColumns.Count > 0 ? shortColumns : longColumns;
            if (due.Count == 0)
                return true;
            while (due.Count > 0)
            {
                int column = due.Take();
                Relabel(column, heard[column]);
                heard[column] = 0;
            }
        }
        return false;
    }

    private void Relabel(int column, ulong heard)
    {
        if (heard == 0)
            return;
        ulong label = labels[column] = Signal.Of(labels[column] + heard);
        work += program.Matrix.Count(column);
        foreach (var (row, entry) in Line.Of(program.Matrix, column))
            Rows.Hear(row, Signal.Of(label, entry));
    }

    private List<int>? Split()
    {
        token.ThrowIfCancellationRequested();
        bool isTooLong = work > (long)MostWorkPerNonzero * program.Matrix.Nonzeros;
        return isTooLong ? null : Rows.Split(mostClasses);
    }
}
