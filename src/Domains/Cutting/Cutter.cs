using ParallelLp.Domains.Slices;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// Cuts a program into domains, on all ranks and threads: it sets the dense lines aside, coarsens the rest, divides
/// the coarse graph, and refines the borders on the fine one. The cut depends on the matrix's pattern alone.
/// </summary>
internal sealed class Cutter(RankScope rank, SlicedProgram program)
{
    private const int FewestNonzeros = 200_000;

    /// <summary>
    /// So many domains keep 16 ranks evenly busy. Each sends an update matrix in every iteration, so beyond the usual
    /// number they grow instead.
    /// </summary>
    private const int EnoughDomains = 64, UsualDomains = 256, MostDomains = 1000;

    private const int UsualNonzeros = 10_000, MostNonzeros = 50_000;

    /// <summary>With thick borders it aims at fewer domains. None may be more than a twelfth of the whole.</summary>
    private const int FewestDomains = 24, LargestShare = 12;

    /// <summary>The links may number a sixteenth of the rows, or of the columns if those are fewer.</summary>
    private const int LinesPerLink = 16;

    /// <summary>Coarsening aims at so many clusters for a domain, and none outweighs an eighth of one.</summary>
    private const int ClustersPerDomain = 24, HeavyClustersPerDomain = 8;

    /// <summary>It also ends when a round keeps this share of the clusters.</summary>
    private const double Stalled = 0.8;

    /// <summary>A coarse graph with more than an arc for every four entries has no structure to speak of.</summary>
    private const int EntriesPerArc = 4;

    /// <summary>Refinement leaves one link for so many entries between the rough domains: often, and at best.</summary>
    private const int UsualCrossingsPerLink = 2, MostCrossingsPerLink = 8;

    /// <summary>If more than one entry in so many lies between them, the borders are worth moving twice.</summary>
    private const int EntriesPerCrossing = 50;

    private ProgramSize Size => program.Size;

    public static bool IsLargeEnough(ProgramSize size) =>
        size.Nonzeros >= FewestNonzeros && size.Rows >= ClustersPerDomain * EnoughDomains;

    /// <summary>All ranks call it together. It returns null on all of them if the program has no good cut.</summary>
    /// <exception cref="OperationCanceledException">Rank 0 has been cancelled, and no message is under way.</exception>
    public static SplitProgram? TrySplit(RankScope rank, SlicedProgram program)
    {
        long nonzeros = program.Size.Nonzeros;
        long most = Math.Clamp(nonzeros / MostNonzeros, UsualDomains, MostDomains);
        int domains = (int)Math.Clamp(nonzeros / UsualNonzeros, EnoughDomains, most);
        return IsLargeEnough(program.Size) && Find(rank, program, domains) is { } cut
            ? Splitter.Split(rank, program, cut)
            : null;
    }

    /// <summary>A cut into about so many domains or fewer, if there is a good one.</summary>
    public static Cut? Find(RankScope rank, SlicedProgram program, int domains) =>
        new Cutter(rank, program).Find(domains);

    private Cut? Find(int domains)
    {
        var pattern = Pattern.Of(rank, program);
        if (pattern.DenseLines > MostLinks(domains) || Coarsen(pattern, domains) is not { } clusters)
            return null;
        var graph = clusters.Gather();
        var rough = graph is null ? default : Divide(graph, domains);
        var (aimedAt, crossings) = rank.Ranks.Broadcast((rough.AimedAt, rough.Crossings));
        if (crossings > MostCrossingsPerLink * MostLinks(aimedAt))
            return null;

        int[] domainOf = rank.Ranks.BroadcastArray(rough.DomainOf);
        var labels = new RowLabels(domains: domainOf.Max() + 1, labels: clusters.LabelRows(domainOf));
        Refine(new Refinement(rank, pattern, labels), crossings);
        return Cut.Of(rank, program, pattern, labels) is { } cut && cut.Links <= MostLinks(aimedAt)
            && cut.Weight.Max() * Math.Min(LargestShare, domains / 2) <= cut.Weight.Sum()
            ? cut
            : null;
    }

    /// <summary>
    /// Few domains must have fewer links still. If each link met two of them, the triangles of their update matrices
    /// would at that limit hold four numbers for each entry of the matrix.
    /// </summary>
    private long MostLinks(int domains) =>
        Math.Min(Math.Min(Size.Rows, Size.Columns) / LinesPerLink, (long)Math.Sqrt(2.0 * Size.Nonzeros * domains));

    private Clustering? Coarsen(Pattern pattern, int domains)
    {
        long weight = Size.Nonzeros + (long)Clustering.RowWeight * Size.Rows;
        var clusters = new Clustering(rank, pattern, (int)(weight / domains / HeavyClustersPerDomain));
        for (int before = Size.Rows; clusters.Count > ClustersPerDomain * domains && clusters.Count < Stalled * before;)
        {
            before = clusters.Count;
            clusters.Contract();
        }
        return clusters.Arcs * EntriesPerArc > Size.Nonzeros ? null : clusters;
    }

    /// <summary>The domain of each cluster. While the crossings are too many, it aims at half the domains.</summary>
    private (int[] DomainOf, int AimedAt, long Crossings) Divide(CoarseGraph graph, int domains)
    {
        double total = graph.Weight.Sum(weight => (long)weight);
        for (; ; domains = Math.Max(domains / 2, FewestDomains))
        {
            // A domain may be far heavier than the target, to keep a subtree whole, while enough of them remain.
            double target = total / domains;
            int[] domainOf = DomainGrower.Divide(graph, target, Math.Max(total / EnoughDomains, 1.5 * target));
            long crossings = graph.Crossings(domainOf);
            if (crossings <= UsualCrossingsPerLink * MostLinks(domains) || domains <= FewestDomains)
                return (domainOf, domains, crossings);
        }
    }

    private void Refine(Refinement refinement, long crossings)
    {
        refinement.SetDenseRowsAside();
        if (crossings > 0)
        {
            refinement.SetHubsAside();
            if (crossings * EntriesPerCrossing > Size.Nonzeros)
                refinement.MoveBorders(withLater: false, isFinal: false);
            refinement.MoveBorders(withLater: true, isFinal: true);
        }
        refinement.ReturnNeedlessLinks();
    }
}
