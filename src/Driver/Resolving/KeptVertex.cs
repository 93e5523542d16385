using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Resolving;

/// <summary>
/// An optimal vertex, with the products on which it was checked. Many edits leave it optimal: a bound that it does not
/// touch, a cut that it meets, a column that does not price out. Only the edited lines need a look to see that, and a
/// new column at zero or a new row with no dual changes none of the products.
/// </summary>
internal sealed record KeptVertex(LinearProgram Program, RoundedVertex Vertex, PointSums Sums)
{
    /// <summary>The share of its terms by which a sum over the rounded point can be wrong.</summary>
    private const double Blur = 2.3e-16;

    /// <summary>
    /// A limit may be passed by this share of itself, blur included. Anything more is for the simplex method to judge,
    /// which has twice the digits.
    /// </summary>
    private const double Tie = 1e-13;

    public Evidence.Optimum AsEvidence() => VertexEvidence.Of(Program, Vertex.Point, Vertex.Basis) with
    {
        ReducedCost = Vertex.ReducedCost,
        Sums = Sums,
    };

    /// <summary>Null unless the proof is of an optimal vertex.</summary>
    public static KeptVertex? Of(LinearProgram program, Judgement proof, MeasuredPoint? point) =>
        proof.Evidence is Evidence.OptimalBasis { Sums: { } sums } optimum && point is not null
            ? new(program, new RoundedVertex(point.Point, point.Activity, point.ReducedCost, optimum.Basis), sums)
            : null;

    /// <summary>
    /// The same vertex in another program, or null unless it is clearly optimal there. That program may have other
    /// costs, bounds and sides, and further rows and columns after these.
    /// </summary>
    public KeptVertex? IfOptimalIn(LinearProgram next)
    {
        if (!Edits.IsLeadingBlock(Program.Matrix, next.Matrix))
            return null;
        var (columns, rows) = (Edits.OfColumns(Program, next), Edits.OfRows(Program, next));
        var carried = CarriedTo(next);
        return columns.TrueForAll(column => carried.TryPlaceColumn(column, Program))
            && rows.TrueForAll(row => carried.TryPlaceRow(row, isNew: row >= Program.Rows))
                ? carried
                : null;
    }

    /// <summary>The array itself if it is long enough, since vertices never write to what they share.</summary>
    private static T[] Padded<T>(T[] items, int length) => items.Length == length ? items : Copy(items, length);

    private static T[] Copy<T>(T[] items, int length)
    {
        var copy = new T[length];
        items.CopyTo(copy, 0);
        return copy;
    }

    private static bool IsAtLeast(double value, double blur, double limit) =>
        value - blur >= limit - Tie * Math.Abs(limit);

    private static bool IsBetween(double value, double blur, double lower, double upper) =>
        IsAtLeast(value, blur, lower) && IsAtLeast(-value, blur, -upper);

    /// <summary>The status that lets a nonbasic variable keep its value, or null if there is none.</summary>
    private static BasisStatus? RestingStatus(double value, double lower, double upper, bool mayRise, bool mayFall) =>
        value == lower && !mayRise ? BasisStatus.AtLower
        : value == upper && (!mayFall || value == lower) ? BasisStatus.AtUpper
        : null;

    /// <summary>A new column is nonbasic at zero, and a new row is basic.</summary>
    private KeptVertex CarriedTo(LinearProgram next)
    {
        var ((value, dual), activity, reducedCost, basis) = Vertex;
        var (rows, columns) = (next.Rows, next.Columns);
        var point = new Point(Padded(value, columns), Padded(dual, rows));
        var carriedBasis = new Basis(Copy(basis.ColumnStatus, columns), Copy(basis.RowStatus, rows));
        carriedBasis.ColumnStatus.AsSpan(Program.Columns).Fill(BasisStatus.AtLower);
        Array.Fill(carriedBasis.RowStatus, BasisStatus.Basic, Program.Rows, rows - Program.Rows);
        var sums = new PointSums(
            Padded(Sums.Activity, rows), Padded(Sums.RowTerms, rows),
            Padded(Sums.Price, columns), Padded(Sums.ColumnTerms, columns));
        for (int j = Program.Columns; j < columns; j++)
            (sums.Price[j], sums.ColumnTerms[j]) = Optimality.Price(next, j, point.Dual);
        activity = Padded(activity, rows);
        if (rows > Program.Rows)
        {
            SumNewRows(next, sums);
            sums.Activity.AsSpan(Program.Rows).CopyTo(activity.AsSpan(Program.Rows));
        }
        return new(next, new RoundedVertex(point, activity, Copy(reducedCost, columns), carriedBasis), sums);
    }

    private void SumNewRows(LinearProgram next, PointSums sums)
    {
        var (matrix, first, value) = (next.Matrix, Program.Rows, Vertex.Point.Value);
        var activity = new DoubleDouble[next.Rows - first];
        for (int j = 0; j < value.Length; j++)
        {
            for (int k = matrix.Start[j] + Program.Matrix.Count(j); k < matrix.Start[j + 1]; k++)
            {
                activity[matrix.Index[k] - first].AddProduct(matrix.Value[k], value[j]);
                sums.RowTerms[matrix.Index[k]] += Math.Abs(matrix.Value[k] * value[j]);
            }
        }
        for (int row = first; row < next.Rows; row++)
            sums.Activity[row] = activity[row - first].Value;
    }

    private bool TryPlaceColumn(int column, LinearProgram earlier)
    {
        var (statuses, value, cost) = (Vertex.Basis.ColumnStatus, Vertex.Point.Value[column], Program.Cost[column]);
        var (lower, upper) = (Program.Lower[column], Program.Upper[column]);
        bool hasNewCost = column >= earlier.Columns || cost != earlier.Cost[column];
        if (statuses[column] == BasisStatus.Basic)
            return !hasNewCost && lower <= value && value <= upper;

        ref double reducedCost = ref Vertex.ReducedCost[column];
        var (mayRise, mayFall) = (reducedCost < 0, reducedCost > 0);
        if (hasNewCost)
        {
            var (price, blur) = (Sums.Price[column], Blur * Sums.ColumnTerms[column]);
            (mayRise, mayFall) = (!IsAtLeast(-price, blur, -cost), !IsAtLeast(price, blur, cost));
            reducedCost = mayRise || mayFall ? cost - price : 0;
        }
        return TrySet(ref statuses[column], RestingStatus(value, lower, upper, mayRise, mayFall));
    }

    private bool TryPlaceRow(int row, bool isNew)
    {
        var (statuses, activity, dual) = (Vertex.Basis.RowStatus, Vertex.Activity[row], Vertex.Point.Dual[row]);
        var (lower, upper) = (Program.RowLower[row], Program.RowUpper[row]);
        return statuses[row] == BasisStatus.Basic
            ? IsBetween(activity, isNew ? Blur * Sums.RowTerms[row] : 0, lower, upper)
            : TrySet(ref statuses[row], RestingStatus(activity, lower, upper, dual < 0, dual > 0));
    }

    private static bool TrySet(ref BasisStatus status, BasisStatus? found)
    {
        status = found ?? status;
        return found is not null;
    }
}
