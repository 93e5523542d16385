using ParallelLp.Core.Sparse;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Systems;

/// <summary>
/// The links that have entries in domains. A rank sees only a part of each, and to eliminate one beforehand would join
/// its domains, so all stay in the factored matrix.
/// </summary>
/// <param name="Rows">Whether each row is one.</param>
/// <param name="Columns">The same for the columns.</param>
/// <param name="Ranks">Those that have the other domains. They all make each <see cref="Candidate"/> together.</param>
internal sealed record SharedLines(bool[] Rows, bool[] Columns, Communicator Ranks);

/// <summary>
/// The matrix of a standard form, whose first <paramref name="bounded"/> columns are not free. A column with one entry
/// is folded into its row's diagonal, unless it is free.
/// </summary>
internal sealed class Constraints(SparseMatrix matrix, int bounded)
{
    public SparseMatrix Matrix { get; } = matrix;

    public int Bounded { get; } = bounded;

    /// <summary>The number of folded columns in each row.</summary>
    public int[] FoldedInRow => field ??= CountFolded();

    /// <summary>Null unless the matrix is one rank's view of a program that is cut into domains.</summary>
    public SharedLines? Shared { get; init; }

    public bool IsFree(int column) => column >= Bounded;

    public bool Folds(int column) => !IsFree(column) && Matrix.Count(column) == 1 && Shared?.Columns[column] != true;

    /// <summary>Whether something holds on any rank that has a part of the matrix.</summary>
    public bool Anywhere(bool holdsHere) => Shared?.Ranks.AllGather<bool>([holdsHere]).Contains(true) ?? holdsHere;

    private int[] CountFolded()
    {
        var folded = new int[Matrix.Rows];
        for (int j = 0; j < Matrix.Columns; j++)
        {
            if (Folds(j))
                folded[Matrix.Indices(j)[0]]++;
        }
        return folded;
    }
}
