using System.Runtime.CompilerServices;

namespace ParallelLp.Core.Presolve.Search;

/// <summary>
/// What is known of the multipliers y of a dependency, yᵀA = 0, from columns of one or two entries: each row's is a
/// fixed multiple, at most 1 in size, of that of its group's root. A weighted union-find.
/// </summary>
internal sealed class RowGroups
{
    private readonly (int Parent, double Weight)[] links;

    /// <summary>Every row starts with a multiplier of zero, until it is admitted.</summary>
    public RowGroups(int rows)
    {
        links = new (int, double)[rows];
        for (int row = 0; row < rows; row++)
            links[row].Parent = row;
    }

    /// <summary>The number of groups whose multiplier may still be other than zero.</summary>
    public int Open { get; private set; }

    public bool IsOpenRoot(int row) => links[row] == (row, 1);

    public void Admit(int row)
    {
        links[row].Weight = 1;
        Open++;
    }

    /// <summary>Records that a root's multiplier is zero.</summary>
    public void Close(int root)
    {
        links[root].Weight = 0;
        Open--;
    }

    /// <summary>Records that a·y[first] + b·y[second] = 0, for two open roots.</summary>
    public void Join(int first, double a, int second, double b)
    {
        if (Math.Abs(a) > Math.Abs(b))
            links[first] = (second, -b / a);
        else
            links[second] = (first, -a / b);
        Open--;
    }

    /// <summary>The row's root, and the ratio of their multipliers, which is zero in a closed group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Root, double Weight) Find(int row)
    {
        double weight = 1;
        while (links[row].Parent != row)
        {
            ref var link = ref links[row];
            var above = links[link.Parent];
            if (above.Parent != link.Parent)
                link = (above.Parent, link.Weight * above.Weight);
            weight *= link.Weight;
            row = link.Parent;
        }
        return (row, weight * links[row].Weight);
    }
}
