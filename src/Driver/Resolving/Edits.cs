using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Driver.Resolving;

/// <summary>Compares a program with an earlier one, place by place, at the speed at which memory is read.</summary>
internal static class Edits
{
    /// <summary>Whether a matrix is an earlier one, perhaps with further rows and columns after its own.</summary>
    public static bool IsLeadingBlock(SparseMatrix earlier, SparseMatrix now)
    {
        if (earlier == now)
            return true;
        if (earlier.Rows > now.Rows || earlier.Columns > now.Columns)
            return false;
        if (earlier.Rows == now.Rows)
            return now.Start.AsSpan().StartsWith(earlier.Start) && HaveEqualEntries(0, 0, earlier.Nonzeros);
        for (int column = 0; column < earlier.Columns; column++)
        {
            int count = earlier.Count(column);
            if (count > now.Count(column) || !HaveEqualEntries(earlier.Start[column], now.Start[column], count)
                || (count < now.Count(column) && now.Index[now.Start[column] + count] < earlier.Rows))
            {
                return false;
            }
        }
        return true;

        bool HaveEqualEntries(int before, int after, int count) =>
            earlier.Index.AsSpan(before, count).SequenceEqual(now.Index.AsSpan(after, count))
            && Bits(earlier.Value).Slice(before, count).SequenceEqual(Bits(now.Value).Slice(after, count));
    }

    /// <summary>The columns that are new, and each other once for each of its numbers that differs.</summary>
    public static List<int> OfColumns(LinearProgram earlier, LinearProgram now)
    {
        List<int> edited = [];
        AddDifferences(earlier.Cost, now.Cost, edited);
        AddDifferences(earlier.Lower, now.Lower, edited);
        AddDifferences(earlier.Upper, now.Upper, edited);
        for (int column = earlier.Columns; column < now.Columns; column++)
            edited.Add(column);
        return edited;
    }

    /// <summary>The same for rows.</summary>
    public static List<int> OfRows(LinearProgram earlier, LinearProgram now)
    {
        List<int> edited = [];
        AddDifferences(earlier.RowLower, now.RowLower, edited);
        AddDifferences(earlier.RowUpper, now.RowUpper, edited);
        for (int row = earlier.Rows; row < now.Rows; row++)
            edited.Add(row);
        return edited;
    }

    public static int Count(LinearProgram earlier, LinearProgram now) =>
        OfColumns(earlier, now).Count + OfRows(earlier, now).Count;

    private static void AddDifferences(double[] earlier, double[] now, List<int> places)
    {
        int length = Math.Min(earlier.Length, now.Length);
        for (int k = 0; (k += Bits(earlier)[k..].CommonPrefixLength(Bits(now)[k..])) < length; k++)
            places.Add(k);
    }

    private static ReadOnlySpan<long> Bits(ReadOnlySpan<double> numbers) => MemoryMarshal.Cast<double, long>(numbers);
}
