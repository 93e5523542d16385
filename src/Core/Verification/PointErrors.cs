using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// How far a point is from the optimality conditions, as maxima and sums over some rows and columns. Those of a
/// program's parts combine into those of the program.
/// </summary>
internal struct PointErrors
{
    private double primalError, dualError, primalViolation, dualViolation, worth, constant;
    private DoubleDouble cost, dualObjective;

    /// <summary>c·x, without the constant.</summary>
    public readonly double Cost => cost.Value;

    public readonly double Objective => Cost + constant;

    public readonly Accuracy Relative =>
        new(primalError, dualError, Math.Abs(Objective - dualObjective.Value) / (1 + Math.Abs(Objective)));

    /// <summary>The largest absolute violations.</summary>
    public readonly Violation Violation => new(primalViolation, dualViolation);

    /// <summary>
    /// How far the violations may have moved the objectives, relative to 1 + the objective as the gap is. It sums each
    /// primal violation times its multiplier, and each multiplier of the wrong sign times its value.
    /// </summary>
    public readonly double ViolationWorth => worth / (1 + Math.Abs(Objective));

    /// <summary>The reduced costs may differ from c − Aᵀy by rounding, which counts as a dual error.</summary>
    public static PointErrors Of(ProgramPart part, Point point, ReadOnlySpan<double> reducedCost, PointSums sums)
    {
        var program = part.Program;
        var errors = new PointErrors { constant = program.Constant };
        errors.dualObjective.Add(program.Constant);
        for (int i = 0; i < part.Rows; i++)
        {
            var (lower, upper) = (program.RowLower[i], program.RowUpper[i]);
            errors.AddViolations(sums.Activity[i], sums.RowTerms[i], point.Dual[i], lower, upper);
            errors.Charge(point.Dual[i], 0, lower, upper);
        }
        for (int j = 0; j < part.Columns; j++)
        {
            var (value, lower, upper) = (point.Value[j], program.Lower[j], program.Upper[j]);
            double exact = program.Cost[j] - sums.Price[j], size = sums.ColumnTerms[j] + Math.Abs(program.Cost[j]);
            errors.cost.AddProduct(program.Cost[j], value);
            errors.AddViolations(value, Math.Abs(value), exact, lower, upper);
            errors.dualError = Math.Max(errors.dualError, Math.Abs(exact - reducedCost[j]) / (1 + size));
            errors.Charge(reducedCost[j], size, lower, upper);
        }
        return errors;
    }

    public static PointErrors Combine(PointErrors first, PointErrors second)
    {
        first.primalError = Math.Max(first.primalError, second.primalError);
        first.dualError = Math.Max(first.dualError, second.dualError);
        first.primalViolation = Math.Max(first.primalViolation, second.primalViolation);
        first.dualViolation = Math.Max(first.dualViolation, second.dualViolation);
        (first.worth, first.constant) = (first.worth + second.worth, first.constant + second.constant);
        first.cost.AddProduct(1, second.cost);
        first.dualObjective.AddProduct(1, second.dualObjective);
        return first;
    }

    private void AddViolations(double value, double terms, double multiplier, double lower, double upper)
    {
        double outside = Optimality.Outside(value, lower, upper);
        double wrong = Optimality.WrongPart(multiplier, lower, upper);
        primalError = Math.Max(primalError, outside / (1 + terms));
        (primalViolation, dualViolation) = (Math.Max(primalViolation, outside), Math.Max(dualViolation, wrong));
        worth += outside * Math.Abs(multiplier) + wrong * Math.Abs(value);
    }

    /// <summary>A multiplier adds to the dual objective, or is an error if it presses on an infinite bound.</summary>
    private void Charge(double multiplier, double size, double lower, double upper)
    {
        double bound = multiplier > 0 ? lower : upper;
        if (double.IsInfinity(bound))
            dualError = Math.Max(dualError, Math.Abs(multiplier) / (1 + size));
        else
            dualObjective.AddProduct(multiplier, bound);
    }
}
