using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky;

/// <summary>L in its final order on a square of pixels, with the rank that stores each part.</summary>
internal sealed class FactorPicture
{
    private readonly int[] pixelOfPlace;

    private FactorPicture(SymbolicFactor symbolic, int pixels)
    {
        Size = Math.Min(pixels, symbolic.Form.Order);
        Owner = new int[Size * Size];
        Array.Fill(Owner, -1);
        var nodeAt = symbolic.Numbering.NodeAt;
        pixelOfPlace = new int[nodeAt.Length];
        for (int place = 0, before = 0; place < nodeAt.Length; before += nodeAt[place++] < 0 ? 0 : 1)
            pixelOfPlace[place] = (int)((long)(nodeAt[place] < 0 ? before - 1 : before) * Size / symbolic.Order);
    }

    /// <summary>The pixels along a side, which are never more than the order of L.</summary>
    public int Size { get; }

    /// <summary>Row by row, a rank that stores an entry within each pixel, or −1 where L has none.</summary>
    public int[] Owner { get; }

    public static FactorPicture Draw(SymbolicFactor symbolic, int ranks, int pixels)
    {
        var (picture, map) = (new FactorPicture(symbolic, pixels), new RankMap(symbolic, ranks));
        for (int rank = 0; rank < map.ActiveRanks; rank++)
            picture.DrawSubtrees(map, rank);
        picture.DrawTop(map.Top, symbolic.Numbering.FirstSlot);
        return picture;
    }

    private void DrawSubtrees(RankMap map, int rank)
    {
        var firstPlace = map.Symbolic.Numbering.FirstPlace;
        for (int front = map.FrontsOf(rank).Start.Value; front < map.FrontsOf(rank).End.Value; front++)
        {
            var (first, last) = (firstPlace[front], firstPlace[front + 1] - 1);
            if (last < first)
                continue;
            for (int place = first; place <= last; place++)
                DrawRow(place, first, place, rank);
            foreach (int place in map.Symbolic.Rows[front])
                DrawRow(place, first, last, rank);
        }
    }

    private void DrawTop(TopMap map, int firstSlot)
    {
        foreach (var panel in map.Top.Panels)
        {
            int first = firstSlot + panel.Slot, last = first + panel.Width - 1, column = map.ColumnOf[panel.Stage];
            for (int place = first; place <= last; place++)
                DrawRow(place, first, place, map.Grid.DiagonalOwner(column));
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
            {
                int owner = map.Grid.Rank(map.RowOf(map.Top.StageOf(block)), column);
                foreach (int slot in map.Top.Rows.AsSpan(map.Top.Blocks[block].Start, map.Top.Blocks[block].Count))
                    DrawRow(firstSlot + slot, first, last, owner);
            }
        }
    }

    private void DrawRow(int row, int first, int last, int rank) =>
        Owner.AsSpan(pixelOfPlace[row] * Size)[pixelOfPlace[first]..(pixelOfPlace[last] + 1)].Fill(rank);
}
