using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Distribution;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Systems;
using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.Driver.Views;

/// <summary>
/// Cuts the vectors of a view into blocks. A domain is one, in elimination order, and stays on its rank. The links are
/// cut into blocks of equal length, which are dealt out.
/// </summary>
internal static class ViewBlocking
{
    private const int LinksPerBlock = 512;

    /// <param name="view">The rank's view.</param>
    /// <param name="system">Its system.</param>
    /// <param name="own">The factor of its domains.</param>
    public static Blocking Of(RankView view, Candidate system, SymbolicFactor own)
    {
        var (anchors, domains, ranks) = (new Anchors(system, own.Numbering), view.Domains, view.Ranks);

        // Each domain gets one place after its pivots, for its lines that enter the factor only in the top.
        int[] starts =
            [.. own.Subtrees.BundleStart.Select((front, domain) => own.Numbering.FirstPlace[front] + domain)];
        int Confine(int[] places, int[] domainOf)
        {
            int links = 0;
            for (int line = 0; line < places.Length; line++)
            {
                int domain = domainOf[line];
                places[line] = domain < domains
                    ? Math.Min(places[line] + domain, starts[domain + 1] - 1)
                    : starts[domains] + links++ / LinksPerBlock;
            }
            return links;
        }

        int most = Math.Max(Confine(anchors.Rows, view.DomainOfRow), Confine(anchors.Columns, view.DomainOfColumn));
        int blocks = most / LinksPerBlock + 1;
        return new Blocking(
            anchors.Rows, anchors.Columns, [.. starts, .. Enumerable.Range(starts[domains] + 1, blocks)],
            [
                .. Enumerable.Repeat(ranks.Rank, domains),
                .. Enumerable.Range(0, blocks).Select(block => (int)((long)block * ranks.Size / blocks)),
            ],
            ranks.Size, new ViewBlocks(ranks, view.Program.FirstDomain[ranks.Rank], domains));
    }

    /// <summary>
    /// How checkpoints hold the vectors: by blocks, each in the order of its standard form, which no ordering changes.
    /// </summary>
    public static ArchivedVectors Streams(StandardForm form, VectorLayout layout, Blocking blocking)
    {
        var view = blocking.View!;
        int width = layout.Columns.Entries[view.Ranks.Rank].Length;
        BlockStream Stream(Placement lines, Func<int[], IEnumerable<int>> upperSlots)
        {
            int[] blocks = Array.ConvertAll(lines.Blocks, block => block - view.First);
            var byBlock = new Buckets(blocks, blocking.Owners.Length);
            int[][] places =
            [
                .. blocking.Owners.Select((_, block) => byBlock[block].ToArray())
                    .Select(int[] (own) => [.. own.Select(line => lines.Homes[line].Place), .. upperSlots(own)]),
            ];
            return new BlockStream(view.Ranks, places, blocking.Owners, view.Domains);
        }

        return new ArchivedVectors(
            Stream(layout.Rows, _ => []),
            Stream(layout.Columns, _ => []),
            Stream(layout.Columns, own => own.Where(j => j < form.Boxed).Select(UpperSlot)));

        int UpperSlot(int column) => width + layout.Columns.Homes[column].Place;
    }
}
