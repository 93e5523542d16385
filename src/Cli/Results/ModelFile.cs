using ParallelLp.Cli.Display;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Lp;
using ParallelLp.Core.Formats.Mps;

namespace ParallelLp.Cli.Results;

/// <summary>
/// A model file to write, in the format of its suffix. A signal stops the writing and leaves no file.
/// </summary>
internal sealed class ModelFile(OutputFile file, Invocation run)
{
    public bool IsMps { get; } = file.IsStandardOutput || ModelWriter.FormatOf(file.Path) == ".mps";

    public string Path => file.Path;

    public void Write(Model model)
    {
        Action<Model, Stream, Action<string>> write = IsMps ? MpsWriter.Write : LpWriter.Write;
        Write(stream => write(model, stream, text => run.Warn(new ModelWarning(Path, 0, text))));
    }

    /// <summary>A pipe may block for ever, so it can be abandoned. A file cannot, or its draft would be left.</summary>
    public void Write(Action<Stream> write)
    {
        using var shown = run.Show("writing");
        bool mayBlock = file.IsStandardOutput || FileKind.IsSpecial(System.IO.Path.GetFullPath(Path));
        using var abandon = mayBlock ? run.Abandonable() : null;
        void WriteUntilStopped(Stream stream) => write(new Stoppable(stream, run.Stopping));
        if (file.IsStandardOutput)
            file.Write(WriteUntilStopped);
        else
            ModelWriter.WriteFile(Path, WriteUntilStopped);
    }

    private sealed class Stoppable(Stream inner, CancellationToken token) : SinkStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            token.ThrowIfCancellationRequested();
            inner.Write(buffer);
        }
    }
}
