using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Lp;

/// <summary>
/// The constraints of an LP file as they are read. Counting from 1, row k is named ck if it has no label, and has _k
/// added if an earlier row has the same one.
/// </summary>
internal sealed class LpRows(ReadContext context, int expectedEntries)
{
    private readonly MatrixBuilder entries = new(expectedEntries)
    {
        Summed = (column, row, first, second) => context.Lost.AddSum(row, column, first, second),
    };

    private readonly NameTable labels = new();

    /// <summary>For each row, its place among the labels, or −1.</summary>
    private readonly GrowingArray<int> labelOf = new();

    /// <summary>The line of each row whose label an earlier row has.</summary>
    private readonly Dictionary<int, long> repeats = [];

    public GrowingArray<double> Lower { get; } = new();

    public GrowingArray<double> Upper { get; } = new();

    /// <summary>Whether every row has a label, and no two have the same.</summary>
    public bool HaveOwnLabels => labels.Count == labelOf.Count;

    public void Open(ReadOnlySpan<byte> label)
    {
        int known = labels.Count, place = label.IsEmpty ? -1 : context.Intern(labels, label, "rows");
        if (place >= 0 && place < known)
            repeats[labelOf.Count] = context.Line;
        if (labelOf.Count >= context.Limits.RowsOrColumns)
            throw context.TooMany("rows", context.Limits.RowsOrColumns);
        entries.Open(labelOf.Count);
        labelOf.Add(place);
    }

    /// <summary>Returns false if the open row already had a term in this column.</summary>
    public bool Add(int column, WrittenNumber coefficient)
    {
        if (entries.Count >= context.Limits.Entries)
            throw context.TooMany("entries", context.Limits.Entries);
        context.Lost.AddTerm(labelOf.Count - 1, column, coefficient);
        return entries.Add(column, coefficient.Value);
    }

    public void Close(WrittenNumber lower, WrittenNumber upper, long line)
    {
        if (Bound.AreImpossible(lower.Value, upper.Value))
            throw context.ErrorAt(line, "the constraint has an infinite side that no value can meet");
        context.Lost.SetSides(Lower.Count, lower, upper);
        Lower.Add(lower.Value);
        Upper.Add(upper.Value);
    }

    public SparseMatrix Transposed(int columns) => entries.Build(columns, labelOf.Count);

    public NameTable Names()
    {
        if (HaveOwnLabels)
            return labels;
        var names = new NameTable(labelOf.Count);
        for (int row = 0; row < labelOf.Count; row++)
            context.Intern(names, NameOf(row), "rows");
        return names;
    }

    private ReadOnlySpan<byte> NameOf(int row)
    {
        if (labelOf[row] < 0)
            return Unused([], $"c{row + 1}");
        var label = labels.Bytes(labelOf[row]);
        if (!repeats.TryGetValue(row, out long line))
            return label;
        byte[] name = Unused(label, $"_{row + 1}");
        context.Warn($"two rows are labelled {Quoted.Of(label)}; both are kept, this one as {Quoted.Of(name)}", line);
        return name;
    }

    /// <summary>No two made-up names agree, since the last number in each is that of its row.</summary>
    private byte[] Unused(ReadOnlySpan<byte> stem, string ending)
    {
        byte[] name = [.. stem, .. System.Text.Encoding.ASCII.GetBytes(ending)];
        while (labels.IndexOf(name) >= 0)
            name = [.. name, (byte)'_'];
        return name;
    }
}
