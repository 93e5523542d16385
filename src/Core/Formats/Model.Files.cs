using ParallelLp.Core.Formats;

namespace ParallelLp;

public sealed partial class Model
{
    /// <summary>
    /// Reads a model in MPS (fixed, free or Netlib's packed form) or CPLEX LP format, or from a MATLAB file.
    /// It may be compressed with gzip, bzip2, xz or zstd, or be the one file of a zip archive.
    /// The format, the compression and the encoding are found from the content.
    /// A file named <c>.nl</c> is read as a linear model from AMPL.
    /// One named <c>.smps</c> or <c>.cor</c> is read, with the files beside it, as a stochastic program in SMPS, and
    /// gives its deterministic equivalent.
    /// </summary>
    /// <param name="path">The file, or <c>-</c> for standard input.</param>
    /// <param name="options">Which rows and sets to use, and where warnings go.</param>
    /// <param name="cancellationToken">Cancelling throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="SolverException">The file cannot be read, or is not a linear program.</exception>
    public static Model Read(string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ModelReader.Read(path, Combine(options, cancellationToken));
    }

    /// <summary>Reads a model from the rest of a stream, which is left open.</summary>
    /// <param name="stream">What a model file would hold.</param>
    /// <param name="name">Stands for the file's name in errors and warnings.</param>
    /// <param name="options">Which rows and sets to use, and where warnings go.</param>
    /// <param name="cancellationToken">Cancelling throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="SolverException">The stream cannot be read, or is not a linear program.</exception>
    public static Model Read(
        Stream stream,
        string name = "<stream>",
        ReadOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        if (!stream.CanRead)
            throw new ArgumentException("The stream is closed, or is not for reading.", nameof(stream));
        return ModelReader.Read(stream, name, Combine(options, cancellationToken));
    }

    /// <summary>
    /// Writes the model, whole or not at all, so that reading the file gives the same numbers to the last bit.
    /// </summary>
    /// <param name="path">Ends in <c>.mps</c> or <c>.lp</c>, which <c>.gz</c> or <c>.bz2</c> may follow.</param>
    /// <param name="warn">Hears of names that the format cannot hold, which are replaced.</param>
    /// <exception cref="SolverException">The suffix names no format, or the file cannot be written.</exception>
    public void Write(string path, Action<ModelWarning>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ModelWriter.Write(this, path, warn);
    }

    private static ReadOptions Combine(ReadOptions? options, CancellationToken token)
    {
        options ??= new ReadOptions();
        return token.CanBeCanceled ? options with { Cancellation = token } : options;
    }
}
