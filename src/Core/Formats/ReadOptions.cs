using ParallelLp.Core.Formats;

namespace ParallelLp;

/// <summary>How a model file is read. A row or set that is asked for by name must be in the file.</summary>
public sealed record ReadOptions
{
    /// <summary>A chunk and its table of names fit in a core's own cache.</summary>
    internal const int UsualChunkBytes = 1 << 19;

    /// <summary>The N row of an MPS file that is the objective. By default it is the first.</summary>
    public string? ObjectiveRow { get; init; }

    /// <summary>The RHS set of an MPS file that is used. By default it is the first.</summary>
    public string? RhsSet { get; init; }

    /// <summary>The RANGES set of an MPS file that is used. By default it is the first.</summary>
    public string? RangesSet { get; init; }

    /// <summary>The BOUNDS set of an MPS file that is used. By default it is the first.</summary>
    public string? BoundsSet { get; init; }

    /// <summary>Hears of whatever was read in a way that the author may not expect.</summary>
    public Action<ModelWarning>? Warn { get; init; }

    /// <summary>
    /// Whether the numbers of an MPS or LP file are kept as written however long they are, for an exact solve.
    /// Otherwise only those of up to 15 digits are.
    /// </summary>
    public bool KeepLongDecimals { get; init; }

    /// <summary>As in PCx, an RHS on the objective is the constant itself, and MI sets the upper bound to 0.</summary>
    internal bool PcxConventions { get; init; }

    /// <summary>Ends the reading with an <see cref="OperationCanceledException"/>.</summary>
    internal CancellationToken Cancellation { get; init; }

    internal int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A file of a few times this size is parsed in such chunks, by all threads.</summary>
    internal int ChunkBytes { get; init; } = UsualChunkBytes;

    /// <summary>These options for a file that only the serial reader is to read.</summary>
    internal ReadOptions WithoutChunks() => this with { ChunkBytes = int.MaxValue };

    internal ReadLimits Limits { get; init; } = new();
}
