using System.Net;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace ParallelLp.Ui.Http;

/// <summary>
/// Decides who is let in. The token keeps out the host's other users. The Host header keeps out a site whose name was
/// made to resolve to 127.0.0.1 (DNS rebinding), and the Origin header keeps out every other page in the browser.
/// The token is never put in a cookie, since a browser sends those to every port of a host.
/// </summary>
internal sealed class Admission
{
    public string Token { get; } = NewSecret();

    /// <summary>
    /// 244 bits from the system's secure generator. <see cref="RandomNumberGenerator"/> would give the same, but needs
    /// OpenSSL on the host.
    /// </summary>
    public static string NewSecret() => $"{Guid.NewGuid():N}{Guid.NewGuid():N}";

    /// <summary>A relative address that will be admitted.</summary>
    public string Link(string route) => $"{route}?token={Token}";

    public void Check(Request request)
    {
        string? host = request.Header("Host");
        if (!IsLoopback(host))
            throw Forbidden("This page is served only as 127.0.0.1 or localhost.");
        if (request.Header("Origin") is { } origin && origin != $"http://{host}")
            throw Forbidden("Requests from other pages are refused.");
        if (!IsToken(request.Query.GetValueOrDefault("token")))
            throw Forbidden("Open the whole address that 'plp ui' printed, with its token.");
    }

    /// <summary>Any port will do, since the near end of a tunnel may have another.</summary>
    private static bool IsLoopback(string? host) => host?.Split(':') switch
    {
        ["127.0.0.1" or "localhost"] => true,
        ["127.0.0.1" or "localhost", var port] => Request.Count(port) is not null,
        _ => false,
    };

    private static HttpFault Forbidden(string reason) => new(HttpStatusCode.Forbidden, reason);

    private bool IsToken(ReadOnlySpan<char> offered) =>
        CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(offered), MemoryMarshal.AsBytes(Token.AsSpan()));
}
