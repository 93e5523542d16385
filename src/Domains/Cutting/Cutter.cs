using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// Cuts a program into domains, on all ranks and threads: it sets the dense lines aside, coarsens the rest, divides
/// the coarse graph, and refines the borders on the fine one. The cut depends on the matrix's pattern alone.
/// </summary>
internal static class Cutter
{
    private const int FewestNonzeros = 200_000;

    /// <summary>With fewer domains, or a heavier one, 16 ranks would not be evenly busy.</summary>
    private const int FewestDomains = 64, LargestShare = 16;

    /// <summary>Each domain sends an update matrix in every iteration, so only large ones are worth having more.</summary>
    private const int UsualNonzeros = 10_000, UsualDomains = 256, MostNonzeros = 50_000, MostDomains = 1000;

    /// <summary>The links may number a sixteenth of the rows, or of the columns if those are fewer.</summary>
    private const int LinesPerLink = 16;

    /// <summary>Coarsening ends with so many clusters for each domain, or when a round keeps this share.</summary>
    private const int ClustersPerDomain = 24;

    private const double Stalled = 0.8;

    /// <summary>A cluster may weigh an eighth of a domain.</summary>
    private const int HeavyClustersPerDomain = 8;

    /// <summary>A coarse graph with more than an arc for every eight entries has no structure to speak of.</summary>
    private const int EntriesPerArc = 8;

    /// <summary>Refinement hardly ever needs fewer links than one for so many entries between the rough domains.</summary>
    private const int MostEntriesPerLink = 10;

    /// <summary>If more than one entry in so many lies between them, the borders are worth moving twice.</summary>
    private const int EntriesPerCrossing = 50;

    public static bool IsLargeEnough(ProgramSize size) =>
        size.Nonzeros >= FewestNonzeros && size.Rows >= ClustersPerDomain * FewestDomains;

    /// <summary>All ranks call it together. It returns null on all of them if the program has no good cut.</summary>
    /// <exception cref="OperationCanceledException">Rank 0 has been cancelled, and no message is under way.</exception>
    public static SplitProgram? TrySplit(RankScope rank, SlicedProgram program)
    {
        long nonzeros = program.Size.Nonzeros;
        long most = Math.Clamp(nonzeros / MostNonzeros, UsualDomains, MostDomains);
        int domains = (int)Math.Clamp(nonzeros / UsualNonzeros, FewestDomains, most);
        return IsLargeEnough(program.Size) && Find(rank, program, domains) is { } cut
            ? Splitter.Split(rank, program, cut)
            : null;
    }

    /// <summary>A cut into about so many domains, if there is a good one.</summary>
    public static Cut? Find(RankScope rank, SlicedProgram program, int domains)
    {
        int mostLinks = Math.Min(program.Size.Rows, program.Size.Columns) / LinesPerLink;
        var pattern = Pattern.Of(rank, program);
        if (pattern.DenseLines > mostLinks || DivideRoughly(rank, program.Size, pattern, domains) is not { } rough)
            return null;
        var (labels, crossings) = rough;
        if (crossings > (long)MostEntriesPerLink * mostLinks)
            return null;

        var refinement = new Refinement(rank, pattern, labels);
        if (crossings > 0)
        {
            refinement.SetHubsAside();
            if (crossings * EntriesPerCrossing > program.Size.Nonzeros)
                refinement.MoveBorders(withLater: false, isFinal: false);
            refinement.MoveBorders(withLater: true, isFinal: true);
        }
        if (labels.OfRow.AsSpan().ContainsAnyExceptInRange(0, int.MaxValue))
            refinement.ReturnNeedlessLinks();
        return Cut.Of(rank, program, pattern, labels) is { } cut && cut.Links <= mostLinks
            && cut.Weight.Max() * Math.Min(LargestShare, domains / 2) <= cut.Weight.Sum()
            ? cut
            : null;
    }

    /// <summary>Also counts the entries that cross from one domain to another. Dense rows are links.</summary>
    private static (RowLabels Labels, long Crossings)? DivideRoughly(
        RankScope rank, ProgramSize size, Pattern pattern, int domains)
    {
        long weight = size.Nonzeros + (long)Clustering.RowWeight * size.Rows;
        var clusters = new Clustering(rank, pattern, (int)(weight / domains / HeavyClustersPerDomain));
        for (int before = int.MaxValue; clusters.Count > ClustersPerDomain * domains && clusters.Count < Stalled * before;)
        {
            before = clusters.Count;
            clusters.Contract();
        }
        if (clusters.Arcs * EntriesPerArc > size.Nonzeros)
            return null;

        // A domain may be heavier than the target to keep a subtree whole, while enough domains remain.
        var arcs = clusters.GatherArcs();
        double total = clusters.Weight.Sum(each => (long)each), target = total / domains;
        int[] domainOf = rank.Ranks.BroadcastArray(rank.IsRoot
            ? DomainGrower.Divide(clusters.Weight, arcs, target, Math.Max(total / FewestDomains, 1.5 * target))
            : null);
        long crossings = arcs.Sum(arc => domainOf[arc.From] < domainOf[arc.To] ? arc.Strength : 0L);

        var labels = new RowLabels(domains: domainOf.Max() + 1, labels: clusters.LabelRows(domainOf));
        for (int row = 0; row < pattern.Rows; row++)
        {
            if (pattern.IsDense(row))
                labels.OfRow[row] = RowLabels.LinkNear(labels.OfRow[row]);
        }
        return (labels, rank.Ranks.Broadcast(crossings));
    }
}
