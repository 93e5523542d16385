using BenchmarkDotNet.Attributes;
using ParallelLp.Core.Generators;

namespace ParallelLp.Tests.Benchmarks;

/// <summary>
/// Reading 1.4 million entries, as many as osa-60 has, and ten times that. The time should grow in step.
/// </summary>
public class FormatsBenchmarks
{
    private const int NodesAtScaleOne = 11_700;

    private string path = "";

    [Params(1, 10)]
    public int Scale { get; set; }

    [Params("mps", "mps.gz", "lp")]
    public string Suffix { get; set; } = "";

    [GlobalSetup]
    public void Generate()
    {
        path = Path.Combine(Path.GetTempPath(), $"plp-{Guid.NewGuid():N}.{Suffix}");
        ProblemGenerator.Write("multicommodity", NodesAtScaleOne * Scale, seed: 1, path);
    }

    [GlobalCleanup]
    public void Delete() => File.Delete(path);

    [Benchmark]
    public Model Read() => Model.Read(path);
}
