using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Lp.Chunked;

/// <summary>
/// Finds, for the first columns that have only a bound or a type, the names that may have been meant.
/// </summary>
internal static class UnusedColumns
{
    /// <summary>All ranks call it together, and rank 0 gets the warnings' lines and names.</summary>
    /// <param name="readers">All ranks.</param>
    /// <param name="unused">This rank's first such columns, each with its number.</param>
    /// <param name="runs">This rank's columns.</param>
    public static (long Line, byte[] Name, byte[]? Meant)[] Gather(
        Readers readers, IEnumerable<Remark> unused, LineRun[] runs)
    {
        var peers = readers.Peers;
        Remark[] first =
            [.. Remark.Gather(peers, unused).OrderBy(each => each.Number).Take(ReadContext.WarningsOfAKind)];
        List<(long, byte[], byte[]?)> warnings = [];
        foreach (var (k, column) in peers.Broadcast(Array.ConvertAll(first, each => (int)each.Number)).Index())
        {
            byte[] name = peers.Broadcast(readers.IsRoot ? first[k].Text : null);
            var found = new int[runs.Length];
            readers.Team.For(runs.Length, (run, _) => found[run] =
                Misspelling.Find(runs[run].Names(), name, Math.Min(runs[run].Count, column - runs[run].First)));

            // Each column's number stands in for its line, so that the first in the model comes first.
            var meant = Remark.Gather(peers, runs.Zip(found).Where(each => each.Second >= 0).Take(1).Select(each =>
                new Remark(each.First.First, RemarkKind.Column, each.First.Names().Bytes(each.Second).ToArray())));
            if (readers.IsRoot)
                warnings.Add((first[k].Line, name, meant is [var least, ..] ? least.Text : null));
        }
        return [.. warnings];
    }
}
