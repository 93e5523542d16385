using ParallelLp.Core.Models;
using ParallelLp.Driver.Resolving;

namespace ParallelLp;

/// <summary>
/// An earlier result to start a solve from: its basis for the simplex method, and its point for the interior-point
/// method. It is matched to the model by names, so rows and columns may have come, gone or moved. A poor start costs
/// time, and never changes the answer.
/// </summary>
public sealed class WarmStart
{
    private readonly NameList columnNames;
    private readonly NameList rowNames;
    private readonly Basis? basis;

    internal WarmStart(NameList columnNames, NameList rowNames, Basis? basis) =>
        (this.columnNames, this.rowNames, this.basis) = (columnNames, rowNames, basis);

    internal ReadOnlyMemory<double> Values { get; init; }

    internal ReadOnlyMemory<double> Duals { get; init; }

    /// <summary>The start that a result gives. One with no point gives a start that is ignored.</summary>
    public static WarmStart From(SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var model = result.Model;
        return new(model.PackedColumnNames, model.PackedRowNames, result.Basis)
        {
            Values = result.Values,
            Duals = result.Duals,
        };
    }

    /// <summary>The same from a result that was written as JSON, by the library or by <c>plp --json</c>.</summary>
    /// <exception cref="SolverException">The file cannot be read, or is not a result.</exception>
    public static WarmStart Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return StartFile.Read(path);
    }

    /// <summary>
    /// Null if it says nothing of the model's columns. A new column starts at rest on a bound, and a new row is basic,
    /// so neither changes the duals.
    /// </summary>
    internal Start? For(Model model)
    {
        if (basis is null)
            return PointFor(model) is { } point ? new Start.AtPoint(point) : null;
        if (new NameMatch(columnNames, model.PackedColumnNames) is not { Found: > 0 } columns)
            return null;
        var rows = new NameMatch(rowNames, model.PackedRowNames);
        return new Start.AtBasis(new Basis(
            columns.Carry(basis.ColumnStatus, BasisStatus.Zero), rows.Carry(basis.RowStatus, BasisStatus.Basic)));
    }

    /// <summary>The point for the model as a minimisation, with zero for what is new. Null as above.</summary>
    internal Point? PointFor(Model model)
    {
        if (Values.IsEmpty || new NameMatch(columnNames, model.PackedColumnNames) is not { Found: > 0 } columns)
            return null;
        var rows = new NameMatch(rowNames, model.PackedRowNames);
        double sense = model.Sense == ObjectiveSense.Minimize ? 1 : -1;
        return new Point(
            Array.ConvertAll(columns.Carry(Values, 0), Usable),
            Array.ConvertAll(rows.Carry(Duals, 0), dual => sense * Usable(dual)));
    }

    /// <summary>A number that counts as infinite could overflow in the sums of crossover.</summary>
    private static double Usable(double number) => Math.Abs(number) < Bound.InfiniteFrom ? number : 0;
}
