using System.Text;
using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Records;

namespace ParallelLp.Reporting.Text;

/// <summary>
/// A conflict as its author would write it, with the model's own names. One that is too long to list is summed up by
/// families of names, and its heaviest members come first. A member weighs its side or bound times its multiplier in
/// the certificate, which is its part in the contradiction.
/// </summary>
internal sealed class ConflictText(Model model, ConflictRecord conflict)
{
    /// <summary>A longer row is cut short. <c>--conflict-out</c> has it in full.</summary>
    private const int MostTerms = 8;

    private const int MostFamilies = 12;

    /// <summary>Where the members are that a list has left out.</summary>
    public static string WholeOf => "--conflict-out FILE writes the whole conflict as a model, and --json lists it.";

    /// <summary>The size of the conflict, and whether it is irreducible.</summary>
    public string Summary
    {
        get
        {
            string size = Units.Count(conflict.Rows.Count, "row")
                + (conflict.Columns.Count > 0 ? $" and {Units.Count(conflict.Columns.Count, "bound")}" : "");
            return conflict.IsIrreducible ? $"{size} cannot all hold. Without any one of them, the rest can."
                : conflict.IsMarginal ? $"{size} cannot all hold exactly, but may to the tolerance of 1e-7. "
                    + "The set is not known to be irreducible."
                : $"{size} cannot all hold. The search ended early, so the set is not irreducible: "
                    + "--conflict on completes it.";
        }
    }

    /// <summary>The total of the repair, or nothing if there is none.</summary>
    public string RepairSummary => conflict.Repair is { } changes
        ? $"The least total change of the sides that makes the model feasible is {Total(changes):g10}."
        : "";

    public static double Total(IReadOnlyList<SideChange> changes) => changes.Sum(change => Math.Abs(change.Change));

    /// <summary>
    /// Such as <c>oak: 6 tables + 2 chairs &lt;= 120</c>. A last line counts those that are left out.
    /// </summary>
    public IEnumerable<string> Rows(int most) => Lines(Ordered(conflict.Rows, most, SideWeight), most, "row", Row);

    public IEnumerable<string> Bounds(int most) =>
        Lines(Ordered(conflict.Columns, most, BoundWeight), most, "bound", member =>
            $"{model.ColumnNames[member.Index]} {Limit(member, model.ColumnLower, model.ColumnUpper)}");

    /// <summary>Whether lists of so many rows and bounds leave any out.</summary>
    public bool IsLongerThan(int most) => Math.Max(conflict.Rows.Count, conflict.Columns.Count) > most;

    /// <summary>Such as <c>demand(*): 96 rows, 48% of the weight</c>, for the heaviest families.</summary>
    public IEnumerable<string> Families()
    {
        var members = conflict.Rows
            .Select(row => (Kind: "row", Name: model.RowNames[row.Index], Weight: SideWeight(row)))
            .Concat(conflict.Columns.Select(bound =>
                (Kind: "bound", Name: model.ColumnNames[bound.Index], Weight: BoundWeight(bound))));
        var families = members.GroupBy(member => (member.Kind, Name: NameFamilies.Of(member.Name)))
            .Select(family => (family.Key, Count: family.Count(), Weight: family.Sum(member => member.Weight)))
            .OrderByDescending(family => family.Weight).ThenByDescending(family => family.Count).ToList();
        double total = families.Sum(family => family.Weight);
        return Lines(families, MostFamilies, "group", family => $"{family.Key.Name}: "
            + $"{Units.Count(family.Count, family.Key.Kind)}, {Units.Percent(family.Weight, total)} of the weight");
    }

    public IEnumerable<string> Changes(int most) => Lines(conflict.Repair ?? [], most, "change", change =>
    {
        double side = (change.Side == BoundSide.Lower ? model.RowLower : model.RowUpper)[change.Row];
        string move = change.Change < 0 ? "lower" : "raise";
        return $"{model.RowNames[change.Row]}: {move} {side + 0.0:g10} by {Math.Abs(change.Change):g10}";
    });

    private static IEnumerable<string> Lines<T>(IReadOnlyList<T> items, int most, string noun, Func<T, string> line)
    {
        var lines = items.Take(most).Select(item => Printable.Text(line(item)));
        return items.Count > most ? lines.Append($"and {Units.Count(items.Count - most, $"more {noun}")}") : lines;
    }

    /// <summary>A list that fits keeps the model's order.</summary>
    private static IReadOnlyList<ConflictMember> Ordered(
        IReadOnlyList<ConflictMember> members, int most, Func<ConflictMember, double> weight) =>
        members.Count > most ? [.. members.OrderByDescending(weight)] : members;

    private double SideWeight(ConflictMember row) => Math.Abs(
        conflict.Certificate[row.Index] * (row.Side == BoundSide.Lower ? model.RowLower : model.RowUpper)[row.Index]);

    private double BoundWeight(ConflictMember bound) => Math.Abs(
        Optimality.Price(model.Written, bound.Index, conflict.Certificate).Sum
        * (bound.Side == BoundSide.Lower ? model.ColumnLower : model.ColumnUpper)[bound.Index]);

    private static string Limit(ConflictMember member, ReadOnlySpan<double> lowers, ReadOnlySpan<double> uppers)
    {
        double lower = lowers[member.Index] + 0.0, upper = uppers[member.Index] + 0.0;
        return lower == upper ? $"= {lower:g10}"
            : member.Side == BoundSide.Lower ? $">= {lower:g10}"
            : $"<= {upper:g10}";
    }

    private string Row(ConflictMember member)
    {
        var rows = model.Written.Matrix.Transposed;
        var text = new StringBuilder($"{model.RowNames[member.Index]}: ");
        int terms = rows.Count(member.Index);
        for (int k = 0; k < Math.Min(terms, MostTerms); k++)
        {
            double entry = rows.Values(member.Index)[k];
            text.Append(k == 0 ? (entry < 0 ? "-" : "") : (entry < 0 ? " - " : " + "))
                .Append(Math.Abs(entry) == 1 ? "" : $"{Math.Abs(entry):g10} ")
                .Append(model.ColumnNames[rows.Indices(member.Index)[k]]);
        }
        text.Append(terms == 0 ? "0" : terms > MostTerms ? $" + ({Units.Count(terms - MostTerms, "more term")})" : "");
        return $"{text} {Limit(member, model.RowLower, model.RowUpper)}";
    }
}
