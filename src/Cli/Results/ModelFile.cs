using ParallelLp.Cli.Display;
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

    public void Write(Action<Stream> write) => run.Perform("writing", () =>
    {
        void WriteUntilStopped(Stream stream) => write(new Stoppable(stream, run.Stopping));
        if (file.IsStandardOutput)
            file.Write(WriteUntilStopped);
        else
            ModelWriter.WriteFile(Path, WriteUntilStopped);
        return Path;
    });

    private sealed class Stoppable(Stream inner, CancellationToken token) : SinkStream
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            token.ThrowIfCancellationRequested();
            inner.Write(buffer);
        }
    }
}
