using ParallelLp.Core.Memory;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;
using ParallelLp.Ranks.Groups;

namespace ParallelLp.Domains.Presolve;

/// <summary>
/// Presolve by domains, in rounds, after PIPS-IPM++ (Kempke and others, arXiv 2603.03498). Each domain runs the usual
/// rules on its own lines, and changes a link only by sums. Those are added in the domains' order, and then the links
/// have their turn. A domain takes part in another round only if the bounds of one of its link columns have changed.
/// </summary>
internal static class SplitPresolver
{
    private const int MostRounds = 5;

    /// <summary>
    /// All ranks call it together. It returns null on all if a rule has seen that there is no optimum.
    /// </summary>
    public static SplitPresolved? Run(RankScope rank, SplitProgram original)
    {
        var (links, origins, domains) = (original.Links, original.LinkOrigins, original.Own);
        var rules = Presolver.AllRules();
        List<RoundUndo> rounds = [];

        // The links go first, since most of what they know by themselves would send every domain into another round.
        var (isDue, spare) = (new bool[domains.Length], new SpareEntries());
        for (bool isAnyDue = true; isAnyDue && rounds.Count < MostRounds;)
        {
            var arrays = new ArrayInterner();
            var passes = rank.Map(domains.Length, k =>
                isDue[k] ? DomainPass.Run(domains[k], spare, arrays) : DomainPass.Skipped(domains[k]));
            var changes = LinkChanges.AllGather(rank.Ranks, passes.Select(pass => pass.Changes));
            if (changes.Exists(domain => domain.IsContradictory))
                return null;
            var linkPass = new LinkPass(links, origins, changes);
            if (linkPass.IsContradictory)
                return null;
            Credit(rules, changes.Select(domain => domain.Removed).Append(linkPass.Removed));

            var ofEarlierRanks = changes[..original.FirstDomain[rank.Ranks.Rank]];
            int firstHanded = links.Rows + ofEarlierRanks.Sum(each => each.Handed.Length);
            rounds.Add(new RoundUndo(linkPass.Undo, Array.ConvertAll(passes, pass => pass.Undo), firstHanded));
            var updated = Array.ConvertAll(passes, pass => linkPass.Update(pass.Reduced, arrays));
            (links, origins, domains) = (linkPass.Reduced, linkPass.Origins, [.. updated.Select(each => each.Domain)]);
            isDue = Array.ConvertAll(updated, each => each.HasNews || rounds.Count == 1);
            isAnyDue = rank.Ranks.AllGather([isDue.Contains(true)]).Contains(true);
        }
        var reduced = SplitProgram.Of(rank.Ranks, links, origins, domains);
        var (before, after) = (original.Size, reduced.Size);
        var summary = new PresolveSummary(
            before.Rows, before.Columns, before.Nonzeros, after.Rows, after.Columns, after.Nonzeros,
            Rule.Counts(rules));
        return new SplitPresolved(original, reduced, rounds, summary);
    }

    private static void Credit(Rule[] rules, IEnumerable<(int Rows, int Columns)[]> passes)
    {
        foreach (var (rule, (rows, columns)) in passes.SelectMany(removed => rules.Zip(removed)))
            (rule.RowsRemoved, rule.ColumnsRemoved) = (rule.RowsRemoved + rows, rule.ColumnsRemoved + columns);
    }
}
