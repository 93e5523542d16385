namespace ParallelLp.Domains.Cutting;

/// <summary>
/// The order in which the domains are numbered. Each rank gets a run of whole domains, and with only a few each, one
/// more or less is a large imbalance. So the order is halved again and again, and each time one exchange of two domains
/// evens out the halves. Most neighbours stay together.
/// </summary>
internal static class DomainOrder
{
    /// <summary>The domain that comes at each place.</summary>
    public static int[] Balanced(long[] weight)
    {
        int[] order = [.. Enumerable.Range(0, weight.Length)];
        Halve(order, weight);
        return order;
    }

    private static void Halve(Span<int> domains, long[] weight)
    {
        if (domains.Length <= 2)
            return;

        // The excess is the first half's weight less the second's.
        long excess = 2 * weight[domains[0]];
        foreach (int domain in domains)
            excess -= weight[domain];
        int middle = 1;
        for (; middle < domains.Length - 1 && excess + weight[domains[middle]] < 0; middle++)
            excess += 2 * weight[domains[middle]];

        var (least, one, other) = (Math.Abs(excess), 0, 0);
        for (int left = middle - 1; left >= 0; left--)
        {
            for (int right = middle; right < domains.Length; right++)
            {
                long after = Math.Abs(excess + 2 * (weight[domains[right]] - weight[domains[left]]));
                if (after < least)
                    (least, one, other) = (after, left, right);
            }
        }
        (domains[one], domains[other]) = (domains[other], domains[one]);
        Halve(domains[..middle], weight);
        Halve(domains[middle..], weight);
    }
}
