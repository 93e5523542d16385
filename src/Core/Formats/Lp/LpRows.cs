using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Core.Formats.Lp;

/// <summary>
/// The constraints of an LP file as they are read. Row k without a label is named ck, counting from 1.
/// </summary>
internal sealed class LpRows(ReadContext context, int expectedEntries)
{
    private readonly MatrixBuilder entries = new(expectedEntries);
    private readonly NameTable labels = new();

    /// <summary>For each row, its place among the labels, or −1.</summary>
    private readonly GrowingArray<int> labelOf = new();

    public GrowingArray<double> Lower { get; } = new();

    public GrowingArray<double> Upper { get; } = new();

    public void Open(ReadOnlySpan<byte> label)
    {
        int next = labels.Count;
        if (!label.IsEmpty && context.Intern(labels, label, "rows") != next)
            throw context.Error($"two rows are named {Quoted.Of(label)}");
        if (labelOf.Count >= context.Limits.RowsOrColumns)
            throw context.TooMany("rows", context.Limits.RowsOrColumns);
        entries.Open(labelOf.Count);
        labelOf.Add(label.IsEmpty ? -1 : next);
    }

    /// <summary>Returns false if the open row already had a term in this column.</summary>
    public bool Add(int column, double coefficient) => entries.Count < context.Limits.Entries
        ? entries.Add(column, coefficient)
        : throw context.TooMany("entries", context.Limits.Entries);

    public void Close(double lower, double upper, long line)
    {
        if (Bound.AreImpossible(lower, upper))
            throw context.ErrorAt(line, "the constraint has an infinite side that no value can meet");
        Lower.Add(lower);
        Upper.Add(upper);
    }

    public SparseMatrix Matrix(int columns) => entries.Build(columns, labelOf.Count).Transposed;

    public NameTable Names()
    {
        if (labels.Count == labelOf.Count)
            return labels;
        var names = new NameTable(labelOf.Count);
        for (int row = 0; row < labelOf.Count; row++)
            context.Intern(names, labelOf[row] >= 0 ? labels.Bytes(labelOf[row]) : UnusedName(row), "rows");
        return names;
    }

    private byte[] UnusedName(int row)
    {
        string name = $"c{row + 1}";
        while (labels.IndexOf(name) >= 0)
            name += "_";
        return System.Text.Encoding.ASCII.GetBytes(name);
    }
}
