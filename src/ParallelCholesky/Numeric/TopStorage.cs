using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// One rank's tiles of L, and where it finds the slabs and diagonal blocks that others send it. An own stage is stored
/// as its diagonal blocks, if the rank has them, followed by its slab.
/// </summary>
internal sealed unsafe class TopStorage
{
    private readonly double*[] diagonals;
    private readonly double*[] slabs;
    private readonly double*[] crossingSlabs;
    private readonly long[] diagonalOffset;

    public TopStorage(TopMap map, int rank, Arena arena)
    {
        (Map, Top) = (map, map.Top);
        (Row, Column) = map.Grid.Place(rank);
        CrossingRow = map.Grid.RowOf(Column);
        Layout = new RowLayout(map, Row);
        CrossingLayout = HoldsDiagonals ? Layout : new RowLayout(map, CrossingRow);
        (diagonals, slabs) = (new double*[map.Stages], new double*[map.Stages]);
        crossingSlabs = HoldsDiagonals ? slabs : new double*[map.Stages];
        OwnStages = [.. Enumerable.Range(0, map.Stages).Where(Owns)];

        double* next = arena.Take<double>(OwnStages.Sum(stage => map.StoredEntries(stage, Row)));
        foreach (int stage in OwnStages)
        {
            diagonals[stage] = next;
            next += map.StoredEntries(stage, Row);
            slabs[stage] = next - map.SlabEntries(stage, Row);
        }
        diagonalOffset = new long[Top.Panels.Length];
        for (int panel = 1; panel < diagonalOffset.Length; panel++)
        {
            var before = Top.Panels[panel - 1];
            if (before.Stage == Top.Panels[panel].Stage)
                diagonalOffset[panel] = diagonalOffset[panel - 1] + before.Entries(before.Width);
        }
    }

    public TopMap Map { get; }

    public TopStructure Top { get; }

    public int Row { get; }

    public int Column { get; }

    /// <summary>The grid row whose slabs hold the rows that match this rank's columns.</summary>
    public int CrossingRow { get; }

    public bool HoldsDiagonals => Row == CrossingRow;

    public RowLayout Layout { get; }

    public RowLayout CrossingLayout { get; }

    public int[] OwnStages { get; }

    public bool Owns(int stage) => Map.ColumnOf[stage] == Column;

    /// <summary>The start of all that the rank stores of an own stage.</summary>
    public double* StartOf(int stage) => HoldsDiagonals ? diagonals[stage] : slabs[stage];

    public ref double* DiagonalsOf(int stage) => ref diagonals[stage];

    /// <summary>A slab of this rank's grid row or of the crossing one.</summary>
    public ref double* SlabOf(int stage, int row) => ref (row == Row ? slabs : crossingSlabs)[stage];

    public Strips Diagonal(int panel) =>
        Strips.Packed(diagonals[Top.Panels[panel].Stage] + diagonalOffset[panel], Top.Panels[panel].Width);

    public Strips Below(int panel) =>
        Strips.Packed(slabs[Top.Panels[panel].Stage] + Layout.Offset[panel], Top.Panels[panel].Width);

    public Strips Crossing(int panel) =>
        Strips.Packed(crossingSlabs[Top.Panels[panel].Stage] + CrossingLayout.Offset[panel], Top.Panels[panel].Width);

    /// <summary>
    /// Notes, for each slot of some rows of an own panel, how far its row lies from the start of the stage.
    /// </summary>
    public void MapRows(int panel, int from, int count, int* offsetOfSlot)
    {
        var below = Below(panel);
        double* start = StartOf(Top.Panels[panel].Stage);
        var slots = Layout.Slots.AsSpan(Layout.Start[Top.Panels[panel].FirstBlock] + from, count);
        for (int first = 0; first < slots.Length; first += Strips.Rows)
        {
            int offset = (int)(below.Row(from + first) - start);
            foreach (int slot in slots.Slice(first, Strips.Rows))
                offsetOfSlot[slot] = offset++;
        }
    }

    /// <summary>The same for the rows of its diagonal block.</summary>
    public void MapDiagonal(int panel, int* offsetOfSlot)
    {
        var (slot, width, stage, _, _) = Top.Panels[panel];
        var diagonal = Diagonal(panel);
        for (int row = 0; row < width; row++)
            offsetOfSlot[slot + row] = (int)(diagonal.Row(row) - diagonals[stage]);
    }

    /// <summary>
    /// The rows of a source panel, as a range of the layout's slots, that lie in a tile of the block's panel.
    /// </summary>
    public (int First, int End) RowsIn(in Tile tile, in Panel source, int block)
    {
        var target = Top.Panels[Top.Blocks[block].Panel];
        int start = Layout.Start[target.FirstBlock];
        int first = Layout.Start[block + 1], end = Layout.Start[source.EndBlock];
        int limit = tile.To < Layout.Height(target) ? Layout.Slots[start + tile.To] : Top.Slots;
        if (tile.From > 0)
            first = Integers.LowerBound(Layout.Slots, first, end, Layout.Slots[start + tile.From]);
        return (first, Integers.LowerBound(Layout.Slots, first, end, limit));
    }
}
