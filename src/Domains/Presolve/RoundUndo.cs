using ParallelLp.Core.Presolve.Undo;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Presolve;

/// <summary>One rank's way back through a round of presolve: first the links' turn, and then the domains'.</summary>
/// <param name="Links">That of the links.</param>
/// <param name="Domains">That of each of the rank's domains, or null for one that sat the round out.</param>
/// <param name="FirstHanded">The row among the links of the first row that this rank's domains handed to them.</param>
internal sealed record RoundUndo(PartUndo Links, DomainUndo?[] Domains, int FirstHanded)
{
    /// <summary>Takes the points of the links and of each domain back, in place. All ranks call it together.</summary>
    public void Restore(RankScope rank, Restoration[] parts)
    {
        var links = parts[0] = Links.Widen(parts[0]);
        Links.Log.UndoAll(links);

        int[] firstHanded = [FirstHanded, .. new int[Domains.Length]];
        for (int k = 0; k < Domains.Length; k++)
            firstHanded[k + 1] = firstHanded[k] + (Domains[k]?.HandedRows.Length ?? 0);
        rank.Team.For(Domains.Length, (k, _) =>
            parts[k + 1] = Domains[k]?.Restore(parts[k + 1], links, firstHanded[k]) ?? parts[k + 1]);
        DomainParts.CombineLinks(
            rank.Ranks,
            Array.ConvertAll(Domains, undo => undo?.LinkColumns ?? []),
            Array.ConvertAll(parts, part => part.ReducedCost),
            (first, second) => first + second);
    }
}
