using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using static ParallelLp.Driver.Vectors.Lanes;

namespace ParallelLp.Driver.Newton;

/// <summary>
/// Generalised conjugate residuals (GCR) on the whole KKT system: each step solves for the residual, makes the
/// correction's image orthogonal to the earlier ones, and takes the multiple that leaves the least weighted residual.
/// </summary>
internal sealed class Gcr(Workspace space, ReducedSystem system) : Refinement(space, system)
{
    private const int MostSteps = 10;

    /// <summary>The search ends after this many steps that fail to halve the error.</summary>
    private const int Patience = 3;

    private readonly KktVector residual = system.Spare;
    private readonly List<(KktVector Correction, KktVector Image)> basis = [];
    private readonly double[] imageSize = new double[MostSteps];

    public override double Improve(double[] f, double[]? g, double[] x, double[] y, in SolveTolerance goal)
    {
        ColumnImage(f, -1, x, y, residual.Columns);
        RowImage(g, -1, x, y, residual.Rows);
        double error = Error(goal), mark = error;
        for (int step = 0, idle = 0; step < MostSteps && idle < Patience && error > 1; step++, Steps++)
        {
            var (correction, image) = NextCorrection(step, goal);
            imageSize[step] = Dot(image, image, goal);
            double length = Dot(residual, image, goal) / imageSize[step];
            if (!double.IsFinite(length))
                break;

            Space.Columns.Add(x, length, correction.Columns);
            Space.Rows.Add(y, length, correction.Rows);
            Add(residual, -length, image);
            error = Error(goal);
            (idle, mark) = error < mark / 2 ? (0, error) : (idle + 1, mark);
        }
        return error;
    }

    private static KktVector Vector(Workspace space) =>
        new(space.Scratch(space.RowVector()), space.Scratch(space.ColumnVector()));

    private static Total Dot(double[] left, double[] right, double[] weight, double tolerance, int from, int to)
    {
        var sum = Eight.Zero;
        for (int i = from; i < to; i += Width)
            sum += left.At(i) * weight.At(i) * (right.At(i) * weight.At(i));
        return new Total(sum.Sum() / (tolerance * tolerance));
    }

    private static Peak Error(double[] residual, double[] weight, double tolerance, int from, int to) =>
        new(VectorSweeps.Largest(residual, weight, from, to).Value / tolerance);

    private (KktVector Correction, KktVector Image) NextCorrection(int step, in SolveTolerance goal)
    {
        if (step == basis.Count)
            basis.Add((Vector(Space), Vector(Space)));
        var (correction, image) = basis[step];
        System.Solve(residual.Columns, residual.Rows, correction.Columns, correction.Rows);
        ColumnImage(null, 1, correction.Columns, correction.Rows, image.Columns);
        RowImage(null, 1, correction.Columns, correction.Rows, image.Rows);
        for (int earlier = 0; earlier < step; earlier++)
        {
            double share = Dot(image, basis[earlier].Image, goal) / imageSize[earlier];
            Add(image, -share, basis[earlier].Image);
            Add(correction, -share, basis[earlier].Correction);
        }
        return (correction, image);
    }

    /// <summary>result ← addend + sign·(Aᵀy − Θ⁻¹x).</summary>
    private void ColumnImage(double[]? addend, double sign, double[] x, double[] y, double[] result)
    {
        Space.TransposeTimes.Add(addend, sign, y, result);
        Space.Columns.Run((result, sign, x, System.InverseTheta), static (s, from, to) =>
        {
            for (int j = from; j < to; j += Width)
                s.result.Set(j, s.result.At(j) - s.sign * s.InverseTheta.At(j) * s.x.At(j));
        });
    }

    private double Error(in SolveTolerance goal) => Space.RowsAndColumns.Tally(
        (residual, goal),
        static (s, from, to) => Error(s.residual.Rows, s.goal.RowWeight, s.goal.Rows, from, to),
        static (s, from, to) => Error(s.residual.Columns, s.goal.ColumnWeight, s.goal.Columns, from, to)).Value;

    private double Dot(KktVector u, KktVector v, in SolveTolerance goal) => Space.RowsAndColumns.Tally(
        (u, v, goal),
        static (s, from, to) => Dot(s.u.Rows, s.v.Rows, s.goal.RowWeight, s.goal.Rows, from, to),
        static (s, from, to) => Dot(s.u.Columns, s.v.Columns, s.goal.ColumnWeight, s.goal.Columns, from, to)).Value;

    private void Add(KktVector target, double share, KktVector addend)
    {
        Space.Columns.Add(target.Columns, share, addend.Columns);
        Space.Rows.Add(target.Rows, share, addend.Rows);
    }
}
