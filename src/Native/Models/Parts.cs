using System.Text;

namespace ParallelLp.Native.Models;

/// <summary>A <c>plp_numbers</c>.</summary>
internal enum Numbers
{
    Cost,
    ColumnLower,
    ColumnUpper,
    RowLower,
    RowUpper,
    Coefficients,
    Values,
    ReducedCosts,
    Activities,
    Duals,
    Ray,
    CostRangeLower,
    CostRangeUpper,
    SideRangeLower,
    SideRangeUpper,
    Repair,
}

/// <summary>A <c>plp_integers</c>.</summary>
internal enum Integers
{
    ColumnStarts,
    RowIndices,
    ColumnBasis,
    RowBasis,
    ColumnConflict,
    RowConflict,
    ColumnStartBasis,
    RowStartBasis,
}

/// <summary>A <c>plp_text</c>.</summary>
internal enum Texts
{
    Explanation,
    Warnings,
    ColumnNames,
    RowNames,
    ResultJson,
    Certificate,
    ResultWarnings,
}

/// <summary>The vectors and texts of a model and of its result, by the header's constants.</summary>
internal static class Parts
{
    public static ReadOnlySpan<double> Of(ModelState model, Numbers which) => which switch
    {
        Numbers.Cost => model.Program.Cost,
        Numbers.ColumnLower => model.Program.ColumnLower,
        Numbers.ColumnUpper => model.Program.ColumnUpper,
        Numbers.RowLower => model.Program.RowLower,
        Numbers.RowUpper => model.Program.RowUpper,
        Numbers.Coefficients => model.Program.Coefficients,
        Numbers.Values => WithPoint(model.Result).Values.Span,
        Numbers.ReducedCosts => WithPoint(model.Result).ReducedCosts.Span,
        Numbers.Activities => WithPoint(model.Result).Activities.Span,
        Numbers.Duals => WithPoint(model.Result).Duals.Span,
        Numbers.Ray => model.Result.Ray.IsEmpty ? throw Lacks(model.Result, "ray") : model.Result.Ray.Span,
        Numbers.CostRangeLower => RangesOf(model.Result).CostLower.Span,
        Numbers.CostRangeUpper => RangesOf(model.Result).CostUpper.Span,
        Numbers.SideRangeLower => RangesOf(model.Result).SideLower.Span,
        Numbers.SideRangeUpper => RangesOf(model.Result).SideUpper.Span,
        Numbers.Repair => RepairOf(model.Result),
        _ => throw Unknown((int)which),
    };

    public static ReadOnlySpan<int> Of(ModelState model, Integers which) => which switch
    {
        Integers.ColumnStarts => model.Program.ColumnStarts,
        Integers.RowIndices => model.Program.RowIndices,
        Integers.ColumnBasis => Codes(BasisOf(model.Result).Columns),
        Integers.RowBasis => Codes(BasisOf(model.Result).Rows),
        Integers.ColumnConflict => SidesIn(ConflictOf(model.Result).Columns, model.Program.ColumnCount),
        Integers.RowConflict => SidesIn(ConflictOf(model.Result).Rows, model.Program.RowCount),
        Integers.ColumnStartBasis => Codes(model.StartBasis.Columns),
        Integers.RowStartBasis => Codes(model.StartBasis.Rows),
        _ => throw Unknown((int)which),
    };

    public static string Of(ModelState model, Texts which) => which switch
    {
        Texts.Explanation => model.Result.Explanation,
        Texts.Warnings => string.Concat(model.Warnings.Select(warning => $"{warning}\n")),
        Texts.ColumnNames => string.Concat(model.Program.ColumnNames.Select(name => $"{name}\0")),
        Texts.RowNames => string.Concat(model.Program.RowNames.Select(name => $"{name}\0")),
        Texts.ResultJson => JsonOf(model.Result.WriteJson),
        Texts.Certificate => JsonOf((model.Result.Certificate ?? throw Lacks(model.Result, "certificate")).Write),
        Texts.ResultWarnings => string.Concat(model.Result.Warnings.Select(warning => $"{warning}\n")),
        _ => throw Unknown((int)which),
    };

    public static Conflict ConflictOf(SolveResult result) => result.Conflict ?? throw Lacks(result, "conflict");

    /// <summary>Writes a <c>plp_basis_status</c> for each item of the array.</summary>
    public static void WriteCodes(ReadOnlySpan<BasisStatus> statuses, Span<int> codes)
    {
        for (int k = 0; k < codes.Length; k++)
            codes[k] = (int)statuses[k];
    }

    private static int[] Codes(ReadOnlySpan<BasisStatus> statuses)
    {
        var codes = new int[statuses.Length];
        WriteCodes(statuses, codes);
        return codes;
    }

    private static double[] RepairOf(SolveResult result)
    {
        var changes = new double[result.Model.RowCount];
        foreach (var change in ConflictOf(result).Repair ?? throw Lacks(result, "repair"))
            changes[change.Row] = change.Change;
        return changes;
    }

    private static string JsonOf(Action<Stream> write)
    {
        using var json = new MemoryStream();
        write(json);
        return Encoding.UTF8.GetString(json.ToArray());
    }

    private static SolveResult WithPoint(SolveResult result) =>
        result.Objective is null ? throw Lacks(result, "point") : result;

    private static Basis BasisOf(SolveResult result) => result.Basis ?? throw Lacks(result, "basis");

    private static SensitivityRanges RangesOf(SolveResult result) =>
        result.Ranging ?? throw Lacks(result, "ranges, which need a basis and the option 'ranging'");

    /// <summary>The <c>plp_side</c> bits of each row or column.</summary>
    private static int[] SidesIn(IReadOnlyList<ConflictMember> members, int count)
    {
        var sides = new int[count];
        foreach (var member in members)
            sides[member.Index] |= member.Side == BoundSide.Lower ? 1 : 2;
        return sides;
    }

    private static Refusal Lacks(SolveResult result, string part) =>
        new(Code.Absent, $"the solve ended as {result.Status.Word()}, with no {part}");

    private static Refusal Unknown(int which) => Refusal.Argument($"which cannot be {which}");
}
