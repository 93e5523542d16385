namespace ParallelLp.Core.Formats;

/// <summary>
/// The most that a model file may hold. Beyond these, reading stops with an error that names the limit.
/// </summary>
internal sealed record ReadLimits
{
    /// <summary>What each of these adds to the expanded size of compressed text.</summary>
    public const int BytesPerLine = 16, BytesPerSign = 8, BytesPerComparison = 64;

    public int NameBytes { get; init; } = 1 << 12;

    /// <summary>The most of a line that is held at once. Only LP format has longer ones, read in parts.</summary>
    public int LineBytes { get; init; } = 1 << 20;

    public int RowsOrColumns { get; init; } = 500_000_000;

    public int Entries { get; init; } = 2_000_000_000;

    /// <summary>Of a stochastic program.</summary>
    public int Stages { get; init; } = 1000;

    /// <summary>The names of all the rows together, and those of all the columns.</summary>
    public int AllNameBytes { get; init; } = 2_000_000_000;

    /// <summary>
    /// Compressed data may expand to this many bytes, plus <see cref="ExpansionRatio"/> times its size.
    /// </summary>
    public long ExpansionAllowance { get; init; } = 1 << 26;

    /// <summary>Real models expand by 5 to 50.</summary>
    public int ExpansionRatio { get; init; } = 500;
}
