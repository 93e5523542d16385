using System.Globalization;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>What a basis file has said so far of the columns, or of the rows.</summary>
internal sealed class BasisStatuses(string kind, BasisNames names, double[] lower, double[] upper)
{
    /// <summary>How Clp, SoPlex, HiGHS and Gurobi name and number the rows that have no label.</summary>
    private static readonly (string Stem, int First)[] RowStems = [("cons", 0), ("C", 1), ("HiGHS_R", 0), ("R", 0)];

    public string Kind => kind;

    public BasisStatus?[] Given { get; } = new BasisStatus?[lower.Length];

    public static BasisStatuses OfColumns(Model model) =>
        new("column", new(model.ColumnTable), model.Written.Lower, model.Written.Upper);

    public static BasisStatuses OfRows(Model model) =>
        new("row", new(model.RowTable), model.Written.RowLower, model.Written.RowUpper);

    /// <summary>A row or column that the file has left out is as in the basis of all the rows.</summary>
    public static Basis Finish(BasisStatuses columns, BasisStatuses rows) => new(
        [.. columns.Given.Select((status, column) => status ?? columns.AtBound(column, atUpper: false))],
        [.. rows.Given.Select(status => status ?? BasisStatus.Basic)]);

    public bool HasWithBlank(ReadOnlySpan<byte> name) => name.Contains((byte)' ') && names.IndexOf(name) >= 0;

    /// <summary>The index of a name, or −1. A row that had no label is also known by other solvers' names.</summary>
    public int IndexOf(ReadOnlySpan<byte> name) =>
        names.IndexOf(name) is var index && (index >= 0 || kind != "row") ? index : Unlabelled(FileText.Decode(name));

    /// <summary>
    /// The bound that was asked for if it is finite, or else the other. This also reads a file that speaks of a
    /// row's slack and not of its activity, and so has XL for a ≤ row that binds.
    /// </summary>
    public BasisStatus AtBound(int index, bool atUpper) =>
        (double.IsFinite(lower[index]), double.IsFinite(upper[index])) switch
        {
            (true, true) => atUpper ? BasisStatus.AtUpper : BasisStatus.AtLower,
            (true, false) => BasisStatus.AtLower,
            (false, true) => BasisStatus.AtUpper,
            _ => BasisStatus.Zero,
        };

    private int Unlabelled(string name)
    {
        foreach (var (stem, first) in RowStems)
        {
            if (name.StartsWith(stem, StringComparison.Ordinal)
                && int.TryParse(name.AsSpan(stem.Length), NumberStyles.None, null, out int number)
                && number - first is var row && (uint)row < (uint)Given.Length
                && names.Written[row].TrimEnd('_') == $"c{row + 1}")
            {
                return row;
            }
        }
        return -1;
    }
}
