using System.Runtime.CompilerServices;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;
using static ParallelLp.Driver.Vectors.Lanes;

namespace ParallelLp.Driver.Iterates;

/// <summary>
/// How far an iterate is from optimal. Each residual is judged as the final check will judge it: in the model's own
/// units, relative to 1 + the size of its own terms.
/// </summary>
internal sealed class Residuals(Workspace space)
{
    /// <summary>The distance to a huge bound is only known to this share of it.</summary>
    private const double Rounding = 1e-15;

    private readonly LocalForm form = space.Form;

    /// <summary>b − Ax.</summary>
    public double[] Primal { get; } = space.RowVector();

    /// <summary>c − Aᵀy − z(lower) + z(upper).</summary>
    public double[] Dual { get; } = space.ColumnVector();

    /// <summary>The distance from x to each bound, less v.</summary>
    public double[] Bound { get; } = space.BoundVector();

    /// <summary>What turns an entry of <see cref="Primal"/> into a relative error.</summary>
    public double[] PrimalWeight { get; } = space.RowVector();

    public double[] DualWeight { get; } = space.ColumnVector();

    /// <summary>The objectives are scaled, and have no constant.</summary>
    public double PrimalObjective { get; private set; }

    public double DualObjective { get; private set; }

    /// <summary>The mean complementarity v·z.</summary>
    public double Mu { get; private set; }

    /// <summary>
    /// The gap here is the larger of the objectives' difference and the complementarity. They agree at a feasible
    /// point. Elsewhere residuals can cancel the complementarity, and the objectives then meet at a wrong value.
    /// </summary>
    public Accuracy Errors { get; private set; }

    /// <summary>The total complementarity, relative to the objective as the gap is.</summary>
    public double RelativeComplementarity => Mu * form.Whole.FiniteBounds / ObjectiveUnit;

    /// <summary>The size of 1 + |objective| in the scaled problem.</summary>
    public double ObjectiveUnit { get; private set; }

    /// <summary>The largest residuals in the scaled problem, which fall in step with the step lengths.</summary>
    public PrimalDual Largest { get; private set; }

    /// <summary>
    /// About how much a relative error of 1 in the rows, or in the columns, would change the relative gap.
    /// </summary>
    public PrimalDual Leverage { get; private set; }

    public void Measure(Iterate point)
    {
        space.Times.Residual(form.Rhs, point.X, Primal, PrimalWeight);
        space.TransposeTimes.Residual(form.Cost, point.Y, Dual, DualWeight);
        var (rows, columns) = space.RowsAndColumns.Tally(
            (self: this, point),
            static (s, from, to) => new Both<Sums, ColumnSums>(s.self.OverRows(s.point, from, to), default),
            static (s, from, to) => new Both<Sums, ColumnSums>(default, s.self.OverColumns(s.point, from, to)));
        var bounds = columns.Bounds;

        (PrimalObjective, DualObjective) = (columns.Equations.Objective, rows.Objective + bounds.Objective);
        Mu = columns.Complementarity / Math.Max(form.Whole.FiniteBounds, 1);
        Largest = new PrimalDual(Math.Max(rows.Largest, bounds.Largest), columns.Equations.Largest);
        ObjectiveUnit = (1 + Math.Abs(form.Whole.ProgramObjective(PrimalObjective))) * form.Whole.ObjectiveScale;
        Leverage = new PrimalDual(Math.Sqrt(rows.Leverage), Math.Sqrt(columns.Equations.Leverage))
            .Times(1 / ObjectiveUnit);
        double gap = Math.Max(Math.Abs(PrimalObjective - DualObjective), columns.Complementarity);
        Errors = new Accuracy(Math.Max(rows.Error, bounds.Error), columns.Equations.Error, gap / ObjectiveUnit);
    }

    /// <summary>The weights hold the sizes of the terms when this begins.</summary>
    private Sums OverRows(Iterate point, int from, int to)
    {
        var sums = default(LaneSums);
        for (int i = from; i < to; i += Width)
        {
            Eight y = point.Y.At(i), size = form.RowScale.At(i) + PrimalWeight.At(i), weight = Eight.One / size;
            PrimalWeight.Set(i, weight);
            sums.Add(form.Rhs.At(i) * y, Abs(Primal.At(i)), weight, size * y);
        }
        return sums.Total;
    }

    private ColumnSums OverColumns(Iterate point, int from, int to)
    {
        LaneSums equations = default, bounds = default;
        var complementarity = Eight.Zero;
        for (int j = from, width = form.Width, boxed = form.BoxedSlots; j < to; j += Width)
        {
            Eight x = point.X.At(j), cost = form.Cost.At(j), scale = Abs(form.ColumnScale.At(j));
            Eight z = point.Z.At(j), residual = Dual.At(j) - z, objective = form.Bound.At(j) * z;
            var miss = Miss(point, j, x - form.Bound.At(j));
            complementarity += point.V.At(j) * z;
            if (j < boxed)
            {
                z = point.Z.At(width + j);
                residual += z;
                objective -= form.Bound.At(width + j) * z;
                miss = Max(miss, Miss(point, width + j, form.Bound.At(width + j) - x));
                complementarity += point.V.At(width + j) * z;
            }

            Eight size = form.Whole.ObjectiveScale * scale + Abs(cost) + DualWeight.At(j), weight = Eight.One / size;
            Dual.Set(j, residual);
            DualWeight.Set(j, weight);
            equations.Add(cost * x, Abs(residual), weight, size * x);
            bounds.Add(objective, miss, scale / (Eight.One + Abs(x) * scale), Eight.Zero);
        }
        return new ColumnSums(equations.Total, bounds.Total, complementarity.Sum());
    }

    /// <summary>Stores the bounds' residuals, and returns what of them is more than rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Eight Miss(Iterate point, int slot, Eight distance)
    {
        var residual = Where(point.Z.At(slot), distance - point.V.At(slot));
        Bound.Set(slot, residual);
        return Max(Abs(residual) - Rounding * Abs(form.Bound.At(slot)), Eight.Zero);
    }

    /// <summary>What one set of equations adds to an objective, and its largest plain and weighted residuals.</summary>
    private readonly record struct Sums(double Objective, double Largest, double Error, double Leverage) : ITally<Sums>
    {
        public Sums Then(in Sums next) => new(
            Objective + next.Objective,
            Math.Max(Largest, next.Largest),
            Math.Max(Error, next.Error),
            Leverage + next.Leverage);
    }

    private readonly record struct ColumnSums(Sums Equations, Sums Bounds, double Complementarity) : ITally<ColumnSums>
    {
        public ColumnSums Then(in ColumnSums next) =>
            new(Equations.Then(next.Equations), Bounds.Then(next.Bounds), Complementarity + next.Complementarity);
    }

    private struct LaneSums
    {
        private Eight objective, largest, error, leverage;

        public readonly Sums Total
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => new(objective.Sum(), largest.Largest(), error.Largest(), leverage.Sum());
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Eight term, Eight residual, Eight weight, Eight lever)
        {
            objective += term;
            largest = Max(largest, residual);
            error = Max(error, residual * weight);
            leverage += lever * lever;
        }
    }
}
