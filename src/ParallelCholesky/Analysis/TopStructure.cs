using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Kernels;

namespace ParallelLp.ParallelCholesky.Analysis;

/// <summary>
/// Consecutive pivot columns of one top front, from Slot on. The blocks below its diagonal block are FirstBlock to
/// EndBlock − 1.
/// </summary>
internal readonly record struct Panel(int Slot, int Width, int Stage, int FirstBlock, int EndBlock)
{
    public int PaddedWidth => Strips.Pad(Width);

    /// <summary>The entries that the given number of rows take in storage.</summary>
    public long Entries(int rows) => (long)Strips.Count(rows) * Strips.Stride(Width);
}

/// <summary>
/// A block column of the top, the unit that is mapped to a grid column, factored and sent: one large panel, or several
/// small independent ones of the same region and level. A level is a height in the tree of panels.
/// </summary>
internal readonly record struct Stage(int FirstPanel, int EndPanel, int Level, int Region);

/// <summary>The rows of a front that are pivots of one later panel.</summary>
/// <param name="Panel">That panel.</param>
/// <param name="Start">Where they start in the list of all rows.</param>
/// <param name="Count">How many they are.</param>
/// <param name="IsOwnFront">
/// Whether the panel is of the same front. The block then has all its slots, unused ones too.
/// </param>
internal readonly record struct Block(int Panel, int Start, int Count, bool IsOwnFront);

/// <summary>A block of a panel, seen from the later panel that it updates.</summary>
internal readonly record struct Contribution(int Panel, int Block);

/// <summary>
/// The supernodal structure of L above the subtrees, which every rank knows. A slot is a row or column number in the
/// top. Each panel starts at a multiple of eight, so a few slots stay unused, and hold zeros. The panels of one front
/// share its list of blocks.
/// </summary>
internal sealed class TopStructure
{
    private readonly Contribution[] incoming;
    private readonly int[] incomingStart;

    public TopStructure(Panel[] panels, Stage[] stages, Block[] blocks, int[] rows, double[] sign)
    {
        (Panels, Stages, Blocks, Rows, Sign) = (panels, stages, blocks, rows, sign);
        RegionCount = stages.Length == 0 ? 0 : stages.Max(stage => stage.Region) + 1;
        PanelOfStrip = new int[Slots / Strips.Rows];
        var contributions = new List<Contribution>();
        var targets = new List<int>();
        for (int index = 0; index < panels.Length; index++)
        {
            var panel = panels[index];
            WidestPanel = Math.Max(WidestPanel, panel.PaddedWidth);
            PanelOfStrip.AsSpan(panel.Slot / Strips.Rows, Strips.Count(panel.Width)).Fill(index);
            for (int block = panel.FirstBlock; block < panel.EndBlock; block++)
            {
                contributions.Add(new Contribution(index, block));
                targets.Add(StageOf(block));
            }
        }
        var byTarget = new Buckets([.. targets], stages.Length);
        (incoming, incomingStart) = (byTarget.Arrange<Contribution>([.. contributions]), byTarget.Start);
    }

    public Panel[] Panels { get; }

    public Stage[] Stages { get; }

    public Block[] Blocks { get; }

    /// <summary>The slots of the rows of each front below its first panel, ascending.</summary>
    public int[] Rows { get; }

    /// <summary>The sign of each slot's pivot.</summary>
    public double[] Sign { get; }

    public int Slots => Sign.Length;

    public int WidestPanel { get; }

    public int Levels => Stages.Length == 0 ? 0 : Stages[^1].Level + 1;

    public double Flops => Panels.Sum(panel => FrontCost.Flops(panel.Width, RowsBelow(panel)));

    public int RegionCount { get; }

    private int[] PanelOfStrip { get; }

    public int PanelOf(int slot) => PanelOfStrip[slot >> 3];

    /// <summary>The stage whose pivots are the rows of a block.</summary>
    public int StageOf(int block) => Panels[Blocks[block].Panel].Stage;

    public ReadOnlySpan<Panel> PanelsOf(int stage) => Panels.AsSpan(Stages[stage].FirstPanel..Stages[stage].EndPanel);

    public int RowsBelow(Panel panel) => panel.FirstBlock == panel.EndBlock
        ? 0
        : Blocks[panel.EndBlock - 1].Start + Blocks[panel.EndBlock - 1].Count - Blocks[panel.FirstBlock].Start;

    public (int First, int Count) SlotsOf(int stage)
    {
        var panels = PanelsOf(stage);
        return (panels[0].Slot, panels[^1].Slot + panels[^1].PaddedWidth - panels[0].Slot);
    }

    /// <summary>
    /// The blocks that update a stage, by source panel. Every sum follows this order, in the factor and in the solves.
    /// </summary>
    public ReadOnlySpan<Contribution> Incoming(int stage) =>
        incoming.AsSpan(incomingStart[stage]..incomingStart[stage + 1]);

    /// <summary>The entries of a stage's diagonal blocks.</summary>
    public long DiagonalEntries(int stage)
    {
        long entries = 0;
        foreach (var panel in PanelsOf(stage))
            entries += panel.Entries(panel.Width);
        return entries;
    }
}
