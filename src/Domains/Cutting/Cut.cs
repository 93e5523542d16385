using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>Where each line of a program goes. A negative label marks a link.</summary>
/// <param name="OfRow">The domain of every row.</param>
/// <param name="PlaceOfRow">Its number within its domain, or among the links.</param>
/// <param name="OfColumn">The domain of each column of each of this rank's slices.</param>
/// <param name="Weight">The entries and lines of every domain.</param>
/// <param name="Links">How many lines are links.</param>
internal sealed record Cut(int[] OfRow, int[] PlaceOfRow, int[][] OfColumn, long[] Weight, int Links)
{
    /// <summary>All ranks call it together. Returns null if every row is a link.</summary>
    public static Cut? Of(RankScope rank, SlicedProgram program, Pattern pattern, RowLabels labels)
    {
        var (place, rowCount) = labels.Number();
        if (rowCount.Contains(0))
            labels.DropEmpty(rowCount);
        if (labels.Domains == 0)
            return null;

        var slices = rank.Map(program.Columns.Length, slice =>
            LabelColumns(program.Columns[slice], program.Size.Columns, pattern, labels));
        double[] totals = [.. rowCount.Where(count => count > 0).Select(count => rank.IsRoot ? count : 0.0), 0];
        foreach (var (_, tally) in slices)
        {
            for (int k = 0; k < tally.Length; k++)
                totals[k] += tally[k];
        }
        rank.Ranks.SumExactly(totals);
        return new Cut(
            labels.OfRow, place, Array.ConvertAll(slices, slice => slice.Labels),
            Array.ConvertAll(totals[..^1], total => (long)total), (int)totals[^1] + place.Length - rowCount.Sum());
    }

    /// <summary>The tally holds what the slice adds to each domain's weight, and last its link columns.</summary>
    private static (int[] Labels, int[] Tally) LabelColumns(
        ColumnSlice slice, int allColumns, Pattern pattern, RowLabels labels)
    {
        var (ofColumn, tally) = (GC.AllocateUninitializedArray<int>(slice.Count), new int[labels.Domains + 1]);
        for (int column = 0; column < ofColumn.Length; column++)
        {
            var rows = slice.Indices(column);
            int domain = labels.DomainOf(rows);
            if (domain == RowLabels.Anywhere)
            {
                // Elsewhere the column would bring its link rows to one more domain. Dense rows are everywhere anyway.
                domain = !rows.IsEmpty && pattern.Home(rows) is var home && !pattern.IsDense(home)
                    ? RowLabels.LinkNear(labels.OfRow[home])
                    : (int)((long)(slice.First + column) * labels.Domains / allColumns);
            }
            ofColumn[column] = domain;
            if (domain >= 0)
            {
                tally[domain] += 1 + rows.Length;
                continue;
            }
            tally[^1]++;
            foreach (int row in rows)
            {
                if (labels.OfRow[row] >= 0)
                    tally[labels.OfRow[row]]++;
            }
        }
        return (ofColumn, tally);
    }
}
