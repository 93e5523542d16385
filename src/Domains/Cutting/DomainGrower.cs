namespace ParallelLp.Domains.Cutting;

/// <summary>
/// Divides a small graph of clusters into domains, one after another. A domain grows by the cluster that is most tied
/// to it, and ends where its cut is light and its weight near the target. The next starts beside it, so neighbours get
/// neighbouring numbers, and small components that follow each other share a domain.
/// </summary>
internal sealed class DomainGrower
{
    private const int Free = -1;

    /// <summary>A domain may have to be this many times the target to reach a light cut.</summary>
    private const double MostTargets = 4;

    /// <summary>What is added to each cut, so that the weight decides among cuts of no entries.</summary>
    private const double CostOfDomain = 1;

    private readonly CoarseGraph graph;
    private readonly double target;
    private readonly double heaviest;
    private readonly int[] domainOf;

    /// <summary>The strength of each cluster's arcs: in all, to the growing domain, and to earlier ones.</summary>
    private readonly long[] total, toGrowing, toEarlier;

    /// <summary>Clusters beside the domains, those of the latest on top.</summary>
    private readonly Stack<int> seeds = [];

    private readonly PriorityQueue<int, long> frontier = new();
    private readonly List<int> members = [];
    private int firstFree;

    private DomainGrower(CoarseGraph graph, double target, double heaviest)
    {
        (this.graph, this.target, this.heaviest) = (graph, target, Math.Min(heaviest, MostTargets * target));
        (total, toGrowing, toEarlier) = (new long[graph.Count], new long[graph.Count], new long[graph.Count]);
        foreach (var arc in graph.Arcs)
            total[arc.From] += arc.Strength;
        Array.Fill(domainOf = new int[graph.Count], Free);
    }

    /// <summary>The domain of each cluster.</summary>
    public static int[] Divide(CoarseGraph graph, double target, double heaviest)
    {
        var grower = new DomainGrower(graph, target, heaviest);
        for (int domain = 0; grower.NextSeed() != Free; domain++)
            grower.Settle(grower.Grow(domain));
        return grower.domainOf;
    }

    private int NextSeed()
    {
        while (seeds.TryPeek(out int seed))
        {
            if (domainOf[seed] == Free)
                return seed;
            seeds.Pop();
        }
        while (firstFree < domainOf.Length && domainOf[firstFree] != Free)
            firstFree++;
        return firstFree < domainOf.Length ? firstFree : Free;
    }

    /// <summary>Grows a domain too far, and returns how many of its members to keep.</summary>
    private int Grow(int domain)
    {
        var best = (Cost: double.PositiveInfinity, Count: 0);
        long cut = 0;
        for (double grown = 0; grown < heaviest && Next() is not Free and int cluster;)
        {
            domainOf[cluster] = domain;
            members.Add(cluster);
            grown += graph.Weight[cluster];
            cut += total[cluster] - toEarlier[cluster] - 2 * toGrowing[cluster];
            foreach (var (_, other, strength) in graph.From(cluster))
            {
                toGrowing[other] += strength;
                if (domainOf[other] == Free)
                    frontier.Enqueue(other, Priority(other));
            }

            // The penalty is 1.1 at a quarter more than the target, 2.4 at twice it, and 7.7 at three times.
            double misfit = (grown / target + target / grown) / 2, penalty = misfit * misfit * misfit * misfit;
            double cost = (cut + CostOfDomain) * penalty;
            if (cost < best.Cost)
                best = (cost, members.Count);
            else if (grown > target && CostOfDomain * penalty > best.Cost)
                break;
        }
        return best.Count;
    }

    /// <summary>First comes the cluster that has the largest share of its uncut arcs to the growing domain.</summary>
    private long Priority(int cluster)
    {
        float share = toGrowing[cluster] / (float)(total[cluster] - toEarlier[cluster]);
        return -((long)BitConverter.SingleToInt32Bits(share) << 32) + cluster;
    }

    private int Next()
    {
        while (frontier.TryDequeue(out int cluster, out _))
        {
            if (domainOf[cluster] == Free)
                return cluster;
        }
        return NextSeed();
    }

    private void Settle(int kept)
    {
        frontier.Clear();
        foreach (int cluster in members)
        {
            foreach (var arc in graph.From(cluster))
                toGrowing[arc.To] = 0;
        }
        for (int k = members.Count - 1; k >= kept; k--)
        {
            domainOf[members[k]] = Free;
            firstFree = Math.Min(firstFree, members[k]);
            if (toEarlier[members[k]] > 0)
                seeds.Push(members[k]);
        }
        List<int> beside = [];
        foreach (int cluster in members.Take(kept))
        {
            foreach (var (_, other, strength) in graph.From(cluster))
            {
                toEarlier[other] += strength;
                if (domainOf[other] == Free)
                    beside.Add(other);
            }
        }
        foreach (int cluster in beside.Distinct().OrderBy(each => (double)toEarlier[each] / total[each]))
            seeds.Push(cluster);
        members.Clear();
    }
}
