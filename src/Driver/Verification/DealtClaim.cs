using System.Collections;
using System.Collections.ObjectModel;
using ParallelLp.Core.Models;

namespace ParallelLp.Driver.Verification;

/// <summary>
/// A <see cref="Claim"/> whose names were compared as they were read, and whose vectors went to the ranks.
/// </summary>
internal sealed record DealtClaim(
    int? Format,
    string? Status,
    double? Objective,
    double? Tolerance,
    ClaimedModel? Model,
    DealtColumns? Columns,
    DealtRows? Rows,
    double[]? Ray,
    ClaimedBasis? Basis,
    ClaimedConflict? Conflict)
{
    /// <summary>All that it says besides its columns and rows.</summary>
    public Claim Outline() => new(Format, Status, Objective, Tolerance, Model, null, null, Ray, Basis, Conflict);
}

internal sealed record DealtColumns(ColumnNames? Names, Values? Value, ReducedCosts? ReducedCost);

internal sealed record DealtRows(RowNames? Names, Activities? Activity, Duals? Dual);

/// <summary>
/// A list for the JSON reader to fill, which takes its items run by run of the model's lines, and keeps none. Items
/// beyond the model's last line are only counted. Each array has a type of its own, by which the reader asks for it.
/// </summary>
internal abstract class PassingList<T>(RunLayout layout) : Collection<T>, ICollection
{
    private int run;

    /// <summary>The items so far. The JSON reader also takes the place of a fault from it.</summary>
    public new int Count { get; private set; }

    protected override void InsertItem(int index, T item)
    {
        int line = Count++;
        if (line >= layout.Lines)
            return;
        if (line == layout.First[run + 1])
            run++;
        Take(run, line - layout.First[run], layout.First[run + 1] - layout.First[run], item);
    }

    /// <summary>Takes the item at some place of a run that has so many lines.</summary>
    protected abstract void Take(int run, int place, int lines, T item);
}

/// <summary>Names that are compared with the model's, which are fetched one run at a time.</summary>
internal abstract class ComparedNames(RunLayout layout, Func<int, NameList> namesOfRun) : PassingList<string?>(layout)
{
    private NameList actual = NameList.Empty;

    public (int Line, string? Stated, string Actual)? FirstWrong { get; private set; }

    protected override void Take(int run, int place, int lines, string? item)
    {
        if (FirstWrong is not null)
            return;
        if (place == 0)
            actual = namesOfRun(run);
        if (item != actual[place])
            FirstWrong = (Count - 1, item, actual[place]);
    }
}

/// <summary>A vector of which each run is dealt as soon as it is complete.</summary>
internal abstract class DealtVector(RunLayout layout, Action<int, double[]> deal) : PassingList<double>(layout)
{
    private double[] numbers = [];

    public bool IsFinite { get; private set; } = true;

    protected override void Take(int run, int place, int lines, double item)
    {
        if (place == 0)
            numbers = new double[lines];
        (numbers[place], IsFinite) = (item, IsFinite && double.IsFinite(item));
        if (place == lines - 1)
            deal(run, numbers);
    }
}

internal sealed class ColumnNames(RunLayout layout, Func<int, NameList> namesOfRun) : ComparedNames(layout, namesOfRun);

internal sealed class RowNames(RunLayout layout, Func<int, NameList> namesOfRun) : ComparedNames(layout, namesOfRun);

internal sealed class Values(RunLayout layout, Action<int, double[]> deal) : DealtVector(layout, deal);

internal sealed class ReducedCosts(RunLayout layout, Action<int, double[]> deal) : DealtVector(layout, deal);

internal sealed class Activities(RunLayout layout, Action<int, double[]> deal) : DealtVector(layout, deal);

internal sealed class Duals(RunLayout layout, Action<int, double[]> deal) : DealtVector(layout, deal);
