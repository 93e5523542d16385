namespace ParallelLp.Core.Models;

/// <summary>
/// One rank's share of a model, without the matrix and the costs: some runs of its columns and some of its rows, each
/// kind in ascending order. Where the runs end may depend on the ranks and threads.
/// </summary>
/// <param name="Header">Only rank 0's has more than the sizes.</param>
/// <param name="Outline">
/// On rank 0, the model with no rows or columns: its name, sense and constant, and the names of its sets.
/// </param>
/// <param name="Columns">The columns.</param>
/// <param name="Rows">The rows.</param>
internal sealed record ModelShare(ModelHeader Header, Model? Outline, LineShare Columns, LineShare Rows);

/// <summary>A rank's runs of columns or of rows, and where all the runs are.</summary>
internal sealed record LineShare(RunLayout Layout, LineRun[] Runs);

/// <summary>The columns or the rows from line <paramref name="First"/> on, with their bounds.</summary>
/// <param name="First">The number of the first in the model.</param>
/// <param name="Lower">The lower bound of each.</param>
/// <param name="Upper">The upper bound of each.</param>
/// <param name="Names">Gives their names, which need not be stored.</param>
internal sealed record LineRun(int First, double[] Lower, double[] Upper, Func<NameList> Names)
{
    public int Count => Lower.Length;

    /// <summary>The columns that the file declares integer, ascending, by their numbers in the model.</summary>
    public int[] Integers { get; init; } = [];

    /// <summary>The rows whose bounds do not tell how an MPS file wrote them.</summary>
    public WrittenRow[] Written { get; init; } = [];
}

/// <summary>A row's type, side and range in an MPS file. The range is NaN if there is none.</summary>
internal readonly record struct WrittenRow(int Row, char Type, double Side, double Range, bool HasLostDigits);

/// <summary>
/// The costs and the entries of a run of columns, by the model's rows. The arrays may have spare room.
/// </summary>
internal sealed record ColumnEntries(int[] Start, int[] Index, double[] Value, double[] Cost)
{
    public int Nonzeros => Start[^1];
}

/// <summary>Where all the runs of columns, or all those of rows, are. No run is empty.</summary>
/// <param name="First">The first line of each run, ascending, and last the number of lines.</param>
/// <param name="Rank">The rank that has each run.</param>
internal sealed record RunLayout(int[] First, int[] Rank)
{
    /// <summary>
    /// Among so many ranks, passing the file on is a full share of the work, and rank 0 takes no runs.
    /// </summary>
    private const int RanksToSpareRoot = 4;

    public int Count => Rank.Length;

    public int Lines => First[^1];

    /// <summary>The rank that gets a run when they are dealt out in turn.</summary>
    public static int RankInTurn(int turn, int ranks) =>
        ranks - 1 - turn % (ranks < RanksToSpareRoot ? ranks : ranks - 1);

    public int RunOf(int line)
    {
        int found = Array.BinarySearch(First, line);
        return found >= 0 ? found : ~found - 1;
    }

    /// <summary>The first line of each run that a rank has.</summary>
    public int[] FirstsOf(int rank) => Array.ConvertAll(RunsOf(rank), run => First[run]);

    public int[] RunsOf(int rank) => [.. Enumerable.Range(0, Count).Where(run => Rank[run] == rank)];
}
