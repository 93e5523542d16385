using System.Runtime.CompilerServices;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using static ParallelLp.Driver.Vectors.Lanes;

namespace ParallelLp.Driver.Iterates;

/// <summary>
/// How far an iterate is from optimal. Each residual is judged as the final check will judge it: in the model's own
/// units, relative to 1 + the size of its own terms.
/// </summary>
internal sealed class Residuals(Workspace space)
{
    private readonly StandardForm form = space.Form;

    /// <summary>b − Ax.</summary>
    public double[] Primal { get; } = space.RowVector();

    /// <summary>c − Aᵀy − z(lower) + z(upper).</summary>
    public double[] Dual { get; } = space.ColumnVector();

    /// <summary>The distance from x to each pair's bound, less v.</summary>
    public double[] Bound { get; } = space.PairVector();

    /// <summary>What turns an entry of <see cref="Primal"/> into a relative error.</summary>
    public double[] PrimalWeight { get; } = space.RowVector();

    public double[] DualWeight { get; } = space.ColumnVector();

    /// <summary>The objectives are scaled, and have no constant.</summary>
    public double PrimalObjective { get; private set; }

    public double DualObjective { get; private set; }

    /// <summary>The mean of the products v·z.</summary>
    public double Mu { get; private set; }

    /// <summary>
    /// The gap here is the larger of the objectives' difference and the sum of the products. They agree at a feasible
    /// point. Elsewhere residuals can cancel the products, and the objectives then meet at a wrong value.
    /// </summary>
    public Accuracy Errors { get; private set; }

    /// <summary>The size of 1 + |objective| in the scaled problem.</summary>
    public double ObjectiveUnit { get; private set; }

    /// <summary>The largest residuals in the scaled problem, which fall in step with the step lengths.</summary>
    public StepLengths Largest { get; private set; }

    /// <summary>About how much a relative error of 1 in the rows, or in the columns, would change the relative gap.</summary>
    public StepLengths Leverage { get; private set; }

    public void Measure(Iterate point)
    {
        space.Times.Residual(form.Rhs, point.X, Primal, PrimalWeight);
        space.TransposeTimes.Residual(form.Cost, point.Y, Dual, DualWeight);
        var sums = space.Rows.Tally((self: this, point), static (s, from, to) => s.self.OverRows(s.point, from, to))
            .Then(space.Columns.Tally((self: this, point), static (s, from, to) => s.self.OverColumns(s.point, from, to)));

        (PrimalObjective, DualObjective) = (sums.PrimalObjective, sums.DualObjective);
        Mu = sums.Products / Math.Max(form.Pairs, 1);
        Largest = new StepLengths(sums.PrimalResidual, sums.DualResidual);
        ObjectiveUnit = (1 + Math.Abs(form.ProgramObjective(PrimalObjective))) * form.ObjectiveScale;
        double gap = Math.Max(Math.Abs(PrimalObjective - DualObjective), sums.Products);
        Leverage = new StepLengths(Math.Sqrt(sums.RowLeverage), Math.Sqrt(sums.ColumnLeverage)).Times(1 / ObjectiveUnit);
        Errors = new Accuracy(sums.PrimalError, sums.DualError, gap / ObjectiveUnit);
    }

    private Sums OverRows(Iterate point, int from, int to)
    {
        Eight objective = default, error = default, largest = default, leverage = default;
        for (int i = from; i < to; i += Width)
        {
            Eight size = form.RowScale.At(i) + PrimalWeight.At(i), weight = Eight.One / size, lever = size * point.Y.At(i);
            leverage += lever * lever;
            PrimalWeight.Set(i, weight);
            objective += form.Rhs.At(i) * point.Y.At(i);
            largest = Max(largest, Abs(Primal.At(i)));
            error = Max(error, Abs(Primal.At(i)) * weight);
        }
        return new Sums(0, objective.Sum(), 0, error.Largest(), 0, largest.Largest(), 0, leverage.Sum(), 0);
    }

    private Sums OverColumns(Iterate point, int from, int to)
    {
        Eight primal = default, dual = default, products = default, leverage = default;
        Eight boundError = default, dualError = default, largestBound = default, largestDual = default;
        int width = form.Width, boxed = space.BoxedSlots;
        for (int j = from; j < to; j += Width)
        {
            Eight x = point.X.At(j), cost = form.Cost.At(j), scale = Abs(form.ColumnScale.At(j));
            Eight v = point.V.At(j), z = point.Z.At(j), bound = form.Bound.At(j);
            var residual = Dual.At(j) - z;
            var miss = Abs(Keep(j, Where(z, x - bound - v)));
            dual += bound * z;
            products += v * z;
            if (j < boxed)
            {
                (v, z, bound) = (point.V.At(width + j), point.Z.At(width + j), form.Bound.At(width + j));
                residual += z;
                miss = Max(miss, Abs(Keep(width + j, Where(z, bound - x - v))) - Rounding * Abs(bound));
                dual -= bound * z;
                products += v * z;
            }

            Eight size = form.ObjectiveScale * scale + Abs(cost) + DualWeight.At(j), weight = Eight.One / size;
            leverage += size * x * (size * x);
            Dual.Set(j, residual);
            DualWeight.Set(j, weight);
            primal += cost * x;
            miss = Max(miss - Rounding * Abs(form.Bound.At(j)), Eight.Zero);
            largestBound = Max(largestBound, miss);
            largestDual = Max(largestDual, Abs(residual));
            boundError = Max(boundError, miss * scale / (Eight.One + Abs(x) * scale));
            dualError = Max(dualError, Abs(residual) * weight);
        }
        return new Sums(
            primal.Sum(), dual.Sum(), products.Sum(),
            boundError.Largest(), dualError.Largest(), largestBound.Largest(), largestDual.Largest(), 0, leverage.Sum());
    }

    /// <summary>The distance to a far bound is only known to this share of it.</summary>
    private const double Rounding = 1e-15;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Eight Keep(int pair, Eight residual)
    {
        Bound.Set(pair, residual);
        return residual;
    }

    private readonly record struct Sums(
        double PrimalObjective,
        double DualObjective,
        double Products,
        double PrimalError,
        double DualError,
        double PrimalResidual,
        double DualResidual,
        double RowLeverage,
        double ColumnLeverage) : ITally<Sums>
    {
        public Sums Then(in Sums next) => new(
            PrimalObjective + next.PrimalObjective,
            DualObjective + next.DualObjective,
            Products + next.Products,
            Math.Max(PrimalError, next.PrimalError),
            Math.Max(DualError, next.DualError),
            Math.Max(PrimalResidual, next.PrimalResidual),
            Math.Max(DualResidual, next.DualResidual),
            RowLeverage + next.RowLeverage,
            ColumnLeverage + next.ColumnLeverage);
    }
}
