using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Kernels;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// Cuts the top fronts into panels, and orders the panels by their height in the tree. Panels of one level are
/// independent, so the small ones among them share stages.
/// </summary>
internal sealed class TopBuilder
{
    private const int MostSlotsInStage = 512;

    private readonly FrontTree tree;
    private readonly bool[] isTop;
    private readonly List<(int Front, int Width, int Height)> pieces = [];
    private readonly List<Stage> stages = [];
    private readonly int[] firstPiece;
    private readonly int[] panelOfPiece;
    private readonly Panel[] panels;

    public TopBuilder(FrontTree tree, bool[] isTop, Granularity grain)
    {
        (this.tree, this.isTop) = (tree, isTop);
        firstPiece = new int[tree.Count + 1];
        var levels = CutFronts(grain);
        (panelOfPiece, panels) = (new int[pieces.Count], new Panel[pieces.Count]);

        var regionOf = Regions.Find(tree, isTop);
        long entries = 0;
        int next = 0;
        foreach (int piece in new Buckets([.. levels], pieces.Count).Items)
        {
            var (front, width, height) = pieces[piece];
            entries += (long)width * height;
            if (next == 0 || stages[^1].Level != levels[piece] || stages[^1].Region != regionOf[front]
                || entries > grain.StageEntries || Slots - panels[stages[^1].FirstPanel].Slot >= MostSlotsInStage)
            {
                stages.Add(new Stage(next, next, levels[piece], regionOf[front]));
                entries = (long)width * height;
            }
            panelOfPiece[piece] = next;
            panels[next++] = new Panel(Slots, width, stages.Count - 1, 0, 0);
            stages[^1] = stages[^1] with { EndPanel = next };
            Slots += Strips.Pad(width);
        }
    }

    public int Slots { get; }

    /// <summary>The slot of a front's pivot. All but the last of a front's panels have one width.</summary>
    public int SlotOf(int front, int pivot)
    {
        var (piece, column) = Math.DivRem(pivot, pieces[firstPiece[front]].Width);
        return panels[panelOfPiece[firstPiece[front] + piece]].Slot + column;
    }

    /// <param name="slotsBelow">The slots of the rows of a front's update matrix, ascending.</param>
    /// <param name="sign">The sign of each slot.</param>
    public TopStructure Build(Func<int, IEnumerable<int>> slotsBelow, double[] sign)
    {
        var (blocks, rows) = (new List<Block>(), new List<int>());
        var starts = Array.ConvertAll(panels, panel => panel.Slot);
        for (int front = 0; front < tree.Count; front++)
        {
            if (!isTop[front])
                continue;
            int firstBlock = blocks.Count;
            var own = panelOfPiece.AsSpan(firstPiece[front]..firstPiece[front + 1]);
            foreach (int later in own[1..])
            {
                blocks.Add(new Block(later, rows.Count, panels[later].PaddedWidth, IsOwnFront: true));
                rows.AddRange(Enumerable.Range(panels[later].Slot, panels[later].PaddedWidth));
            }
            AddBlocks(slotsBelow(front), starts, blocks, rows);
            foreach (int panel in own)
                panels[panel] = panels[panel] with { FirstBlock = firstBlock++, EndBlock = blocks.Count };
        }
        return new TopStructure(panels, [.. stages], [.. blocks], [.. rows], sign);
    }

    private void AddBlocks(IEnumerable<int> slots, int[] starts, List<Block> blocks, List<int> rows)
    {
        int end = 0;
        foreach (int slot in slots)
        {
            if (slot >= end)
            {
                int found = Array.BinarySearch(starts, slot), panel = found >= 0 ? found : ~found - 1;
                blocks.Add(new Block(panel, rows.Count, 0, IsOwnFront: false));
                end = panels[panel].Slot + panels[panel].Width;
            }
            blocks[^1] = blocks[^1] with { Count = blocks[^1].Count + 1 };
            rows.Add(slot);
        }
    }

    /// <summary>Returns the level of each piece.</summary>
    private List<int> CutFronts(Granularity grain)
    {
        var levels = new List<int>();
        var nextLevel = new int[tree.Count];
        for (int front = 0; front < tree.Count; firstPiece[++front] = pieces.Count)
        {
            if (!isTop[front])
                continue;
            int pivots = tree.Pivots[front], widest = grain.PanelWidth(pivots, tree.Rows[front]);
            int count = (pivots + widest - 1) / widest, width = Strips.Pad((pivots + count - 1) / count);
            for (int first = 0; first < pivots; first += width)
            {
                pieces.Add((front, Math.Min(width, pivots - first), tree.Order(front) - first));
                levels.Add(nextLevel[front]++);
            }
            if (tree.Parent[front] is >= 0 and int parent)
                nextLevel[parent] = Math.Max(nextLevel[parent], nextLevel[front]);
        }
        return levels;
    }
}
