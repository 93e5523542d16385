using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp;

/// <summary>
/// Builds a model from named variables and constraints. A bound of magnitude 1e20 or more is infinite.
/// A call that throws leaves the builder as it was.
/// </summary>
/// <example>
/// <code>
/// var builder = new ModelBuilder { Sense = ObjectiveSense.Maximize };
/// var desk = builder.AddVariable("desk", cost: 4);
/// var stool = builder.AddVariable("stool", cost: 3);
/// builder.AddConstraint("wood", [(2, desk), (1, stool)], upper: 10);
/// Model model = builder.Build();
/// </code>
/// </example>
/// <param name="name">The name of the model.</param>
public sealed class ModelBuilder(string name = "")
{
    private readonly string modelName = name ?? throw new ArgumentNullException(nameof(name));
    private readonly NameTable columnNames = new();
    private readonly NameTable rowNames = new();
    private readonly List<double> costs = [], lowers = [], uppers = [], rowLowers = [], rowUppers = [];
    private readonly MatrixBuilder byRows = new();

    /// <summary>Whether the objective is minimised, as it is by default, or maximised.</summary>
    public ObjectiveSense Sense { get; set; }

    /// <summary>The objective's constant term.</summary>
    /// <exception cref="ArgumentException">The value is not finite.</exception>
    public double Constant
    {
        get;
        set => field = double.IsFinite(value) ? value : throw Require.Invalid("The constant", value, nameof(value));
    }

    /// <summary>Adds a variable, which by default is not negative and has no cost.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken, or a number is not valid.</exception>
    public Variable AddVariable(string name, double lower = 0, double upper = double.PositiveInfinity, double cost = 0)
    {
        Require.NewName(name, columnNames, nameof(name));
        RequireBounds(name, lower, upper);
        if (!double.IsFinite(cost))
            throw Require.Invalid($"The cost of {Quoted.Of(name)}", cost, nameof(cost));
        costs.Add(cost);
        lowers.Add(Bound.Of(lower));
        uppers.Add(Bound.Of(upper));
        return new Variable(this, name, columnNames.Intern(name));
    }

    /// <summary>Adds the constraint lower ≤ sum of the terms ≤ upper. Terms in one variable add up.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or taken, a number is not valid, or a variable is not from this builder.
    /// </exception>
    public Constraint AddConstraint(
        string name,
        ReadOnlySpan<(double Coefficient, Variable Variable)> terms,
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity)
    {
        Require.NewName(name, rowNames, nameof(name));
        RequireBounds(name, lower, upper);
        RequireTerms(name, terms);
        byRows.Open(rowNames.Count);
        foreach (var (coefficient, variable) in terms)
            byRows.Add(variable.Index, coefficient);
        rowLowers.Add(Bound.Of(lower));
        rowUppers.Add(Bound.Of(upper));
        return new Constraint(name, rowNames.Intern(name));
    }

    /// <summary>The model as it now stands. The builder can go on, without changing that model.</summary>
    /// <exception cref="InvalidOperationException">Terms in one variable add up to infinity.</exception>
    public Model Build()
    {
        var matrix = byRows.Build(columnNames.Count, rowNames.Count).Transposed;
        var program = new LinearProgram(
            matrix, [.. costs], Constant, [.. lowers], [.. uppers], [.. rowLowers], [.. rowUppers]);
        if (Require.FirstInfiniteColumn(program) is >= 0 and int column)
            throw new InvalidOperationException($"Terms in {Quoted.Of(columnNames[column])} add up to infinity.");
        return new Model(modelName, Sense, program, columnNames, rowNames);
    }

    private static void RequireBounds(string name, double lower, double upper)
    {
        if (!Require.IsLower(lower))
            throw Require.Invalid($"The lower bound of {Quoted.Of(name)}", lower, nameof(lower));
        if (!Require.IsUpper(upper))
            throw Require.Invalid($"The upper bound of {Quoted.Of(name)}", upper, nameof(upper));
    }

    private void RequireTerms(string name, ReadOnlySpan<(double Coefficient, Variable Variable)> terms)
    {
        foreach (var (coefficient, variable) in terms)
        {
            if (variable.Owner != this)
                throw new ArgumentException($"A term of {Quoted.Of(name)} is not from this builder.", nameof(terms));
            if (!double.IsFinite(coefficient))
            {
                string datum = $"The coefficient of {Quoted.Of(columnNames[variable.Index])} in {Quoted.Of(name)}";
                throw Require.Invalid(datum, coefficient, nameof(terms));
            }
        }
    }
}
