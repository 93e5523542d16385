using System.Runtime.InteropServices;
using ParallelLp.Core.Presolve.Editing;

namespace ParallelLp.Core.Presolve.Undo;

/// <summary>The steps that undo presolve, packed in flat arrays with the rows and columns that they need.</summary>
internal sealed class UndoLog
{
    private readonly List<Record> records = [];
    private readonly List<byte> steps = [];
    private readonly List<int> indices = [];
    private readonly List<double> values = [];

    private delegate void Replay(ReadOnlySpan<byte> step, Restoration point, Line row, Line column);

    public void Add<TStep>(TStep step, Line row = default, Line column = default)
        where TStep : unmanaged, IUndoStep
    {
        var bytes = MemoryMarshal.AsBytes(new ReadOnlySpan<TStep>(in step));
        records.Add(new Record(Unpack<TStep>, bytes.Length, row.Count, column.Count));
        steps.AddRange(bytes);
        indices.AddRange(row.Index);
        values.AddRange(row.Value);
        indices.AddRange(column.Index);
        values.AddRange(column.Value);
    }

    /// <summary>Takes every step, the latest first. The log does not change, so this may be repeated.</summary>
    public void UndoAll(Restoration point)
    {
        ReadOnlySpan<byte> stepsLeft = CollectionsMarshal.AsSpan(steps);
        ReadOnlySpan<int> indicesLeft = CollectionsMarshal.AsSpan(indices);
        ReadOnlySpan<double> valuesLeft = CollectionsMarshal.AsSpan(values);
        for (int k = records.Count - 1; k >= 0; k--)
        {
            var (replay, bytes, rowCount, columnCount) = records[k];
            var column = new Line(Pop(ref indicesLeft, columnCount), Pop(ref valuesLeft, columnCount));
            var row = new Line(Pop(ref indicesLeft, rowCount), Pop(ref valuesLeft, rowCount));
            replay(Pop(ref stepsLeft, bytes), point, row, column);
        }
    }

    private static void Unpack<TStep>(ReadOnlySpan<byte> step, Restoration point, Line row, Line column)
        where TStep : unmanaged, IUndoStep => MemoryMarshal.Read<TStep>(step).Undo(point, row, column);

    private static ReadOnlySpan<T> Pop<T>(scoped ref ReadOnlySpan<T> items, int count)
    {
        var top = items[^count..];
        items = items[..^count];
        return top;
    }

    private readonly record struct Record(Replay Replay, int Bytes, int RowCount, int ColumnCount);
}
