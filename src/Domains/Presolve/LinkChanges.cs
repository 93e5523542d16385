using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Presolve;

/// <summary>An amount to add to a link's cost, or to its sides.</summary>
internal readonly record struct LinkTerm(int Link, double Amount);

/// <summary>An amount to add to the entry of a link row in a link column.</summary>
internal readonly record struct LinkEntry(int Row, int Column, double Amount);

/// <summary>A domain's row whose only entry is in a link column. Only the links can turn it into bounds.</summary>
internal readonly record struct HandedRow(int Origin, int Column, double Entry, Interval Sides);

/// <summary>What a domain tells the links when its pass ends.</summary>
/// <param name="IsContradictory">Whether a rule has seen that there is no optimum.</param>
/// <param name="Constant">What it adds to the objective.</param>
/// <param name="Costs">What it adds to link columns' costs.</param>
/// <param name="Shifts">What it adds to both sides of link rows.</param>
/// <param name="Entries">The fill that it leaves among the links.</param>
/// <param name="Handed">The rows that it gives up.</param>
/// <param name="Removed">The rows and columns that each rule has removed.</param>
/// <param name="Rows">The link rows in which it still has entries.</param>
/// <param name="Columns">The same for the link columns.</param>
/// <param name="Locks">The locks that its rows put on each of those.</param>
internal sealed record LinkChanges(
    bool IsContradictory,
    double Constant,
    LinkTerm[] Costs,
    LinkTerm[] Shifts,
    LinkEntry[] Entries,
    HandedRow[] Handed,
    (int Rows, int Columns)[] Removed,
    int[] Rows,
    int[] Columns,
    Locks[] Locks)
{
    /// <summary>Returns those of all domains, in their order, on every rank.</summary>
    public static List<LinkChanges> AllGather(Communicator ranks, IEnumerable<LinkChanges> own)
    {
        var parcel = new Parcel();
        foreach (var each in own)
        {
            parcel.PutValue(each.IsContradictory).PutValue(each.Constant).Put(each.Costs).Put(each.Shifts)
                .Put(each.Entries).Put(each.Handed).Put(each.Removed).Put(each.Rows).Put(each.Columns).Put(each.Locks);
        }
        List<LinkChanges> all = [];
        for (var message = new ParcelReader(ranks.AllGather(parcel.ToArray())); message.HasMore;)
        {
            all.Add(new LinkChanges(
                message.TakeValue<bool>(), message.TakeValue<double>(), message.Take<LinkTerm>(),
                message.Take<LinkTerm>(), message.Take<LinkEntry>(), message.Take<HandedRow>(),
                message.Take<(int, int)>(), message.Take<int>(), message.Take<int>(), message.Take<Locks>()));
        }
        return all;
    }
}
