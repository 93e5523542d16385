using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Mapping;

/// <summary>
/// What a task of the top costs: flops at the kernel's full rate, and cycles of other work beside them.
/// </summary>
internal readonly record struct TileCost(double Flops, double Cycles)
{
    /// <summary>The cycles that a block costs in one triangular solve, beside reading its entries.</summary>
    public const double PerSolvedBlock = 50;

    /// <summary>The shares of the kernel's rate that a diagonal block, a TRSM and an update reach.</summary>
    private const double DiagonalEfficiency = 0.25, PanelEfficiency = 0.45, UpdateEfficiency = 0.85;

    /// <summary>The cycles of packing an entry, of scattering one, of starting on a block, and for a pivot.</summary>
    private const double PerPacked = 0.6, PerScattered = 0.6, PerBlock = 300, PerPivot = 100;

    /// <summary>The update of a diagonal block costs what that of this share of its rows would in a slab.</summary>
    private const double TriangleShare = 0.6;

    /// <summary>The whole cost, in the cycles of <see cref="FrontCost"/>.</summary>
    public double Total => Flops / FrontCost.FlopsPerCycle + Cycles;

    public static TileCost OfDiagonal(in Panel panel) =>
        new(FrontCost.Flops(panel.Width, 0) / DiagonalEfficiency, PerPivot * panel.Width);

    /// <summary>The triangular solve of so many entries of panels of the given width.</summary>
    public static TileCost OfPanelSolve(double width, double entries) => new(width * entries / PanelEfficiency, 0);

    /// <summary>The update by a source panel of so many rows of the columns that one of its blocks names.</summary>
    public static TileCost OfUpdate(in Panel source, in Block block, double rows)
    {
        double columns = block.Count, scattered = block.IsOwnFront ? 0 : rows * columns;
        return new(
            2 * rows * columns * source.Width / UpdateEfficiency,
            PerBlock + PerPacked * (columns + rows) * source.Width + PerScattered * scattered);
    }

    public static TileCost OfDiagonalUpdate(in Panel source, in Block block) =>
        OfUpdate(source, block, TriangleShare * block.Count);
}
