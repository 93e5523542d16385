using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Posting;
using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>The way back from a cut: moves a result's vectors from the domains to the model's slices.</summary>
/// <param name="rank">This rank.</param>
/// <param name="program">The program as it was cut, with all the model's lines.</param>
/// <param name="rowOwners">Where the slices of the rows are.</param>
/// <param name="columnOwners">And those of the columns.</param>
internal sealed class SliceOrder(RankScope rank, SplitProgram program, SliceOwners rowOwners, SliceOwners columnOwners)
{
    /// <summary>All ranks call it together.</summary>
    public SlicedPoint ToSlices(
        DomainVector<double> value, DomainVector<double> reducedCost, DomainVector<double> activity,
        DomainVector<double> dual)
    {
        var columns = Move(columnOwners, origins => origins.Columns, value, reducedCost);
        var rows = Move(rowOwners, origins => origins.Rows, activity, dual);
        return new SlicedPoint(columns.Primal, columns.Dual, rows.Primal, rows.Dual);
    }

    /// <summary>Each slice is a box. Those of one rank need not follow each other, so the boxes go by rank.</summary>
    private (double[][] Primal, double[][] Dual) Move(
        SliceOwners owners, Func<Origins, int[]> linesOf, DomainVector<double> primal, DomainVector<double> dual)
    {
        var byRank = new Buckets(owners.Rank, rank.Ranks.Size);
        var boxOf = new int[owners.Count];
        for (int box = 0; box < boxOf.Length; box++)
            boxOf[byRank.Items[box]] = box;

        var mail = Mail.Send<(int Place, double Primal, double Dual)>(
            rank, new Dealing(byRank.Start[..^1]), new int[program.Own.Length], (domain, outbox) =>
            {
                int[] lines = linesOf(program.Own[domain].Origins);
                for (int k = 0, slice = 0; k < lines.Length; k++)
                {
                    if (lines[k] >= owners.First[slice + 1])
                        slice = owners.SliceOf(lines[k]);
                    int place = lines[k] - owners.First[slice];
                    outbox.Add(boxOf[slice], (place, primal.Own[domain][k], dual.Own[domain][k]));
                }
            });

        int[] links = linesOf(program.LinkOrigins);
        var slices = rank.Map(mail.Count, box =>
        {
            int slice = byRank.Items[mail.First + box], first = owners.First[slice], end = owners.First[slice + 1];
            var (primals, duals) = (new double[end - first], new double[end - first]);
            foreach (var letter in mail.Open(box))
            {
                foreach (var line in letter.Items)
                    (primals[line.Place], duals[line.Place]) = (line.Primal, line.Dual);
            }
            int found = Array.BinarySearch(links, first);
            for (int link = found < 0 ? ~found : found; link < links.Length && links[link] < end; link++)
                (primals[links[link] - first], duals[links[link] - first]) = (primal.Links[link], dual.Links[link]);
            return (Primal: primals, Dual: duals);
        });
        return (Array.ConvertAll(slices, slice => slice.Primal), Array.ConvertAll(slices, slice => slice.Dual));
    }
}
