using System.Diagnostics.CodeAnalysis;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Strings;

namespace ParallelLp;

/// <summary>
/// A model that can be edited. Bounds and costs are set through the <see cref="Variable"/> and
/// <see cref="Constraint"/> handles that it gives out, and <see cref="Build"/> gives the model to solve. A bound of
/// magnitude 1e20 or more is infinite. A call that throws leaves the builder as it was.
/// </summary>
/// <example>
/// <code>
/// var builder = new ModelBuilder();
/// var desk = builder.AddVariable("desk");
/// var stool = builder.AddVariable("stool");
/// builder.AddConstraint("wood", 2 * desk + stool &lt;= 10);
/// builder.Maximize(4 * desk + 3 * stool);
/// Model model = builder.Build();
/// </code>
/// </example>
/// <param name="name">The name of the model.</param>
[SuppressMessage("ApiDesign", "RS0026", Justification = "A name, or none, tells the overloads apart.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "A name, or none, tells the overloads apart.")]
public sealed class ModelBuilder(string name = "")
{
    private readonly string modelName = name ?? throw new ArgumentNullException(nameof(name));
    private readonly ModelLines columns = new("variable", "_x");
    private readonly ModelLines rows = new("constraint", "_r");
    private EditedMatrix matrix = new(SparseMatrix.Zero(0, 0));

    internal ModelBuilder(Model model)
        : this(model.Name)
    {
        var program = model.Written;
        (Sense, Constant, matrix) = (model.Sense, program.Constant, new EditedMatrix(program.Matrix));
        columns.Load(model.PackedColumnNames, program.Lower, program.Upper);
        rows.Load(model.PackedRowNames, program.RowLower, program.RowUpper);
        foreach (var column in columns.All)
            column.Cost = program.Cost[column.Slot];
        foreach (int column in model.RelaxedIntegers)
            columns.All[column].IsInteger = true;
    }

    /// <summary>Whether the objective is minimised, as it is by default, or maximised.</summary>
    public ObjectiveSense Sense { get; set; }

    /// <summary>The objective's constant term.</summary>
    /// <exception cref="ArgumentException">The value is not finite.</exception>
    public double Constant
    {
        get;
        set => field = double.IsFinite(value) ? value : throw Require.Invalid("The constant", value, nameof(value));
    }

    /// <summary>The variables, by index. A loop over them may add and remove variables.</summary>
    public IReadOnlyList<Variable> Variables => field ??= columns.As(line => new Variable(line));

    /// <summary>The constraints, by index. A loop over them may add and remove constraints.</summary>
    public IReadOnlyList<Constraint> Constraints => field ??= rows.As(line => new Constraint(line));

    /// <summary>The variable with this name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Variable GetVariable(string name) => new(columns.Find(name));

    /// <summary>The constraint with this name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Constraint GetConstraint(string name) => new(rows.Find(name));

    /// <summary>Adds a variable, which by default is not negative and has no cost.</summary>
    /// <exception cref="ArgumentException">The name is empty or taken, or a number is not valid.</exception>
    public Variable AddVariable(
        string name, double lower = 0, double upper = double.PositiveInfinity, double cost = 0) =>
        new(columns.Add(columns.Draft(name, lower, upper, cost)));

    /// <summary>Adds a variable, and names it <c>_x</c> and a number.</summary>
    /// <exception cref="ArgumentException">A number is not valid.</exception>
    public Variable AddVariable(double lower = 0, double upper = double.PositiveInfinity, double cost = 0) =>
        AddVariable(columns.UnusedName(), lower, upper, cost);

    /// <summary>Adds the constraint lower ≤ sum of the terms ≤ upper. Terms in one variable add up.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or taken, a number is not valid, or a variable is not in this builder.
    /// </exception>
    public Constraint AddConstraint(
        string name,
        ReadOnlySpan<(double Coefficient, Variable Variable)> terms,
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity)
    {
        var row = rows.Draft(name, lower, upper);
        foreach (var (coefficient, variable) in terms)
            RequireFinite(coefficient, row, columns.Own(variable.Line, nameof(terms)), nameof(terms));
        matrix.AddRow(terms);
        return new Constraint(rows.Add(row));
    }

    /// <summary>
    /// Adds a constraint such as <c>2 * desk + stool &lt;= 10</c>. Its variables move to the left, and its constants to
    /// the right, where they make its <see cref="Constraint.Lower"/> and <see cref="Constraint.Upper"/>.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or taken, a number is not valid, or a variable is not in this builder.
    /// </exception>
    public Constraint AddConstraint(string name, LinearRelation relation)
    {
        ArgumentNullException.ThrowIfNull(relation);
        return AddConstraint(name, relation.Expression.Terms(), relation.Lower, relation.Upper);
    }

    /// <summary>Adds a constraint, and names it <c>_r</c> and a number.</summary>
    /// <exception cref="ArgumentException">A number is not valid, or a variable is not in this builder.</exception>
    public Constraint AddConstraint(LinearRelation relation) => AddConstraint(rows.UnusedName(), relation);

    /// <summary>Replaces the sense, every cost and the constant, so that the expression is minimised.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or a variable is not in this builder.</exception>
    public void Minimize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Minimize);

    /// <summary>Replaces the sense, every cost and the constant, so that the expression is maximised.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or a variable is not in this builder.</exception>
    public void Maximize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Maximize);

    /// <summary>The coefficient of a variable in a constraint, which is zero if it is not there.</summary>
    /// <exception cref="ArgumentException">One of the two is not in this builder.</exception>
    public double GetCoefficient(Constraint constraint, Variable variable) =>
        matrix[rows.Own(constraint.Line, nameof(constraint)).Slot, columns.Own(variable.Line, nameof(variable)).Slot];

    /// <summary>Sets the coefficient of a variable in a constraint. Zero takes it out.</summary>
    /// <exception cref="ArgumentException">One is not in this builder, or the number is not finite.</exception>
    public void SetCoefficient(Constraint constraint, Variable variable, double coefficient)
    {
        var row = rows.Own(constraint.Line, nameof(constraint));
        var column = columns.Own(variable.Line, nameof(variable));
        RequireFinite(coefficient, row, column, nameof(coefficient));
        matrix[row.Slot, column.Slot] = coefficient;
    }

    /// <summary>Removes a variable with all its coefficients. The indices of later ones fall by one.</summary>
    /// <exception cref="ArgumentException">It is not in this builder.</exception>
    public void Remove(Variable variable) => columns.Remove(columns.Own(variable.Line, nameof(variable)));

    /// <summary>Removes a constraint. The indices of later ones fall by one.</summary>
    /// <exception cref="ArgumentException">It is not in this builder.</exception>
    public void Remove(Constraint constraint) => rows.Remove(rows.Own(constraint.Line, nameof(constraint)));

    /// <summary>
    /// The model as it now stands. The builder can go on, without changing that model. Models share their matrix and
    /// their names for as long as only bounds and costs are edited.
    /// </summary>
    /// <exception cref="InvalidOperationException">Terms in one variable add up to infinity.</exception>
    public Model Build()
    {
        bool isEdited = matrix.HasEdits || rows.Count != matrix.Built.Rows || columns.Count != columns.Slots
            || columns.Count != matrix.Built.Columns;
        var (lower, upper, cost) = columns.Numbers();
        var (rowLower, rowUpper, _) = rows.Numbers();
        var program = new LinearProgram(
            isEdited ? matrix.Apply(rows, columns) : matrix.Built, cost, Constant, lower, upper, rowLower, rowUpper);
        if (isEdited)
            Settle(program);
        return new Model(modelName, Sense, program, columns.Names, rows.Names)
            .WithRelaxedIntegers(columns.All.FindAll(column => column.IsInteger).ConvertAll(column => column.Place));
    }

    /// <summary>The index of the variable with this name, or −1.</summary>
    internal int IndexOfVariable(string name) => columns.IndexOfName(name);

    /// <summary>The index of the constraint with this name, or −1.</summary>
    internal int IndexOfConstraint(string name) => rows.IndexOfName(name);

    internal string UnusedConstraintName() => rows.UnusedName();

    private static void RequireFinite(double coefficient, ModelLine row, ModelLine column, string parameter)
    {
        if (!double.IsFinite(coefficient))
        {
            string datum = $"The coefficient of {Quoted.Of(column.Name)} in {Quoted.Of(row.Name)}";
            throw Require.Invalid(datum, coefficient, parameter);
        }
    }

    /// <summary>Takes the program's matrix as the one that later edits apply to.</summary>
    private void Settle(LinearProgram program)
    {
        if (Require.FirstInfiniteColumn(program) is >= 0 and int column)
            throw new InvalidOperationException($"Terms in {Quoted.Of(columns.Names[column])} add up to infinity.");
        matrix = new EditedMatrix(program.Matrix);
        columns.ReleaseSlots();
        rows.ReleaseSlots();
    }

    private void SetObjective(LinearExpression objective, ObjectiveSense sense)
    {
        var cost = new double[columns.Slots];
        foreach (var (coefficient, variable) in objective.Terms())
        {
            int slot = columns.Own(variable.Line, nameof(objective)).Slot;
            if (!double.IsFinite(cost[slot] += coefficient))
                throw Require.Invalid($"The cost of {Quoted.Of(variable.Name)}", cost[slot], nameof(objective));
        }
        (Constant, Sense) = (objective.Constant + 0.0, sense);
        foreach (var column in columns.All)
            column.Cost = cost[column.Slot];
    }
}
