using System.Text.Json;
using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Driver.Verification;

/// <summary>The members that a result gives for its conflict, each as an index and a side.</summary>
internal sealed record ClaimedConflict(JsonElement[]? Rows, JsonElement[]? Columns)
{
    /// <summary>
    /// A conflict up to this size is solved in exact arithmetic, if it is too slight for a ray in doubles.
    /// </summary>
    private const int MostExactSides = 3_000;

    /// <summary>
    /// Whether the members alone cannot all hold. The result's ray usually shows that. If it shows some other conflict,
    /// the members are solved as a model of their own, and the checker judges that solve's ray.
    /// </summary>
    /// <exception cref="InvalidDataException">A member is no side or bound of this model.</exception>
    public Finding Check(Model model, double[]? ray, double tolerance)
    {
        var whole = model.Written;
        var (sides, bounds) = (Parse(Rows, "rows", whole.Rows), Parse(Columns, "columns", whole.Columns));
        var (rows, columns) = (Enumerable.Range(0, whole.Rows), Enumerable.Range(0, whole.Columns));
        var members = new LinearProgram(
            whole.Matrix, Cost: new double[whole.Columns], Constant: 0,
            Conflict.Only(bounds, BoundSide.Lower, columns, whole.Lower),
            Conflict.Only(bounds, BoundSide.Upper, columns, whole.Upper),
            Conflict.Only(sides, BoundSide.Lower, rows, whole.RowLower),
            Conflict.Only(sides, BoundSide.Upper, rows, whole.RowUpper));

        Finding Judge(Evidence evidence) =>
            Checker.Judge(members, evidence, tolerance).Findings[0] with { Condition = "The conflict cannot hold" };
        if (Checker.HasCrossedBounds(members))
            return Judge(new Evidence.CrossedBounds());
        var stated = Judge(new Evidence.FarkasCertificate(ray ?? new double[whole.Rows]));
        if (stated.Holds)
            return stated;
        var alone = new Model("", ObjectiveSense.Minimize, members, [.. model.ColumnNames], [.. model.RowNames]);
        var options = new SolverOptions { Conflict = ConflictSearch.Off };
        if (Solver.Solve(alone, options) is { Status: SolveStatus.Infeasible } solved
            && Judge(new Evidence.FarkasCertificate(solved.Ray.ToArray())) is { Holds: true } found)
        {
            return found;
        }
        bool isExactlyInfeasible = sides.Count <= MostExactSides
            && Solver.Solve(alone, options with { Exact = true })
                is { Status: SolveStatus.Infeasible, Certificate: { } };
        return isExactlyInfeasible ? stated with { Error = 0 } : stated;
    }

    private static HashSet<ConflictMember> Parse(JsonElement[]? members, string kind, int count) =>
    [
        .. (members ?? []).Select(member => TryParse(member) is { } parsed && parsed.Index >= 0 && parsed.Index < count
            ? parsed
            : throw new InvalidDataException($"conflict.{kind} has an entry that is no index and side of the model")),
    ];

    private static ConflictMember? TryParse(JsonElement member)
    {
        if (member.ValueKind != JsonValueKind.Array || member.GetArrayLength() != 2
            || member[0].ValueKind != JsonValueKind.Number || !member[0].TryGetInt32(out int index))
        {
            return null;
        }
        return member[1].ToString() switch
        {
            "lower" => new(index, BoundSide.Lower),
            "upper" => new(index, BoundSide.Upper),
            _ => null,
        };
    }
}
