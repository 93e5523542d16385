using ParallelLp.Core.Models;

namespace ParallelLp;

/// <summary>
/// A linear program as its author wrote it: optimise c·x + constant subject to bounds on the rows of Ax and on x.
/// A model never changes, so solves may share it.
/// </summary>
public sealed partial class Model
{
    /// <summary>The costs and the constant of <paramref name="written"/> are the author's, whatever the sense.</summary>
    internal Model(
        string name,
        ObjectiveSense sense,
        LinearProgram written,
        IReadOnlyList<string> columnNames,
        IReadOnlyList<string> rowNames)
    {
        Name = name;
        Sense = sense;
        Written = written;
        ColumnNames = columnNames;
        RowNames = rowNames;
    }

    /// <summary>The model's name, which may be empty.</summary>
    public string Name { get; }

    /// <summary>Whether the objective is minimised or maximised.</summary>
    public ObjectiveSense Sense { get; }

    /// <summary>The names of the variables, in the order of every vector over columns.</summary>
    public IReadOnlyList<string> ColumnNames { get; }

    /// <summary>The names of the constraints, in the order of every vector over rows.</summary>
    public IReadOnlyList<string> RowNames { get; }

    /// <summary>The number of variables.</summary>
    public int ColumnCount => Written.Columns;

    /// <summary>The number of constraints.</summary>
    public int RowCount => Written.Rows;

    /// <summary>The number of entries in the constraint matrix.</summary>
    public int NonzeroCount => Written.Matrix.Nonzeros;

    internal LinearProgram Written { get; }

    /// <summary>The column names as UTF-8, for writers that want no strings.</summary>
    internal NameTable ColumnTable => field ??= NameTable.Of(ColumnNames);

    internal NameTable RowTable => field ??= NameTable.Of(RowNames);

    internal ModelSource Source
    {
        get => field ??= ModelSource.Of(Written);
        init;
    }

    /// <summary>The same model with the objective optimised in the given sense.</summary>
    public Model WithSense(ObjectiveSense sense) =>
        new(Name, sense, Written, ColumnNames, RowNames) { Source = Source };

    /// <summary>The equivalent minimisation. When the model maximises, its objective and duals change sign.</summary>
    internal LinearProgram AsMinimization() => Sense == ObjectiveSense.Minimize
        ? Written
        : Written with { Cost = Array.ConvertAll(Written.Cost, cost => -cost), Constant = -Written.Constant };
}
