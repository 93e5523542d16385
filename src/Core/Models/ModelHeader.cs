namespace ParallelLp.Core.Models;

/// <summary>What the log and the head of a result say of a model. It is small however large the model is.</summary>
internal sealed record ModelHeader(string Name, ObjectiveSense Sense, int Rows, int Columns, long Nonzeros)
{
    public const int MostIntegersNamed = 5;

    /// <summary>The stages of the stochastic program whose deterministic equivalent the model is, or none.</summary>
    public Stage[] Stages { get; init; } = [];

    /// <summary>How many columns the file declares integer.</summary>
    public int RelaxedIntegers { get; init; }

    /// <summary>The names of the first few of those.</summary>
    public string[] FirstRelaxedIntegers { get; init; } = [];
}
