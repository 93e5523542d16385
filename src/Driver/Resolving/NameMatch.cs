using ParallelLp.Core.Models;

namespace ParallelLp.Driver.Resolving;

/// <summary>Finds the rows, or the columns, of a model among those of an earlier one.</summary>
internal sealed class NameMatch
{
    /// <summary>
    /// Edits leave most names in their order, so each is first sought after the last one found. That needs no hashing,
    /// and pairs the rows that share a name in their order.
    /// </summary>
    public NameMatch(NameList earlier, NameList now)
    {
        Earlier = new int[now.Count];
        NameTable? table = null;
        for (int k = 0, next = 0; k < now.Count; k++)
        {
            var name = now.Bytes(k);
            Earlier[k] = next < earlier.Count && name.SequenceEqual(earlier.Bytes(next))
                ? next
                : next == earlier.Count && table is null ? -1 // Each earlier name has been found, in its turn.
                : (table ??= NameTable.Of(earlier)).IndexOf(name);
            if (Earlier[k] >= 0)
                (next, Found) = (Earlier[k] + 1, Found + 1);
        }
    }

    /// <summary>For each of the model's names, its index among the earlier ones, or −1 if it is new.</summary>
    public int[] Earlier { get; }

    public int Found { get; }

    /// <summary>An earlier vector in the model's order.</summary>
    public T[] Carry<T>(ReadOnlyMemory<T> vector, T ifNew) =>
        Array.ConvertAll(Earlier, index => index < 0 ? ifNew : vector.Span[index]);
}
