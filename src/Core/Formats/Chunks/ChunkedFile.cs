using ParallelLp.Core.Formats.Lp.Chunked;
using ParallelLp.Core.Formats.Mps.Chunked;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Formats.Chunks;

/// <summary>
/// A large model file that is open on rank 0, to be parsed in chunks by all ranks and threads. The model and the
/// warnings are exactly those of the serial reader, to which any irregular file is left.
/// </summary>
internal sealed class ChunkedFile : IDisposable
{
    /// <summary>Fewer chunks would not repay starting threads and matching names.</summary>
    private const int FewestChunks = 4;

    private readonly ModelInput input;
    private readonly ReadOptions options;
    private readonly List<ModelWarning> warnings = [];
    private readonly TextFormat format;

    private ChunkedFile(ModelInput input, string file, ReadOptions options, TextFormat format)
    {
        (this.input, this.options, this.format) = (input, options, format);
        Context = new ReadContext(file, options with { Warn = warnings.Add });
    }

    /// <summary>Its warnings are held back, since the serial reader would give them again.</summary>
    private ReadContext Context { get; }

    /// <summary>
    /// Null for a file that is small or of another format, for a pipe, which could not be read again, and where the
    /// options ask for more than chunks keep. A lone thread is also quicker to read LP format serially. The stream is
    /// left open, at any position.
    /// </summary>
    public static ChunkedFile? Open(Stream stream, string file, ReadOptions options, int ranks = 1)
    {
        long least = (long)FewestChunks * options.ChunkBytes;
        if (!stream.CanSeek || options.KeepLongDecimals || options.PcxConventions
            || (stream.Length - stream.Position) * ModelInput.UsualExpansion < least)
        {
            return null;
        }
        ModelInput? input = null;
        try
        {
            input = new ModelInput(stream, options);
            if (input.ExpectedBytes >= least && ModelReader.TextFormatOf(input.Head) is { } format
                && (format == TextFormat.Mps || ranks > 1 || options.Threads > 1))
            {
                return new ChunkedFile(input, file, options, format);
            }
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            // The serial reader will meet it again, and say where.
        }
        input?.Dispose();
        return null;
    }

    /// <summary>Reads a whole model on this process's threads. If it gives null, the stream is where it was.</summary>
    public static Model? TryRead(Stream stream, string file, ReadOptions options)
    {
        long start = stream.CanSeek ? stream.Position : 0;
        using (var chunked = Open(stream, file, options))
        {
            if (chunked?.ReadWhole() is { } model)
                return model;
        }
        if (stream.CanSeek)
            stream.Position = start;
        return null;
    }

    /// <summary>All ranks call it together, and only rank 0 has the file. All get null if it is irregular.</summary>
    /// <exception cref="SolverException">On all ranks, if the model passes a limit on its size.</exception>
    public static ReadShare? Read(IPeers peers, ThreadTeam team, ChunkedFile? file)
    {
        var readers = new Readers(peers, team, file?.options.Limits);
        try
        {
            return peers.Broadcast<TextFormat>([file?.format ?? default])[0] == TextFormat.Mps
                ? new ChunkedMps(readers, file?.Context).Read(file?.Cutter())
                : new ChunkedLp(readers, file?.Context).Read(file?.Cutter());
        }
        catch (IrregularTextException)
        {
            return null;
        }
    }

    /// <summary>Passes on the warnings, once the file has been read.</summary>
    public void Warn() => warnings.ForEach(warning => options.Warn?.Invoke(warning));

    public void Dispose() => input.Dispose();

    private ChunkCutter Cutter() =>
        format == TextFormat.Mps ? new MpsCutter(input, options.ChunkBytes) : new LpCutter(input, options.ChunkBytes);

    private Model? ReadWhole()
    {
        using var team = new ThreadTeam(options.Threads);
        var peers = new NoPeers(options.Cancellation);
        if (Read(peers, team, this) is not var (share, entries))
            return null;
        Warn();
        var gathering = new ShareGathering(peers, team, share);
        return gathering.Model(gathering.Numbers(entries));
    }
}
