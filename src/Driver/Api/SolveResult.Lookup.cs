namespace ParallelLp;

public sealed partial class SolveResult
{
    /// <summary>The value of the variable with the given name.</summary>
    public double ValueOf(string column) => At(Values, Model.IndexOfColumn(column), column, "variable");

    /// <summary>The dual of the constraint with the given name.</summary>
    public double DualOf(string row) => At(Duals, Model.IndexOfRow(row), row, "constraint");

    private double At(ReadOnlyMemory<double> vector, int index, string name, string kind) =>
        index < 0 ? throw new KeyNotFoundException($"The model has no {kind} named '{name}'.")
        : vector.IsEmpty ? throw new InvalidOperationException($"The solve ended as {Status}, with no point.")
        : vector.Span[index];
}
