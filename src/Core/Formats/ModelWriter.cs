using System.IO.Compression;
using ICSharpCode.SharpZipLib.BZip2;
using ParallelLp.Core.Files;
using ParallelLp.Core.Formats.Lp;
using ParallelLp.Core.Formats.Mps;

namespace ParallelLp.Core.Formats;

/// <summary>Writes a model file in the format and with the compression that its name asks for.</summary>
internal static class ModelWriter
{
    public static void Write(Model model, string path, Action<ModelWarning>? warn)
    {
        Action<Model, Stream, Action<string>> write = FormatOf(path) == ".lp" ? LpWriter.Write : MpsWriter.Write;
        WriteFile(path, stream => write(model, stream, text => warn?.Invoke(new ModelWarning(path, 0, text))));
    }

    /// <summary>".mps" or ".lp".</summary>
    public static string FormatOf(string path) => FileSuffix.Of(path).Format is (".mps" or ".lp") and var format
        ? format
        : throw new SolverException(
            FaultKind.Usage, "the name must end in .mps or .lp, which .gz or .bz2 may follow", path);

    public static void WriteFile(string path, Action<Stream> write) => AtomicFile.Write(path, file =>
    {
        using Stream? compressor = FileSuffix.Of(path).Compression switch
        {
            ".gz" => new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true),
            ".bz2" => new BZip2OutputStream(file) { IsStreamOwner = false },
            _ => null,
        };
        write(compressor ?? file);
    });
}
