using System.Runtime.CompilerServices;

namespace ParallelLp.Domains.Cutting;

/// <summary>
/// The domain of every row, which all ranks have. A link's label is negative, and names a domain near it. The labels
/// settle the columns too: a column is a link if its rows lie in two domains.
/// </summary>
internal sealed class RowLabels(int[] labels, int domains)
{
    /// <summary>What <see cref="DomainOf"/> says of a column that meets two domains, or none.</summary>
    public const int Link = -1, Anywhere = -2;

    private readonly int[] place = GC.AllocateUninitializedArray<int>(labels.Length);

    public int[] OfRow => labels;

    public int Domains { get; private set; } = domains;

    /// <summary>The label of a link near a domain. It also gives the domain back for the label.</summary>
    public static int LinkNear(int domain) => ~domain;

    /// <summary>The domain of a column with these rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DomainOf(ReadOnlySpan<int> rows)
    {
        int found = Anywhere;
        foreach (int row in rows)
        {
            int domain = labels[row];
            if (domain == found || domain < 0)
                continue;
            if (found != Anywhere)
                return Link;
            found = domain;
        }
        return found;
    }

    /// <summary>
    /// Each row's number within its domain or among the links, which holds until the next call, and each domain's count
    /// of rows.
    /// </summary>
    public (int[] Place, int[] Count) Number()
    {
        var count = new int[Domains + 1];
        for (int row = 0; row < place.Length; row++)
            place[row] = count[Math.Max(labels[row] + 1, 0)]++;
        return (place, count[1..]);
    }

    /// <summary>Renumbers the domains without those that have no rows.</summary>
    public void DropEmpty(int[] rowCount)
    {
        var renumbered = new int[Domains];
        Domains = 0;
        for (int domain = 0; domain < renumbered.Length; domain++)
            renumbered[domain] = rowCount[domain] > 0 ? Domains++ : Math.Max(Domains - 1, 0);
        foreach (ref int label in labels.AsSpan())
            label = label >= 0 ? renumbered[label] : LinkNear(renumbered[LinkNear(label)]);
    }
}
