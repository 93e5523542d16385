using System.Net;

namespace ParallelLp.Ui.Http;

/// <summary>A request that is refused, with the reason in words for the user.</summary>
internal sealed class HttpFault(HttpStatusCode status, string reason) : Exception(reason)
{
    public HttpStatusCode Status => status;

    public static HttpFault BadRequest(string reason) => new(HttpStatusCode.BadRequest, reason);

    public static HttpFault NotFound(string what) => new(HttpStatusCode.NotFound, $"There is no such {what}.");
}
