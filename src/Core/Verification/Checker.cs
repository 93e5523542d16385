using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>
/// The one judge of evidence, for the solver, <c>plp verify</c>, the report and the tests. It sees one claim, on the
/// model as written. Its test follows from the kind of evidence alone, and the magnitudes in a claim buy it no
/// tolerance.
/// </summary>
internal static class Checker
{
    /// <summary>The one condition that may fail on a program in parts, and yet hold on the whole.</summary>
    public const string DualsBesideCosts = "Dual violations are small beside the costs";

    /// <summary>
    /// Measures evidence for a minimisation. The <paramref name="tolerance"/> sets the relative errors that a point may
    /// have. Those of a vertex's absolute errors, and of a ray, are fixed: a rough proof is of no use.
    /// </summary>
    public static Judgement Judge(LinearProgram program, Evidence evidence, double tolerance)
    {
        double allowed = Optimality.Allowance * tolerance;
        return evidence switch
        {
            Evidence.Optimum optimum => JudgeOptimum(program, optimum, allowed),
            Evidence.ImprovingRay ray => JudgeRay(program, ray, allowed),
            Evidence.FarkasCertificate(var multipliers) => new(evidence,
            [
                new("The ray proves that the rows conflict", Rays.InfeasibilityError(program, multipliers), Rays.Limit),
            ]),
            _ => new(evidence, [new("A lower bound exceeds its upper bound", HasCrossedBounds(program) ? 0 : 1, 0)]),
        };
    }

    /// <summary>
    /// The test of an <see cref="Evidence.InteriorPoint"/>, for a program in parts and each part's entries of the
    /// point. It also returns their activities and reduced costs. Those and the sums are computed unless given.
    /// </summary>
    public static (Finding[] Findings, PointErrors Errors, PointVectors[] Vectors) Judge(
        IProgramParts program, Point[] point, double tolerance,
        PointSums[]? sums = null, double[][]? reducedCost = null)
    {
        double allowed = Optimality.Allowance * tolerance;
        var parts = program.Parts;
        sums ??= PointSums.Of(program, point);
        var vectors = program.Map(k => new PointVectors(
            point[k], sums[k].Activity, reducedCost?[k] ?? Optimality.ReducedCosts(parts[k].Program, sums[k])));
        var errors = program.Combine(
            program.Map(k => PointErrors.Of(parts[k], point[k], vectors[k].ReducedCost, sums[k])), PointErrors.Combine);
        var rest = OfInteriorPoint(program, vectors, sums, errors, allowed);
        return ([.. OfOptimum(errors.Relative, allowed), .. rest], errors, vectors);
    }

    /// <summary>Whether values meet the rows and bounds as those of an interior point or of a ray must.</summary>
    public static bool IsFeasible(LinearProgram program, double[] value, double tolerance)
    {
        var (point, sums) = WithoutDuals(program, value);
        return Array.TrueForAll(
            Feasibility(program, point, sums, Optimality.Allowance * tolerance), finding => finding.Holds);
    }

    public static bool HasCrossedBounds(LinearProgram program) =>
        AnyCrossed(program.Lower, program.Upper) || AnyCrossed(program.RowLower, program.RowUpper);

    private static Judgement JudgeOptimum(LinearProgram program, Evidence.Optimum optimum, double allowed)
    {
        var sums = optimum.Sums ?? PointSums.Of(program, optimum.Point);
        var point = MeasuredPoint.Of(program, optimum.Point, optimum.ReducedCost, sums);
        var rest = optimum is Evidence.OptimalBasis vertex
            ? OfVertex(program, vertex, sums)
            : OfInteriorPoint(new WholeProgram(program), [point.Vectors.Value], [sums], point.Measures, allowed);
        return new(optimum, [.. OfOptimum(point.Errors, allowed), .. rest], point);
    }

    private static Finding[] OfOptimum(Accuracy errors, double allowed) =>
    [
        new("Rows and bounds are met", errors.Primal, allowed),
        new("Duals and reduced costs are feasible", errors.Dual, allowed),
        new("The primal and dual objectives agree", errors.Gap, allowed),
    ];

    /// <summary>
    /// Rounding to doubles excuses a large vertex only if the basis's own solution, which has twice the digits, holds
    /// and rounds to the one that is stated.
    /// </summary>
    private static Finding[] OfVertex(LinearProgram program, Evidence.OptimalBasis vertex, PointSums sums)
    {
        var errors = VertexErrors.Of(program, vertex.Point, vertex.Basis, sums);
        var (primal, dual) = (errors.Primal, errors.Dual);
        if (errors.Hold && Math.Max(errors.BarePrimal, errors.BareDual) > 1)
        {
            var precise = vertex.Recompute();
            var rounded = precise.Rounded();
            var own = VertexErrors.Of(program, rounded, vertex.Basis, precise.Sums(program));
            if (errors.BarePrimal > 1)
                primal = Math.Max(own.Primal, VertexErrors.Distance(vertex.Point.Value, rounded.Value));
            if (errors.BareDual > 1)
                dual = Math.Max(own.Dual, VertexErrors.Distance(vertex.Point.Dual, rounded.Dual));
        }
        const double Unit = VertexErrors.Tolerance;
        return
        [
            new("The values are those of the basis, in the model's units", primal * Unit, Unit),
            new("The duals are those of the basis, in the model's units", dual * Unit, Unit),
        ];
    }

    private static Finding[] OfInteriorPoint(
        IProgramParts program, PointVectors[] point, PointSums[] sums, PointErrors errors, double allowed)
    {
        var besideData = new InteriorErrors(program);
        double primal = besideData.Primal(Array.ConvertAll(point, part => part.Point), sums);
        double dual = besideData.Dual(point, sums, errors.Cost, allowed);
        double gap = errors.Relative.Gap + errors.ViolationWorth;
        return
        [
            RowsBesideData(primal, allowed),
            new(DualsBesideCosts, dual, allowed),
            new("The gap is small with what the violations are worth", gap, allowed),
        ];
    }

    private static Judgement JudgeRay(LinearProgram program, Evidence.ImprovingRay ray, double allowed)
    {
        var (point, sums) = WithoutDuals(program, ray.FeasiblePoint);
        return new(ray,
        [
            .. Feasibility(program, point, sums, allowed),
            new("The ray improves without end", Rays.UnboundednessError(program, ray.Direction), Rays.Limit),
        ], MeasuredPoint.Of(program, point, sums: sums));
    }

    private static Finding[] Feasibility(LinearProgram program, Point point, PointSums sums, double allowed) =>
    [
        new("Rows and bounds are met", Optimality.PrimalError(program, point.Value, sums), allowed),
        RowsBesideData(new InteriorErrors(new WholeProgram(program)).Primal([point], [sums]), allowed),
    ];

    private static Finding RowsBesideData(double error, double allowed) =>
        new("Violations are small beside the rows' data", error, allowed);

    private static (Point, PointSums) WithoutDuals(LinearProgram program, double[] value)
    {
        var (activity, terms) = Optimality.RowSums(program, value);
        var none = new double[program.Columns];
        return (new Point(value, new double[program.Rows]), new PointSums(activity, terms, none, none));
    }

    private static bool AnyCrossed(double[] lower, double[] upper)
    {
        int k = 0;
        while (k < lower.Length && lower[k] <= upper[k])
            k++;
        return k < lower.Length;
    }
}
