namespace ParallelLp.Core.Formats;

/// <summary>
/// The format and the compression that a file's name asks for, in lower case: ".mps" and ".gz" or "".
/// </summary>
internal readonly record struct FileSuffix(string Format, string Compression)
{
    public static FileSuffix Of(string path)
    {
        string last = Path.GetExtension(path).ToLowerInvariant();
        return last is ".gz" or ".bz2"
            ? new FileSuffix(Path.GetExtension(path[..^last.Length]).ToLowerInvariant(), last)
            : new FileSuffix(last, "");
    }
}
