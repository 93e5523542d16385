using System.Globalization;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace ParallelLp.Tests.Benchmarks;

/// <summary>A benchmark class whose methods do a known amount of arithmetic.</summary>
public interface ICountsFlops
{
    /// <summary>The flops of one call of a method, for the parameters that have been set.</summary>
    double Flops(string method);
}

/// <summary>Adds GFlop/s to the table of a class that implements <see cref="ICountsFlops"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
public sealed class FlopRateColumnAttribute() : ColumnConfigBaseAttribute(new FlopRateColumn());

internal sealed class FlopRateColumn : IColumn
{
    public string Id => nameof(FlopRateColumn);

    public string ColumnName => "GFlop/s";

    public string Legend => "Flops over the mean time";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        var type = benchmarkCase.Descriptor.Type;
        var benchmarks = (ICountsFlops)Activator.CreateInstance(type)!;
        foreach (var parameter in benchmarkCase.Parameters.Items)
            type.GetProperty(parameter.Name)!.SetValue(benchmarks, parameter.Value);
        double flops = benchmarks.Flops(benchmarkCase.Descriptor.WorkloadMethod.Name);
        double? rate = flops / summary[benchmarkCase]?.ResultStatistics?.Mean;
        return rate?.ToString("F1", CultureInfo.InvariantCulture) ?? "?";
    }

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) =>
        GetValue(summary, benchmarkCase);

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    public bool IsAvailable(Summary summary) => true;
}
