using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Presolve.Search;
using ParallelLp.Core.Presolve.Undo;

namespace ParallelLp.Core.Presolve.Rules;

/// <summary>
/// Let column k be λ times column j, so that zₖ − λ·zⱼ = cₖ − λ·cⱼ. If that is zero, xⱼ + λ·xₖ becomes one variable,
/// which joins the halves of a split free variable. If not, the sign of one reduced cost may settle the other's, and
/// that column is fixed. Undo of a merge: any split within the bounds will do, since all cost the same. A basis takes
/// that of <see cref="MergedPair"/>.
/// </summary>
internal sealed class ParallelColumns() : SweepRule("parallel columns")
{
    /// <summary>A column is compared with this many of its kind, so that a large family costs linear time.</summary>
    private const int MostComparisons = 8;

    private readonly ParallelLines lines = new();

    public override void Sweep(WorkingProgram program)
    {
        var matrix = program.Matrix;
        lines.Start(matrix.ColumnsLeft);
        for (int column = 0; column < program.Columns; column++)
        {
            if (program.OwnsColumn(column))
                lines.Add(column, matrix.Column(column));
        }
        foreach (var family in lines.Families())
            Thin(program, family);
    }

    /// <summary>Compares each column with the latest survivors, which gather at the front of the family.</summary>
    private static void Thin(WorkingProgram program, List<int> family)
    {
        var matrix = program.Matrix;
        for (int next = 1, survivors = 1; next < family.Count; next++)
        {
            int column = family[next], oldest = Math.Max(survivors - MostComparisons, 0);
            for (int k = survivors - 1; k >= oldest && matrix.HasColumn(column); k--)
            {
                if (ParallelLines.Ratio(matrix.Column(column), matrix.Column(family[k])) is not 0 and var ratio)
                    Compare(program, family[k], column, ratio);
                if (!matrix.HasColumn(family[k]))
                    family[k] = family[--survivors];
            }
            if (matrix.HasColumn(column))
                family[survivors++] = column;
        }
    }

    private static void Compare(WorkingProgram program, int j, int k, double ratio)
    {
        double extraCost = Tolerances.Sum(program.Cost(k), -ratio * program.Cost(j));
        if (extraCost == 0)
            Merge(program, j, k, ratio);
        else if (!TryFix(program, k, extraCost, j, ratio))
            TryFix(program, j, -extraCost / ratio, k, 1 / ratio);
    }

    /// <summary>Fixes a column whose work the other can do more cheaply, and without limit.</summary>
    private static bool TryFix(WorkingProgram program, int column, double extraCost, int other, double ratio)
    {
        double bound = program.Bounds(column).Toward(-extraCost);
        if (double.IsInfinity(bound) || double.IsFinite(program.Bounds(other).Toward(extraCost * ratio)))
            return false;
        FixedColumn.Fix(program, column, bound);
        return true;
    }

    private static void Merge(WorkingProgram program, int kept, int multiple, double ratio)
    {
        var pair = new MergedPair(MergedPair.Part.Of(program, kept), MergedPair.Part.Of(program, multiple), ratio);
        program.Log.Add(new Step(kept, multiple, pair));
        program.RemoveColumn(multiple);
        program.SetBounds(kept, pair.First.Bounds + ratio * pair.Second.Bounds);
        if (program.Bounds(kept).IsFree)
            program.SetFreeRest(kept, pair.First.Rest + ratio * pair.Second.Rest);
    }

    private readonly record struct Step(int Kept, int Multiple, MergedPair Pair) : IUndoStep
    {
        public void Undo(Restoration point, Line row, Line column) =>
            Split(point, Pair.First.Bounds, Pair.Second.Bounds);

        public void UndoRay(RayRestoration ray, Line row, Line column) =>
            Split(ray, Pair.First.Bounds.Directions, Pair.Second.Bounds.Directions);

        public void UndoBasis(BasisRestoration vertex, Line row, Line column)
        {
            var (kept, multiple) = Pair.Split(vertex.ColumnStatus[Kept], vertex.Value[Kept], vertex.ReducedCost[Kept]);
            (vertex.Value[Kept], vertex.ColumnStatus[Kept]) = kept;
            (vertex.Value[Multiple], vertex.ColumnStatus[Multiple]) = multiple;
            vertex.ReducedCost[Multiple] = Pair.Ratio * vertex.ReducedCost[Kept];
        }

        public void Redo(Restoration point, Line row, Line column) =>
            point.Value[Kept] += Pair.Ratio * point.Value[Multiple];

        private void Split(Restoration point, Interval keptBounds, Interval multipleBounds)
        {
            double sum = point.Value[Kept];
            var allowed = new Interval(sum - keptBounds.Upper, sum - keptBounds.Lower) / Pair.Ratio;
            point.Value[Multiple] = multipleBounds.Clamp(allowed.Clamp(0));
            point.Value[Kept] = keptBounds.Clamp(sum - Pair.Ratio * point.Value[Multiple]);
            point.ReducedCost[Multiple] = Pair.Ratio * point.ReducedCost[Kept];
        }
    }
}
