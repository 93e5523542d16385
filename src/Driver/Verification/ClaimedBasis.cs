using ParallelLp.Reporting.Text;

namespace ParallelLp.Driver.Verification;

/// <summary>The words that a result gives for its basis.</summary>
internal sealed record ClaimedBasis(string?[]? Columns, string?[]? Rows)
{
    public static Dictionary<string, BasisStatus> Statuses { get; } =
        Enum.GetValues<BasisStatus>().ToDictionary(status => StatusNames.Of(status));

    public static ClaimedBasis? Of(Basis? basis) => basis is null
        ? null
        : new(Array.ConvertAll(basis.ColumnStatus, StatusNames.Of), Array.ConvertAll(basis.RowStatus, StatusNames.Of));

    /// <summary>The basis, if it has the right size and each nonbasic column is exactly where it says.</summary>
    /// <exception cref="InvalidDataException">It is no basis of this model at these values.</exception>
    public Basis Checked(Model model, double[] value)
    {
        var program = model.Written;
        var columns = Parse(Columns, "column", model.ColumnNames, program.Lower, program.Upper);
        var rows = Parse(Rows, "row", model.RowNames, program.RowLower, program.RowUpper);
        int basic = columns.Concat(rows).Count(status => status == BasisStatus.Basic);
        if (basic != model.RowCount)
            throw new InvalidDataException($"its basis has {basic} basic entries, for {model.RowCount} rows");
        for (int j = 0; j < columns.Length; j++)
        {
            if (columns[j] != BasisStatus.Basic && value[j] != Place(columns[j], program.Lower[j], program.Upper[j]))
            {
                throw new InvalidDataException(
                    $"column '{model.ColumnNames[j]}' is \"{Columns![j]}\", but at {value[j]}");
            }
        }
        return new Basis(columns, rows);
    }

    private static BasisStatus[] Parse(
        string?[]? words, string kind, IReadOnlyList<string> names, double[] lower, double[] upper)
    {
        if (words?.Length != names.Count)
            throw new InvalidDataException($"basis.{kind}s has {words?.Length ?? 0} entries, and needs {names.Count}");
        return [.. words.Select((word, k) =>
            Statuses.TryGetValue(word ?? "", out var status)
                && (status == BasisStatus.Basic || double.IsFinite(Place(status, lower[k], upper[k])))
                ? status
                : throw new InvalidDataException($"{kind} '{names[k]}' cannot have the status \"{word}\""))];
    }

    /// <summary>The value of a nonbasic entry. It is not finite if the bounds do not allow the status.</summary>
    private static double Place(BasisStatus status, double lower, double upper) => status switch
    {
        BasisStatus.AtLower => lower,
        BasisStatus.AtUpper => upper,
        _ => double.IsInfinity(lower) && double.IsInfinity(upper) ? 0 : double.NaN,
    };
}
