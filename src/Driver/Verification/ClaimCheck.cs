using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Certificates;
using ParallelLp.Reporting.Records;
using ParallelLp.Reporting.Results;
using ParallelLp.Reporting.Text;
using ParallelLp.Simplex.Refinement;

namespace ParallelLp.Driver.Verification;

/// <summary>
/// Takes the evidence out of a stated result and hands it to the <see cref="Checker"/>. It also checks that the other
/// numbers follow from that evidence. The result's own errors, tolerance and sense count for nothing. A status that
/// proves nothing is held to the conditions of an optimum.
/// </summary>
internal sealed class ClaimCheck(Model model, Claim claim, double tolerance)
{
    private readonly LinearProgram program = model.AsMinimization();

    private double Allowed => Optimality.Allowance * tolerance;

    /// <summary>The conditions that the status rests on.</summary>
    /// <exception cref="InvalidDataException">The claim cannot be measured on this model at all.</exception>
    public List<Finding> Measure()
    {
        var status = StatusNames.Parse(claim.Status ?? "")
            ?? throw new InvalidDataException($"\"{claim.Status}\" is not a status");
        if (status != ReportedStatus.Infeasible && claim.Conflict is not null)
            throw new InvalidDataException("it states a conflict, and does not say that the model is infeasible");
        return status switch
        {
            ReportedStatus.Infeasible => Infeasibility(),
            ReportedStatus.Unbounded => Unboundedness(),
            _ => Optimum(),
        };
    }

    /// <summary>The same measure of a result that is still in memory.</summary>
    public static List<Finding> Of(SolveResult result, double tolerance)
    {
        var model = result.Model;
        var columns =
            new ClaimedColumns([.. model.ColumnNames], result.Values.ToArray(), result.ReducedCosts.ToArray());
        var rows = new ClaimedRows([.. model.RowNames], result.Activities.ToArray(), result.Duals.ToArray());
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

    private Finding Objective(double[] value)
    {
        double stated = claim.Objective ?? throw new InvalidDataException("it has no objective");
        double actual = Optimality.Objective(model.Written, value);
        return new("The objective is that of the values", Math.Abs(stated - actual) / (1 + Math.Abs(actual)), Allowed);
    }

    private Finding Activities(double[] value)
    {
        double[] stated = Vector(claim.Rows?.Activity, "rows.activity", model.RowCount);
        var (actual, size) = Optimality.RowSums(program, value);
        double worst = 0;
        for (int i = 0; i < stated.Length; i++)
            worst = Math.Max(worst, Math.Abs(stated[i] - actual[i]) / (1 + size[i]));
        return new("The activities are those of the values", worst, Allowed);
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
        RequireNames("column", claim.Columns?.Names ?? [], model.ColumnNames);
        RequireNames("row", claim.Rows?.Names ?? [], model.RowNames);
    }

    private static void RequireNames(string kind, string?[] stated, IReadOnlyList<string> actual)
    {
        if (stated.Length != actual.Count)
            throw new InvalidDataException($"it names {stated.Length} {kind}s, and the model has {actual.Count}");
        for (int k = 0; k < stated.Length; k++)
        {
            if (stated[k] != actual[k])
                throw new InvalidDataException($"it has {kind} '{stated[k]}' where the model has '{actual[k]}'");
        }
    }

    private static double[] Vector(double[]? vector, string name, int length)
    {
        if (vector is null)
            throw new InvalidDataException($"it has no {name}");
        if (vector.Length != length)
            throw new InvalidDataException($"{name} has {vector.Length} entries, and the model needs {length}");
        if (!Array.TrueForAll(vector, double.IsFinite))
            throw new InvalidDataException($"{name} has an entry that is not finite");
        return vector;
    }
}
