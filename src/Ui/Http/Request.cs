using System.Globalization;
using System.Net;
using System.Text;

namespace ParallelLp.Ui.Http;

/// <summary>
/// An HTTP/1.1 request (RFC 9112) whose head has been read. The body stays in the connection until it is asked for,
/// so a request that is refused costs no more than its head.
/// </summary>
internal sealed class Request
{
    /// <summary>Room for the cookies that other programs on 127.0.0.1 have set, which browsers send too.</summary>
    private const int LongestHead = 1 << 15;

    private const int LongestForm = 1 << 16;

    private readonly Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
    private readonly Stream connection;
    private readonly ReadOnlyMemory<byte> startOfBody;

    private Request(string head, ReadOnlyMemory<byte> startOfBody, Stream connection)
    {
        (this.startOfBody, this.connection) = (startOfBody, connection);
        string[] lines = head.Split("\r\n");
        if (lines[0].Split(' ') is not [var method, ['/', .. var target], "HTTP/1.1" or "HTTP/1.0"])
            throw HttpFault.BadRequest("This is not an HTTP/1.1 request for a path.");
        string[] parts = target.Split('?', 2);
        (Method, Route, Query) = (method, parts[0].Split('/'), Fields(parts is [_, var query] ? query : ""));
        foreach (string line in lines.AsSpan(1))
            AddHeader(line);
        if (Header("Transfer-Encoding") is not null)
            throw new HttpFault(HttpStatusCode.LengthRequired, "A body needs a Content-Length.");
        Length = Count(Header("Content-Length") ?? "0") ?? throw HttpFault.BadRequest("The length is not a number.");
    }

    public string Method { get; }

    /// <summary>The segments of the path, as they were sent.</summary>
    public string[] Route { get; }

    public IReadOnlyDictionary<string, string> Query { get; }

    /// <summary>The bytes in the body.</summary>
    public long Length { get; }

    public static async Task<Request> ReadAsync(Stream connection, CancellationToken token)
    {
        var buffer = new byte[LongestHead];
        int filled = 0, end;
        while ((end = buffer.AsSpan(0, filled).IndexOf("\r\n\r\n"u8)) < 0)
        {
            if (filled == buffer.Length)
                throw new HttpFault(HttpStatusCode.RequestHeaderFieldsTooLarge, "The request's head is too long.");
            filled += await connection.ReadAtLeastAsync(buffer.AsMemory(filled), 1, cancellationToken: token);
        }
        return new Request(Encoding.Latin1.GetString(buffer, 0, end), buffer.AsMemory((end + 4)..filled), connection);
    }

    /// <summary>A word of digits as a number, or null for any other word.</summary>
    public static long? Count(string? word) =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : null;

    public string? Header(string name) => headers.GetValueOrDefault(name);

    /// <exception cref="EndOfStreamException">The sender went away before the end of the body.</exception>
    public async Task CopyBodyAsync(Stream destination, CancellationToken token)
    {
        var start = startOfBody[..(int)Math.Min(startOfBody.Length, Length)];
        await destination.WriteAsync(start, token);
        var buffer = new byte[1 << 16];
        for (long left = Length - start.Length; left > 0;)
        {
            var piece = buffer.AsMemory(0, (int)Math.Min(buffer.Length, left));
            await connection.ReadExactlyAsync(piece, token);
            await destination.WriteAsync(piece, token);
            left -= piece.Length;
        }
    }

    /// <summary>The fields of a body that is encoded as a query is.</summary>
    public async Task<IReadOnlyDictionary<string, string>> ReadFormAsync(CancellationToken token)
    {
        if (Length > LongestForm)
            throw new HttpFault(HttpStatusCode.RequestEntityTooLarge, "The form is too long.");
        using var body = new MemoryStream();
        await CopyBodyAsync(body, token);
        return Fields(Encoding.UTF8.GetString(body.ToArray()));
    }

    private static Dictionary<string, string> Fields(string encoded)
    {
        Dictionary<string, string> fields = [];
        foreach (string pair in encoded.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] halves = pair.Split('=', 2);
            fields[WebUtility.UrlDecode(halves[0])] = halves is [_, var value] ? WebUtility.UrlDecode(value) : "";
        }
        return fields;
    }

    /// <summary>A repeated header becomes a list, which is then no valid host, origin or length.</summary>
    private void AddHeader(string line)
    {
        if (line.Split(':', 2) is not [{ Length: > 0 } name, var text] || name.AsSpan().ContainsAny(' ', '\t'))
            throw HttpFault.BadRequest("A header is malformed.");
        string value = text.Trim(' ', '\t');
        headers[name] = Header(name) is { } earlier ? $"{earlier}, {value}" : value;
    }
}
