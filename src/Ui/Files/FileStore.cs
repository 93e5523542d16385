using System.Collections.Concurrent;
using System.Net;
using ParallelLp.Reporting.Text;
using ParallelLp.Ui.Http;

namespace ParallelLp.Ui.Files;

/// <summary>
/// The files that the page may ask for: models, other uploads and results. A request can name one only by its number.
/// </summary>
/// <param name="root">The private folder.</param>
/// <param name="uploadLimit">The most bytes that the uploads which are kept may have together.</param>
internal sealed class FileStore(string root, long uploadLimit)
{
    private const int LongestName = 255;

    /// <summary>So many letters fit the 255 bytes of a file's name in any script.</summary>
    private const int LongestNameOnDisk = 80;

    private readonly ConcurrentDictionary<long, StoredFile> files = new();
    private readonly ConcurrentDictionary<long, long> uploadedBytes = new();
    private long lastNumber;
    private long heldBytes;

    public StoredFile this[long? id] =>
        files.TryGetValue(id ?? 0, out var file) ? file : throw HttpFault.NotFound("file");

    public string NewFolder() =>
        Directory.CreateDirectory(Path.Combine(root, $"{Interlocked.Increment(ref lastNumber)}")).FullName;

    /// <summary>Lists a file that is there already.</summary>
    public StoredFile Add(string name, string path)
    {
        var file = new StoredFile(Interlocked.Increment(ref lastNumber), name, path);
        return files[file.Id] = file;
    }

    /// <summary>No request can name the file until it is listed again.</summary>
    public void Unlist(StoredFile file) => files.TryRemove(file.Id, out _);

    public void Relist(StoredFile file) => files[file.Id] = file;

    /// <summary>Writes a new file in a folder of its own. If that fails, nothing is left.</summary>
    public async Task<StoredFile> CreateAsync(string name, Func<Stream, Task> write)
    {
        string folder = NewFolder(), path = Path.Combine(folder, NameOnDisk(name));
        try
        {
            await using (var stream = new FileStream(path, FileMode.CreateNew))
                await write(stream);
            return Add(name, path);
        }
        catch
        {
            Directory.Delete(folder, recursive: true);
            throw;
        }
    }

    public async Task<StoredFile> ReceiveAsync(Request request, CancellationToken token)
    {
        string name = request.Query.GetValueOrDefault("name") is { Length: > 0 and <= LongestName } given
            ? Printable.Text(given)
            : throw HttpFault.BadRequest($"An upload needs a name of at most {LongestName} characters.");
        RequireRoom(request.Length);
        long held = Interlocked.Add(ref heldBytes, request.Length);
        try
        {
            if (held > uploadLimit)
                throw TooLarge(request.Length);
            var file = await CreateAsync(name, stream => request.CopyBodyAsync(stream, token));
            uploadedBytes[file.Id] = request.Length;
            return file;
        }
        catch
        {
            Interlocked.Add(ref heldBytes, -request.Length);
            throw;
        }
    }

    public void RequireRoom(long bytes)
    {
        if (bytes > uploadLimit - Interlocked.Read(ref heldBytes))
            throw TooLarge(bytes);
    }

    /// <summary>Forgets a file. It is deleted only if it is in the private folder, so never the user's own.</summary>
    public void Remove(StoredFile file)
    {
        Unlist(file);
        if (file.Path.StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal))
            File.Delete(file.Path);
        if (uploadedBytes.TryRemove(file.Id, out long bytes))
            Interlocked.Add(ref heldBytes, -bytes);
    }

    /// <summary>
    /// Keeps the suffix, which can decide the format, and enough of the rest to head a report. With no separator and
    /// no leading dot, it cannot lead out of its folder.
    /// </summary>
    private static string NameOnDisk(string name)
    {
        var kept = name.TakeLast(LongestNameOnDisk).Select(c => char.IsLetterOrDigit(c) || c is '.' or '-' ? c : '_');
        return new string([.. kept]).TrimStart('.') is { Length: > 0 } safe ? safe : "model";
    }

    private HttpFault TooLarge(long bytes) => new(
        HttpStatusCode.RequestEntityTooLarge,
        $"This file has {Units.Bytes(bytes)}, and uploads may have {Units.Bytes(uploadLimit)} in all. "
        + "Compress it, start 'plp ui MODEL' with it, or raise --upload-limit.");
}
