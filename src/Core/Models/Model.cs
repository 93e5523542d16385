using ParallelLp.Core.Models;

namespace ParallelLp;

/// <summary>
/// A linear program as its author wrote it: optimise c·x + constant subject to bounds on the rows of Ax and on x.
/// A model never changes, so solves may share it.
/// </summary>
public sealed partial class Model
{
    private ModelSource? source;

    /// <summary>
    /// The costs and the constant of <paramref name="written"/> are the author's, whatever the sense.
    /// </summary>
    internal Model(
        string name,
        ObjectiveSense sense,
        LinearProgram written,
        IReadOnlyList<string> columnNames,
        IReadOnlyList<string> rowNames)
    {
        Name = name;
        Sense = sense is ObjectiveSense.Minimize or ObjectiveSense.Maximize
            ? sense
            : throw Require.Invalid("The sense", (int)sense, nameof(sense));
        Written = written;
        PackedColumnNames = NameList.Packed(columnNames);
        PackedRowNames = NameList.Packed(rowNames);
    }

    /// <summary>The model's name, which may be empty.</summary>
    public string Name { get; }

    /// <summary>Whether the objective is minimised or maximised.</summary>
    public ObjectiveSense Sense { get; }

    /// <summary>The names of the variables, in the order of every vector over columns.</summary>
    public IReadOnlyList<string> ColumnNames => PackedColumnNames;

    /// <summary>The names of the constraints, in the order of every vector over rows.</summary>
    public IReadOnlyList<string> RowNames => PackedRowNames;

    /// <summary>The number of variables.</summary>
    public int ColumnCount => Written.Columns;

    /// <summary>The number of constraints.</summary>
    public int RowCount => Written.Rows;

    /// <summary>The number of entries in the constraint matrix.</summary>
    public int NonzeroCount => Written.Matrix.Nonzeros;

    /// <summary>The objective's coefficient of each variable.</summary>
    public ReadOnlySpan<double> Cost => Written.Cost;

    /// <summary>The objective's constant term.</summary>
    public double Constant => Written.Constant;

    /// <summary>The lower bound of each variable, or −∞.</summary>
    public ReadOnlySpan<double> ColumnLower => Written.Lower;

    /// <summary>The upper bound of each variable, or +∞.</summary>
    public ReadOnlySpan<double> ColumnUpper => Written.Upper;

    /// <summary>The lower bound of each constraint, or −∞.</summary>
    public ReadOnlySpan<double> RowLower => Written.RowLower;

    /// <summary>The upper bound of each constraint, or +∞.</summary>
    public ReadOnlySpan<double> RowUpper => Written.RowUpper;

    /// <summary>Where the entries of each column start, and last, where those of the last column end.</summary>
    public ReadOnlySpan<int> ColumnStarts => Written.Matrix.Start;

    /// <summary>The row of each entry. They ascend within a column.</summary>
    public ReadOnlySpan<int> RowIndices => Written.Matrix.Index.AsSpan(0, NonzeroCount);

    /// <summary>The value of each entry.</summary>
    public ReadOnlySpan<double> Coefficients => Written.Matrix.Value.AsSpan(0, NonzeroCount);

    internal LinearProgram Written { get; }

    /// <summary>The column names as UTF-8, for writers that want no strings.</summary>
    internal NameList PackedColumnNames { get; }

    internal NameList PackedRowNames { get; }

    /// <summary>The same with an index, which is built only to look a name up or to write the model.</summary>
    internal NameTable ColumnTable => field ??= NameTable.Of(ColumnNames);

    internal NameTable RowTable => field ??= NameTable.Of(RowNames);

    internal ModelSource Source
    {
        get => source ??= ModelSource.Of(Written);
        init => source = value;
    }

    /// <summary>The stages of the stochastic program whose deterministic equivalent this is, or none.</summary>
    internal Stage[] Stages => source?.Stages ?? [];

    /// <summary>
    /// What the doubles lack of the decimals in an MPS or LP file. Null if the model arrived as doubles.
    /// </summary>
    internal LostDigits? Lost { get; init; }

    /// <summary>The columns that the file declares integer, ascending. They are solved as continuous ones.</summary>
    internal int[] RelaxedIntegers { get; init; } = [];

    internal ModelHeader Header => new(Name, Sense, RowCount, ColumnCount, NonzeroCount)
    {
        Stages = Stages,
        RelaxedIntegers = RelaxedIntegers.Length,
        FirstRelaxedIntegers = [.. RelaxedIntegers.Take(ModelHeader.MostIntegersNamed).Select(j => ColumnNames[j])],
    };

    /// <summary>The index of the variable with this name, or −1 if there is none.</summary>
    public int IndexOfColumn(string name) => ColumnTable.IndexOf(name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>The index of the constraint with this name, or −1 if there is none.</summary>
    public int IndexOfRow(string name) => RowTable.IndexOf(name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>A builder that holds all of this model, to edit it. The model itself stays as it is.</summary>
    public ModelBuilder ToBuilder() => new(this);

    /// <summary>The same model with the objective optimised in the given sense.</summary>
    public Model WithSense(ObjectiveSense sense) => new(Name, sense, Written, ColumnNames, RowNames)
    {
        Source = Source,
        Lost = Lost,
        RelaxedIntegers = RelaxedIntegers,
    };

    /// <summary>The same model, with a record of the columns that its file declares integer.</summary>
    internal Model WithRelaxedIntegers(IReadOnlyCollection<int> columns) => columns.Count == 0
        ? this
        : new(Name, Sense, Written, ColumnNames, RowNames)
        {
            Source = Source,
            Lost = Lost,
            RelaxedIntegers = [.. columns.Where(column => column < ColumnCount).Distinct().Order()],
        };

    /// <summary>The index of a variable's name, or −1. The name is first sought at the variable's own index.</summary>
    internal int IndexOf(Variable variable) =>
        PackedColumnNames.HasAt(variable.Index, variable.Name) ? variable.Index : IndexOfColumn(variable.Name);

    internal int IndexOf(Constraint constraint) =>
        PackedRowNames.HasAt(constraint.Index, constraint.Name) ? constraint.Index : IndexOfRow(constraint.Name);

    /// <summary>The equivalent minimisation. When the model maximises, its objective and duals change sign.</summary>
    internal LinearProgram AsMinimization() => Sense == ObjectiveSense.Minimize ? Written : Written.Negated();
}
