using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;
using ParallelLp.Simplex.Refinement;
using static ParallelLp.Driver.Verification.Misfits;

namespace ParallelLp.Driver.Verification;

/// <summary>
/// Takes the evidence out of a stated result and hands it to the <see cref="Checker"/>. It also checks that the other
/// numbers follow from that evidence. The result's own errors, tolerance and sense count for nothing. A status that
/// proves nothing is held to the conditions of an optimum.
/// </summary>
internal sealed class ClaimCheck(Model model, Claim claim, double tolerance)
{
    private readonly LinearProgram program = model.AsMinimization();

    /// <summary>The conditions that the status rests on.</summary>
    /// <exception cref="InvalidDataException">The claim cannot be measured on this model at all.</exception>
    public List<Finding> Measure() => StatusOf(claim) switch
    {
        ReportedStatus.Infeasible => Infeasibility(),
        ReportedStatus.Unbounded => Unboundedness(),
        _ => Optimum(),
    };

    public static ReportedStatus StatusOf(Claim claim)
    {
        var status = StatusNames.Parse(claim.Status ?? "")
            ?? throw new InvalidDataException($"\"{claim.Status}\" is not a status");
        if (status != ReportedStatus.Infeasible && claim.Conflict is not null)
            throw new InvalidDataException("it states a conflict, and does not say that the model is infeasible");
        return status;
    }

    public static Finding ObjectiveFinding(double stated, double actual, double tolerance) => new(
        "The objective is that of the values",
        Math.Abs(stated - actual) / (1 + Math.Abs(actual)),
        Optimality.Allowance * tolerance);

    public static Finding ActivityFinding(double error, double tolerance) =>
        new("The activities are those of the values", error, Optimality.Allowance * tolerance);

    /// <summary>The worst difference of a stated activity, relative to 1 + the size of its row's terms.</summary>
    public static double ActivityError(double[] stated, double[] actual, double[] size)
    {
        double worst = 0;
        for (int i = 0; i < stated.Length; i++)
            worst = Math.Max(worst, Math.Abs(stated[i] - actual[i]) / (1 + size[i]));
        return worst;
    }

    /// <summary>The same measure of a result that is still in memory.</summary>
    public static List<Finding> Of(SolveResult result, double tolerance)
    {
        var model = result.Model;
        var columns = new ClaimedColumns(model.ColumnNames, result.Values.ToArray(), result.ReducedCosts.ToArray());
        var rows = new ClaimedRows(model.RowNames, result.Activities.ToArray(), result.Duals.ToArray());
        string status = result.Status.Word();
        var claim = new Claim(
            Json.Format, status, result.Objective, null, null, columns, rows, result.Ray.ToArray(),
            ClaimedBasis.Of(result.Basis), null);
        return new ClaimCheck(model, claim, tolerance).Measure();
    }

    private Finding[] Judge(Evidence evidence) => Checker.Judge(program, evidence, tolerance).Findings;

    private List<Finding> Infeasibility()
    {
        if (claim.Columns?.Names is not null || claim.Rows?.Names is not null)
            RequireNames();
        var crossing = Explanations.CrossedBounds(model);
        double[]? ray = crossing is null ? Vector(claim.Ray, "ray", model.RowCount) : null;
        List<Finding> findings = ray is null
            ? [Judge(new Evidence.CrossedBounds())[0] with { Condition = crossing!.TrimEnd('.') }]
            : [.. Judge(new Evidence.FarkasCertificate(ray))];
        if (claim.Conflict is { } conflict)
            findings.Add(conflict.Check(model, ray, tolerance));
        return findings;
    }

    private List<Finding> Unboundedness()
    {
        double[] value = Values();
        List<Finding> findings = [.. Judge(new Evidence.ImprovingRay(value, Vector(claim.Ray, "ray", value.Length)))];
        if (claim.Objective is not null)
            findings.Add(Objective(value));
        if (claim.Rows?.Activity is not null)
            findings.Add(Activities(value));
        return findings;
    }

    private List<Finding> Optimum()
    {
        double[] value = Values();
        double[] dual = Minimizing(Vector(claim.Rows?.Dual, "rows.dual", model.RowCount));
        double[] reduced = Minimizing(Vector(claim.Columns?.ReducedCost, "columns.reduced_cost", model.ColumnCount));
        var point = new Point(value, dual);
        Evidence.Optimum optimum = claim.Basis is { } basis
            ? VertexEvidence.Of(program, point, basis.Checked(model, value))
            : new Evidence.InteriorPoint(point);
        return [.. Judge(optimum with { ReducedCost = reduced }), Objective(value), Activities(value)];
    }

    private Finding Objective(double[] value) =>
        ObjectiveFinding(Misfits.Objective(claim.Objective), Optimality.Objective(model.Written, value), tolerance);

    private Finding Activities(double[] value)
    {
        double[] stated = Vector(claim.Rows?.Activity, "rows.activity", model.RowCount);
        var (actual, size) = Optimality.RowSums(program, value);
        return ActivityFinding(ActivityError(stated, actual, size), tolerance);
    }

    private double[] Values()
    {
        RequireNames();
        return Vector(claim.Columns?.Value, "columns.value", model.ColumnCount);
    }

    private double[] Minimizing(double[] prices) =>
        model.Sense == ObjectiveSense.Maximize ? Array.ConvertAll(prices, price => -price) : prices;

    private void RequireNames()
    {
        Misfits.RequireNames("column", claim.Columns?.Names ?? [], model.ColumnNames);
        Misfits.RequireNames("row", claim.Rows?.Names ?? [], model.RowNames);
    }
}
