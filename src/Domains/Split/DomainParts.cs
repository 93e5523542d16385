using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Split;

/// <summary>
/// A <see cref="SplitProgram"/> as parts. On every rank part 0 is the links, and the rank's domains follow it. The
/// links' own figure comes first in each combination, and then those of the domains in their order.
/// </summary>
internal sealed class DomainParts(RankScope rank, SplitProgram program) : IProgramParts
{
    /// <summary>Here a domain's link columns have their true costs.</summary>
    public ProgramPart[] Parts => field ??=
    [
        ProgramPart.Whole(program.Links),
        .. program.Own.Select(domain =>
        {
            double[] cost = [.. domain.Program.Cost];
            for (int k = 0; k < domain.LinkColumns.Length; k++)
                cost[domain.OwnColumns + k] = program.Links.Cost[domain.LinkColumns[k]];
            return new ProgramPart(domain.Program with { Cost = cost }, domain.OwnRows, domain.OwnColumns);
        }),
    ];

    /// <summary>Each part's entries of a point, those of its links included.</summary>
    public Point[] PartsOf(SplitPoint point) => Map(part => part == 0
        ? new Point(point.Value.Links, point.Dual.Links)
        : new Point(
            point.Value.WithLinks(part - 1, program.Own[part - 1].LinkColumns),
            point.Dual.WithLinks(part - 1, program.Own[part - 1].LinkRows)));

    /// <summary>The way back, for a vector over each part's rows.</summary>
    public DomainVector<T> OverRows<T>(Func<int, T[]> ofPart) =>
        new(ofPart(0), [.. program.Own.Select((domain, number) => ofPart(number + 1)[..domain.OwnRows])]);

    public DomainVector<T> OverColumns<T>(Func<int, T[]> ofPart) =>
        new(ofPart(0), [.. program.Own.Select((domain, number) => ofPart(number + 1)[..domain.OwnColumns])]);

    public T[] Map<T>(Func<int, T> ofPart)
    {
        var results = new T[1 + program.Own.Length];
        rank.Team.For(results.Length, (part, _) => results[part] = ofPart(part));
        return results;
    }

    public T Combine<T>(T[] ofParts, Func<T, T, T> combine)
        where T : unmanaged => rank.Ranks.AllGather(ofParts[1..]).Aggregate(ofParts[0], combine);

    public void CombineRows<T>(T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged =>
        CombineLinks(rank.Ranks, Array.ConvertAll(program.Own, domain => domain.LinkRows), ofParts, combine);

    public void CombineColumns<T>(T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged =>
        CombineLinks(rank.Ranks, Array.ConvertAll(program.Own, domain => domain.LinkColumns), ofParts, combine);

    public LinearProgram Relaxation(int part)
    {
        var (own, completeRows) = (Parts[part].Program, part == 0 ? 0 : Parts[part].Rows);
        double[] lower = [.. own.RowLower], upper = [.. own.RowUpper];
        lower.AsSpan(completeRows).Fill(double.NegativeInfinity);
        upper.AsSpan(completeRows).Fill(double.PositiveInfinity);
        return own with { RowLower = lower, RowUpper = upper };
    }

    /// <summary>
    /// Combines the last entries of each domain's array, which are those of its <paramref name="links"/>, into the
    /// first array, and copies the results back. All ranks call it together.
    /// </summary>
    public static void CombineLinks<T>(Communicator ranks, int[][] links, T[][] ofParts, Func<T, T, T> combine)
        where T : unmanaged
    {
        Span<T> CopiesIn(int domain) => ofParts[domain + 1].AsSpan(^links[domain].Length..);
        var (terms, next) = (new (int Link, T Value)[links.Sum(touched => touched.Length)], 0);
        for (int domain = 0; domain < links.Length; domain++)
        {
            for (int k = 0; k < links[domain].Length; k++)
                terms[next++] = (links[domain][k], CopiesIn(domain)[k]);
        }
        var totals = ofParts[0];
        foreach (var (link, value) in ranks.Gather(terms).SelectMany(ofRank => ofRank))
            totals[link] = combine(totals[link], value);
        ranks.BroadcastArray(totals).CopyTo(totals, 0);
        for (int domain = 0; domain < links.Length; domain++)
        {
            for (int k = 0; k < links[domain].Length; k++)
                CopiesIn(domain)[k] = totals[links[domain][k]];
        }
    }
}
