namespace ParallelLp;

public sealed partial class SolveResult
{
    /// <summary>The value of the variable with this name.</summary>
    /// <exception cref="KeyNotFoundException">The model has no such variable.</exception>
    /// <exception cref="InvalidOperationException">The result has no point.</exception>
    public double ValueOf(string name) => At(Values, Model.IndexOfColumn(name), name, "variable");

    /// <summary>The value of the variable, which is found by its name.</summary>
    /// <inheritdoc cref="ValueOf(string)" path="/exception"/>
    public double ValueOf(Variable variable) => ValueOf(variable.Name ?? throw NotBuilt(nameof(variable)));

    /// <summary>The dual of the constraint with this name.</summary>
    /// <exception cref="KeyNotFoundException">The model has no such constraint.</exception>
    /// <exception cref="InvalidOperationException">The result has no point.</exception>
    public double DualOf(string name) => At(Duals, Model.IndexOfRow(name), name, "constraint");

    /// <summary>The dual of the constraint, which is found by its name.</summary>
    /// <inheritdoc cref="DualOf(string)" path="/exception"/>
    public double DualOf(Constraint constraint) => DualOf(constraint.Name ?? throw NotBuilt(nameof(constraint)));

    private static ArgumentException NotBuilt(string parameter) =>
        new($"The {parameter} is not from a {nameof(ModelBuilder)}.", parameter);

    private double At(ReadOnlyMemory<double> vector, int index, string name, string kind) =>
        index < 0 ? throw new KeyNotFoundException($"The model has no {kind} named '{name}'.")
        : vector.IsEmpty ? throw new InvalidOperationException($"The solve ended as {Status}, with no point.")
        : vector.Span[index];
}
