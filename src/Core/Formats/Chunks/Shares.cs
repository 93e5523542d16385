using System.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// What reading leaves on a rank: its share of the model, and the entries of each of its runs of columns.
/// </summary>
internal sealed record ReadShare(ModelShare Model, ColumnEntries[] Entries);

/// <summary>The steps that begin and end the making of every format's shares. All ranks take each together.</summary>
internal static class Shares
{
    /// <summary>
    /// Numbers the rows or columns, given how many each of this rank's chunks brings, which is never none.
    /// </summary>
    /// <exception cref="SolverException">On all ranks, if there are too many.</exception>
    public static RunLayout Lay(Readers readers, IEnumerable<(int Chunk, int Lines)> own, string plural, string file)
    {
        var all = readers.AllGather(own.Select(run => (run.Chunk, run.Lines, readers.Peers.Rank)).ToArray());
        Array.Sort(all, (one, other) => one.Chunk.CompareTo(other.Chunk));
        RequireWithin(all.Sum(run => (long)run.Lines), readers.Limits.RowsOrColumns, plural, file);
        var first = new int[all.Length + 1];
        for (int run = 0; run < all.Length; run++)
            first[run + 1] = first[run] + all[run].Lines;
        return new RunLayout(first, Array.ConvertAll(all, run => run.Rank));
    }

    /// <summary>Adds the header. Only rank 0 has the outline.</summary>
    /// <exception cref="SolverException">On all ranks, if there are too many entries.</exception>
    public static ReadShare Finish(
        Readers readers, Model? outline, LineShare columns, LineShare rows, ColumnEntries[] entries, string file)
    {
        long nonzeros = readers.Sum(entries.Sum(run => (long)run.Nonzeros));
        RequireWithin(nonzeros, readers.Limits.Entries, "entries", file);
        var firstIntegers = columns.Runs.SelectMany(IntegersOf).Take(ModelHeader.MostIntegersNamed);
        var header = new ModelHeader(
            outline?.Name ?? "", outline?.Sense ?? default, rows.Layout.Lines, columns.Layout.Lines, nonzeros)
        {
            Stages = outline?.Stages ?? [],
            RelaxedIntegers = (int)readers.Sum(columns.Runs.Sum(run => run.Integers.Length)),
            FirstRelaxedIntegers =
            [
                .. Remark.Gather(readers.Peers, firstIntegers).Take(ModelHeader.MostIntegersNamed)
                    .Select(remark => Encoding.UTF8.GetString(remark.Text)),
            ],
        };
        return new ReadShare(new ModelShare(header, outline, columns, rows), entries);
    }

    /// <summary>Each column's number stands in for its line, so that they are gathered in the model's order.</summary>
    private static IEnumerable<Remark> IntegersOf(LineRun run) => run.Integers.Select(
        column => new Remark(column, RemarkKind.Column, run.Names().Bytes(column - run.First).ToArray()));

    private static void RequireWithin(long count, long limit, string plural, string file)
    {
        if (count > limit)
            throw new ReadContext(file, new ReadOptions()).TooMany(plural, limit);
    }
}
