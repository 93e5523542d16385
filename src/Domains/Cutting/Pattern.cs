using System.Numerics;
using System.Runtime.CompilerServices;
using ParallelLp.Domains.Posting;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// A program's matrix as a graph of rows and columns. Its dense lines are set aside, since they will most likely be
/// links however the rest is cut.
/// </summary>
/// <param name="Slices">This rank's columns.</param>
/// <param name="RowLength">The entries of every row, up to <see cref="ushort.MaxValue"/>.</param>
/// <param name="Longest">A line with more entries is dense.</param>
/// <param name="DenseLines">How many lines are.</param>
internal sealed record Pattern(ColumnSlice[] Slices, ushort[] RowLength, int Longest, int DenseLines)
{
    /// <summary>A longer line is always a link.</summary>
    public const int LongestInDomain = (1 << MostSparseBits) - 1;

    /// <summary>The most binary digits in a length that is never dense, that is short, and that is sparse.</summary>
    private const int FewestSparseBits = 4, ShortBits = 7, MostSparseBits = 12;

    public int Rows => RowLength.Length;

    /// <summary>All ranks call it together.</summary>
    public static Pattern Of(RankScope rank, SlicedProgram program)
    {
        var stripes = new Stripes(rank, program.Size.Rows);
        var mail = Mail.FromColumns<int>(rank, stripes.Boxes, program.Columns, (task, outbox) =>
        {
            var slice = program.Columns[task];
            foreach (int row in slice.Index.AsSpan(slice.Start[0], slice.Nonzeros))
                outbox.Add(stripes.Of(row), row);
        });
        var lengths = rank.Map(mail.Count, box => Lengths(mail.Open(box), stripes, mail.First + box));

        var linesByBits = new double[MostSparseBits + 2];
        foreach (var tally in rank.Map(lengths.Length, box => Tally(lengths[box].Length, row => lengths[box][row]))
            .Concat(rank.Map(program.Columns.Length, task => Tally(program.Columns[task]))))
        {
            for (int bits = 0; bits < tally.Length; bits++)
                linesByBits[bits] += tally[bits];
        }
        rank.Ranks.SumExactly(linesByBits);

        var (sparseBits, dense) = ChooseDense(linesByBits, program.Size.Nonzeros);
        var rowLength = rank.Ranks.AllGather(ArrayCollectives.Join(lengths));
        return new Pattern(program.Columns, rowLength, (1 << sparseBits) - 1, dense);
    }

    public bool IsDense(int row) => RowLength[row] > Longest;

    /// <summary>The rows of a column that has edges: one that is not dense, and has two entries or more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Joined(ColumnSlice slice, int column)
    {
        var rows = slice.Indices(column);
        return rows.Length > 1 && rows.Length <= Longest ? rows : [];
    }

    /// <summary>
    /// The row with which a column goes until the links are chosen: its shortest, but for those that have no other
    /// column. It is dense only if all are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Home(ReadOnlySpan<int> rows)
    {
        // A length and a row make one integer, which is compared with no branch.
        var (lengths, least) = (RowLength, long.MaxValue);
        foreach (int row in rows)
        {
            long length = lengths[row];
            length += (Longest - 1) & ((length - 2) >> 63);
            long excess = (length << 32 | (uint)row) - least;
            least += excess & (excess >> 63);
        }
        return (int)least;
    }

    /// <summary>
    /// As many of the longest lines are dense as would, in one dense front, hold no more numbers than the matrix. Short
    /// ones must also be hardly more numerous than long, or they may be the rows that tie each period together.
    /// </summary>
    private static (int SparseBits, int DenseLines) ChooseDense(double[] linesByBits, long nonzeros)
    {
        var (bits, dense) = (MostSparseBits, linesByBits[^1]);
        while (bits > FewestSparseBits && dense + linesByBits[bits] <= Math.Sqrt(nonzeros)
            && (bits > ShortBits || linesByBits[bits] <= 2 << bits))
        {
            dense += linesByBits[bits--];
        }
        return (bits, (int)dense);
    }

    private static ushort[] Lengths(List<Letter<int>> letters, Stripes stripes, int stripe)
    {
        var lengths = new ushort[stripes.CountIn(stripe)];
        int first = stripes.FirstIn(stripe);
        foreach (var letter in letters)
        {
            foreach (int row in letter.Items)
                lengths[row - first] = (ushort)Math.Min(lengths[row - first] + 1, ushort.MaxValue);
        }
        return lengths;
    }

    private static int[] Tally(ColumnSlice slice) => Tally(slice.Count, k => slice.Start[k + 1] - slice.Start[k]);

    /// <summary>Counts the lines that may be dense, by the binary digits of their lengths.</summary>
    private static int[] Tally(int lines, Func<int, int> lengthOf)
    {
        var tally = new int[MostSparseBits + 2];
        for (int line = 0; line < lines; line++)
        {
            if (lengthOf(line) is >= 1 << FewestSparseBits and int length)
                tally[Math.Min(BitOperations.Log2((uint)length), MostSparseBits) + 1]++;
        }
        return tally;
    }
}
