using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Matlab;

/// <summary>The blocks of rows that a file gives, one under another.</summary>
internal sealed class MatRows
{
    private readonly MatScope scope;
    private readonly ReadContext context;

    public MatRows(MatScope scope, MatLayout layout, ReadContext context)
    {
        (this.scope, this.context) = (scope, context);
        Blocks = [.. layout.Blocks.Where(block => scope.Has(block.Matrix) || scope.Has(block.Side)
            || scope.Has(block.LowerSide)).Select(block => (block, scope.Matrix(block.Matrix)))];
        if (Blocks is [({ Stem: "ineq" } one, _), ({ Stem: "ineq" } other, _), ..])
            throw scope.Error(one.Matrix, $"and {scope.Quote(other.Matrix)} both give the inequalities; keep one");
        Columns = Limited(Blocks.Length > 0 ? Blocks[0].Matrix.Columns : scope.Matrix(layout.Cost).Length, "columns");
        Count = Limited(Blocks.Sum(each => (long)each.Matrix.Rows), "rows");
        foreach (var (block, matrix) in Blocks)
            Check(block, matrix);
    }

    public (MatBlock Block, MatMatrix Matrix)[] Blocks { get; }

    public int Count { get; }

    public int Columns { get; }

    public (double[] Lower, double[] Upper) Sides()
    {
        List<double> lower = [], upper = [];
        foreach (var (block, matrix) in Blocks)
        {
            double[] sides = scope.Vector(block.Side, matrix.Rows, block.DefaultSide ?? 0);
            double[] lowerSides = scope.Vector(block.LowerSide, matrix.Rows, double.NegativeInfinity);
            string? letters = scope.Has(block.Kinds) ? scope.Letters(block.Kinds, matrix.Rows) : null;
            for (int row = 0; row < matrix.Rows; row++)
            {
                var (least, most) = SidesOf(letters is null ? block.Kind : KindOf(block, letters[row]), sides[row]);
                if (Bound.AreImpossible(least, most))
                    throw scope.Error(block.Side, $"holds {sides[row]}, which no row can meet");
                lower.Add(Math.Max(least, Bound.Of(lowerSides[row])));
                upper.Add(most);
                if (Bound.AreImpossible(lower[^1], most))
                    throw scope.Error(block.LowerSide, $"holds {lowerSides[row]}, which no row can meet");
            }
        }
        return ([.. lower], [.. upper]);
    }

    public SparseMatrix Stacked()
    {
        var stacked = new MatrixBuilder();
        for (int column = 0; column < Columns; column++)
        {
            stacked.Open(column);
            int rowsAbove = 0;
            foreach (var (_, matrix) in Blocks)
            {
                for (int entry = matrix.Start(column); entry < matrix.Start(column + 1); entry++)
                {
                    if (matrix.Values[entry] != 0)
                        stacked.Add(rowsAbove + matrix.RowOf(entry), matrix.Values[entry]);
                }
                rowsAbove += matrix.Rows;
            }
            if (stacked.Count > context.Limits.Entries)
                throw context.TooMany("entries", context.Limits.Entries);
        }
        return stacked.Build(Count, Columns);
    }

    private static (double Lower, double Upper) SidesOf(RowKind kind, double given) => (kind, Bound.Of(given)) switch
    {
        (RowKind.Equal, var side) => (side, side),
        (RowKind.AtMost, var side) => (double.NegativeInfinity, side),
        (RowKind.AtLeast, var side) => (side, double.PositiveInfinity),
        (RowKind.WithinMagnitude, var side) => (0 - side, side),
        _ => (double.NegativeInfinity, double.PositiveInfinity),
    };

    private RowKind KindOf(MatBlock block, char letter) => block.Letters.IndexOf(letter) is >= 0 and int kind
        ? (RowKind)kind
        : throw scope.Error(block.Kinds, $"holds {Quoted.Of($"{letter}")}, which is none of {block.Letters}");

    private void Check(MatBlock block, MatMatrix matrix)
    {
        if (!scope.Has(block.Side) && block.DefaultSide is null)
            throw scope.Error(block.Matrix, $"needs its right-hand side {scope.Quote(block.Side)}");
        if (matrix.Rows == 0)
            throw scope.Error(block.Side, $"needs its matrix {scope.Quote(block.Matrix)}");
        if (matrix.Columns != Columns)
        {
            throw scope.Error(
                block.Matrix, $"has {matrix.Columns} columns, but {scope.Quote(Blocks[0].Block.Matrix)} has {Columns}");
        }
        scope.RequireFinite(block.Matrix, matrix.Values);
    }

    private int Limited(long count, string things) => count <= context.Limits.RowsOrColumns
        ? (int)count
        : throw context.TooMany(things, context.Limits.RowsOrColumns);
}
