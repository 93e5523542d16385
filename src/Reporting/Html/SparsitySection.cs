using ParallelLp.Core.Sparse;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Graphs;
using ParallelLp.Ordering.Primitives;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.Reporting.Html.Pictures;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Reporting.Html;

/// <summary>The pictures of A, of the ordered matrix, and of L in the colours of the ranks that own it.</summary>
internal static class SparsitySection
{
    /// <summary>A thinner matrix is stretched to this share of the frame, so that its pattern can be seen.</summary>
    private const double Thinnest = 0.4;

    /// <summary>A model that stayed on the ranks is null, and has no picture.</summary>
    public static Markup Render(Model? model, Analysis? analysis, int ranks)
    {
        if (model?.NonzeroCount == 0)
            return Markup.Empty;
        var written = model is null ? Markup.Empty : Written(model.Written.Matrix);
        if (analysis is not { Graph: { } graph, Elimination: { } elimination, Symbolic: { } symbolic })
            return model is null ? Markup.Empty : Blocks.Section("Sparsity", written);
        var factor = analysis.Factor;
        return Blocks.Section("Sparsity", written, Ordered(graph, elimination, factor), Lower(symbolic, factor, ranks));
    }

    private static Markup Written(SparseMatrix matrix)
    {
        var raster = new Raster(Raster.Side(matrix.Columns), Raster.Side(matrix.Rows));
        for (int column = 0; column < matrix.Columns; column++)
        {
            int x = Raster.Pixel(column, matrix.Columns);
            foreach (int row in matrix.Indices(column))
                raster.Add(x, Raster.Pixel(row, matrix.Rows));
        }
        string caption = $"{matrix.Rows:N0} × {matrix.Columns:N0}, {Units.Count(matrix.Nonzeros, "nonzero")}.";
        return Blocks.Card("A, as written", caption, Picture("A", raster, matrix.Columns, matrix.Rows));
    }

    private static Markup Ordered(Graph graph, Elimination elimination, FactorSummary factor)
    {
        int order = graph.Vertices;
        var raster = new Raster(Raster.Side(order), Raster.Side(order));
        int[] pixel = Array.ConvertAll(Permutation.Inverse(elimination.Order), place => Raster.Pixel(place, order));
        for (int vertex = 0; vertex < order; vertex++)
        {
            raster.Add(pixel[vertex], pixel[vertex]);
            foreach (int neighbour in graph.Neighbours(vertex))
                raster.Add(pixel[vertex], pixel[neighbour]);
        }
        string caption = $"Order {order:N0}: {factor.System} system, {factor.Ordering}.";
        return Blocks.Card("The ordered matrix", caption, Picture("the ordered matrix", raster, order, order));
    }

    private static Markup Lower(SymbolicFactor symbolic, FactorSummary factor, int ranks)
    {
        int side = Raster.Side(symbolic.Form.Order);
        int[] owner = FactorPicture.Draw(symbolic, ranks, side).Owner;
        var raster = new Raster(side, side);
        for (int k = 0; k < owner.Length; k++)
        {
            if (owner[k] >= 0)
                raster.Add(k % side, k / side, owner[k]);
        }

        var keys = Enumerable.Range(0, Math.Min(ranks, Palette.Count)).Select(rank => Key(rank, ranks));
        string caption = $"{Units.Count(factor.Nonzeros, "nonzero")}, as stored on {Units.Count(ranks, "rank")}.";
        return Blocks.Card("The factor L", caption, $"{Picture("L", raster, side, side)}{Blocks.Legend(keys)}");
    }

    private static (string Name, string Colour) Key(int rank, int ranks) =>
        ($"rank {rank}{(rank + Palette.Count < ranks ? $", {rank + Palette.Count}…" : "")}", Palette.OfRank(rank));

    private static Markup Picture(string subject, Raster raster, int columns, int rows)
    {
        int longer = Math.Max(columns, rows);
        double Percent(int length) => 100 * Math.Max(Thinnest, (double)length / longer);
        return $"""
            <div class="picture"><img class="{(longer < Raster.LongestSide ? "coarse" : "")}"
            style="width:{Percent(columns)}%;height:{Percent(rows)}%" alt="Where {subject} has nonzeros"
            src="{Markup.Trusted(raster.ToDataUri())}"></div>
            """;
    }
}
