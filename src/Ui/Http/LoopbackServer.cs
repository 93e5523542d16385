using System.Net;
using System.Net.Sockets;

namespace ParallelLp.Ui.Http;

/// <summary>
/// Serves HTTP on 127.0.0.1, one request to a connection, and passes on only those that are admitted.
/// It stands on bare sockets because Kestrel would be linked into every plp, and HttpListener can neither pick a free
/// port nor answer to "localhost" without also listening wherever that name leads.
/// </summary>
internal sealed class LoopbackServer : IDisposable
{
    private static readonly TimeSpan TimeForHead = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan TimeToHangUp = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly TcpListener listener;

    /// <summary>Port 0 is any that is free.</summary>
    public LoopbackServer(int port)
    {
        listener = new TcpListener(IPAddress.Loopback, port);
        try
        {
            listener.Start();
        }
        catch (SocketException fault)
        {
            throw new SolverException(FaultKind.Usage, $"cannot listen on port {port}: {fault.Message}");
        }
    }

    public delegate Task<Response> Handler(Request request, CancellationToken stopping);

    public Admission Admission { get; } = new();

    public string Address => $"http://{listener.LocalEndpoint}{Admission.Link("/")}";

    /// <summary>Ends once it is told to stop and no request is being handled any more.</summary>
    public async Task ServeAsync(Handler handler, CancellationToken stopping)
    {
        List<Task> connections = [];
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                var socket = await listener.AcceptSocketAsync(stopping);
                connections.RemoveAll(connection => connection.IsCompleted);
                connections.Add(Task.Run(() => ConverseAsync(socket, handler, stopping), CancellationToken.None));
            }
            catch (SocketException)
            {
                // Out of descriptors, most likely. Idle connections give theirs back when their time is up.
                await Task.Delay(PauseAfterFailure, CancellationToken.None);
            }
            catch (OperationCanceledException)
            {
                break;
            }
        }
        await Task.WhenAll(connections);
    }

    public void Dispose() => listener.Dispose();

    private async Task ConverseAsync(Socket socket, Handler handler, CancellationToken stopping)
    {
        await using var connection = new NetworkStream(socket, ownsSocket: true);
        try
        {
            socket.NoDelay = true;
            using (var response = await AnswerAsync(connection, handler, stopping))
                await response.SendAsync(connection, stopping);

            // Closing with a refused body still unread would reset the connection, and lose the refusal.
            socket.Shutdown(SocketShutdown.Send);
            using var patience = Within(TimeToHangUp, stopping);
            await connection.CopyToAsync(Stream.Null, patience.Token);
        }
        catch (Exception fault) when (fault is IOException or SocketException or OperationCanceledException)
        {
            // The other side has gone or was too slow, or the server is stopping.
        }
    }

    private async Task<Response> AnswerAsync(Stream connection, Handler handler, CancellationToken stopping)
    {
        try
        {
            using var patience = Within(TimeForHead, stopping);
            var request = await Request.ReadAsync(connection, patience.Token);
            Admission.Check(request);
            return await handler(request, stopping);
        }
        catch (HttpFault fault)
        {
            return Response.Refusal(fault.Status, fault.Message);
        }
        catch (SolverException fault)
        {
            return Response.Refusal(HttpStatusCode.BadRequest, fault.Cause);
        }
        catch (Exception fault) when (fault is not (OperationCanceledException or EndOfStreamException))
        {
            return Response.Refusal(HttpStatusCode.InternalServerError, fault.Message);
        }
    }

    private static CancellationTokenSource Within(TimeSpan time, CancellationToken stopping)
    {
        var source = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        source.CancelAfter(time);
        return source;
    }
}
