using System.Net;
using System.Text;
using System.Text.Json;
using ParallelLp.Reporting.Results;

namespace ParallelLp.Ui.Http;

/// <summary>The answer to a request. By default, a browser may run and load nothing for it.</summary>
internal sealed record Response(string ContentType, Stream Body) : IDisposable
{
    public const string Html = "text/html; charset=utf-8";
    public const string PlainText = "text/plain; charset=utf-8";

    public HttpStatusCode Status { get; init; } = HttpStatusCode.OK;

    /// <summary>The Content-Security-Policy.</summary>
    public string Policy { get; init; } = "sandbox; default-src 'none'; frame-ancestors 'none'";

    /// <summary>The name under which the browser saves the body, instead of showing it.</summary>
    public string? SaveAs { get; init; }

    public Action? AfterSending { get; init; }

    public static Response Text(string text, string type = PlainText) =>
        new(type, new MemoryStream(Encoding.UTF8.GetBytes(text)));

    public static Response Refusal(HttpStatusCode status, string reason) => Text(reason) with { Status = status };

    public static Response Json(Action<Utf8JsonWriter> writeMembers)
    {
        var body = new MemoryStream();
        using (var json = new Utf8JsonWriter(body))
        {
            json.WriteStartObject();
            writeMembers(json);
            json.WriteEndObject();
        }
        body.Position = 0;
        return new Response("application/json", body);
    }

    public async Task SendAsync(Stream connection, CancellationToken token)
    {
        string disposition =
            SaveAs is null ? "inline" : $"attachment; filename*=UTF-8''{Uri.EscapeDataString(SaveAs)}";
        string head = $"""
            HTTP/1.1 {(int)Status} {Status}
            Content-Type: {ContentType}
            Content-Length: {Body.Length}
            Content-Disposition: {disposition}
            Content-Security-Policy: {Policy}
            Cross-Origin-Resource-Policy: same-origin
            X-Content-Type-Options: nosniff
            Referrer-Policy: same-origin
            Cache-Control: no-store
            Connection: close


            """;
        await connection.WriteAsync(Encoding.ASCII.GetBytes(head.ReplaceLineEndings("\r\n")), token);
        await Body.CopyToAsync(connection, token);
        AfterSending?.Invoke();
    }

    public void Dispose() => Body.Dispose();
}
