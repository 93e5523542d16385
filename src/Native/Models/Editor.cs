using ParallelLp.Core.Models;

namespace ParallelLp.Native.Models;

/// <summary>The entries of some new rows or columns: line k has those from Starts[k] up to Starts[k + 1].</summary>
internal readonly ref struct Entries(ReadOnlySpan<int> starts, ReadOnlySpan<int> indices, ReadOnlySpan<double> values)
{
    public ReadOnlySpan<int> Starts { get; } = starts;

    public ReadOnlySpan<int> Indices { get; } = indices;

    public ReadOnlySpan<double> Values { get; } = values;
}

/// <summary>Edits by index, many at a time. Each checks all its data first, so a refusal changes nothing.</summary>
internal sealed class Editor(ModelBuilder builder)
{
    public void SetCosts(ReadOnlySpan<int> columns, ReadOnlySpan<double> cost)
    {
        var variables = Variables(columns);
        RequireEach(cost, double.IsFinite, nameof(cost));
        for (int k = 0; k < cost.Length; k++)
            variables[k].SetCost(cost[k]);
    }

    /// <summary>An empty span leaves its side as it is.</summary>
    public void SetColumnBounds(ReadOnlySpan<int> columns, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var variables = Variables(columns);
        RequireBounds(lower, upper);
        for (int k = 0; k < lower.Length; k++)
            variables[k].SetLower(lower[k]);
        for (int k = 0; k < upper.Length; k++)
            variables[k].SetUpper(upper[k]);
    }

    /// <inheritdoc cref="SetColumnBounds"/>
    public void SetRowBounds(ReadOnlySpan<int> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var constraints = Constraints(rows);
        RequireBounds(lower, upper);
        for (int k = 0; k < lower.Length; k++)
            constraints[k].SetLower(lower[k]);
        for (int k = 0; k < upper.Length; k++)
            constraints[k].SetUpper(upper[k]);
    }

    public void SetCoefficients(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> coefficients)
    {
        var (constraints, variables) = (Constraints(rows), Variables(columns));
        RequireEach(coefficients, double.IsFinite, nameof(coefficients));
        for (int k = 0; k < coefficients.Length; k++)
            builder.SetCoefficient(constraints[k], variables[k], coefficients[k]);
    }

    public void AddColumns(
        ReadOnlySpan<double> cost, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Entries entries,
        string[]? names)
    {
        RequireEach(cost, double.IsFinite, nameof(cost));
        RequireBounds(lower, upper);
        RequireNew(names, builder.IndexOfVariable);
        var columns = Lines(entries, Constraints(entries.Indices));
        for (int k = 0; k < columns.Length; k++)
        {
            var variable = names is null
                ? builder.AddVariable(lower[k], upper[k], cost[k])
                : builder.AddVariable(names[k], lower[k], upper[k], cost[k]);
            foreach (var (coefficient, constraint) in columns[k])
                builder.SetCoefficient(constraint, variable, coefficient);
        }
    }

    public void AddRows(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, Entries entries, string[]? names)
    {
        RequireBounds(lower, upper);
        RequireNew(names, builder.IndexOfConstraint);
        var rows = Lines(entries, Variables(entries.Indices));
        for (int k = 0; k < rows.Length; k++)
            builder.AddConstraint(names?[k] ?? builder.UnusedConstraintName(), rows[k], lower[k], upper[k]);
    }

    public void RemoveColumns(ReadOnlySpan<int> columns)
    {
        foreach (var variable in Variables(columns).Distinct())
            builder.Remove(variable);
    }

    public void RemoveRows(ReadOnlySpan<int> rows)
    {
        foreach (var constraint in Constraints(rows).Distinct())
            builder.Remove(constraint);
    }

    /// <summary>The terms of each new line, in which the entries at one index have been added up.</summary>
    private static (double Coefficient, T Across)[][] Lines<T>(Entries entries, T[] across)
        where T : notnull
    {
        var starts = entries.Starts;
        var lines = new (double, T)[starts.Length - 1][];
        if (starts[0] != 0)
            throw Refusal.Argument($"starts[0] cannot be {starts[0]}");
        for (int line = 0; line < lines.Length; line++)
        {
            if (starts[line + 1] < starts[line] || starts[line + 1] > across.Length)
                throw Refusal.Argument($"as starts ascend, starts[{line + 1}] cannot be {starts[line + 1]}");
            var sums = new Dictionary<T, double>();
            for (int k = starts[line]; k < starts[line + 1]; k++)
            {
                if (!double.IsFinite(sums[across[k]] = sums.GetValueOrDefault(across[k]) + entries.Values[k]))
                    throw Refusal.Argument($"coefficients[{k}] cannot be {entries.Values[k]}");
            }
            lines[line] = [.. sums.Select(sum => (sum.Value, sum.Key))];
        }
        return lines;
    }

    private static void RequireNew(string[]? names, Func<string, int> indexOf)
    {
        var seen = new HashSet<string>();
        foreach (string name in names ?? [])
            Require.NewName(name, _ => !seen.Add(name) || indexOf(name) >= 0, nameof(names));
    }

    private static void RequireBounds(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        RequireEach(lower, Require.IsLower, nameof(lower));
        RequireEach(upper, Require.IsUpper, nameof(upper));
    }

    private static void RequireEach(ReadOnlySpan<double> numbers, Func<double, bool> isValid, string name)
    {
        for (int k = 0; k < numbers.Length; k++)
        {
            if (!isValid(numbers[k]))
                throw Refusal.Argument($"{name}[{k}] cannot be {numbers[k]}");
        }
    }

    private static T[] Pick<T>(IReadOnlyList<T> all, ReadOnlySpan<int> indices, string name)
    {
        var picked = new T[indices.Length];
        for (int k = 0; k < indices.Length; k++)
        {
            picked[k] = (uint)indices[k] < (uint)all.Count
                ? all[indices[k]]
                : throw Refusal.Argument($"with {all.Count} {name}, {name}[{k}] cannot be {indices[k]}");
        }
        return picked;
    }

    private Variable[] Variables(ReadOnlySpan<int> columns) => Pick(builder.Variables, columns, nameof(columns));

    private Constraint[] Constraints(ReadOnlySpan<int> rows) => Pick(builder.Constraints, rows, nameof(rows));
}
