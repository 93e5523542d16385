using ParallelLp.Core.Files;
using ParallelLp.Core.Formats;
using ParallelLp.Domains.Reading;

namespace ParallelLp.Driver.Verification;

/// <summary>
/// A result or a certificate, open for one reading. What it is, which its head shows, decides how the model is read.
/// </summary>
internal sealed class ClaimFile : IDisposable
{
    /// <summary>A certificate shows what it is within so many bytes.</summary>
    private const int HeadBytes = 1 << 16;

    private readonly string path;
    private readonly Stream source;
    private readonly PeekStream stream;

    public ClaimFile(string path)
    {
        (this.path, source) = (path, ModelReader.Open(path));
        stream = new PeekStream(source, HeadBytes);
    }

    public bool IsCertificate() => Claim.Guarded(path, () => CertificateFile.Starts(stream.Peek(HeadBytes)));

    public CertificateFile ReadCertificate() => Claim.Guarded(path, () => CertificateFile.Read(stream, path));

    public Claim ReadResult() => Claim.Read(stream, path);

    /// <summary>Reads a result, and leaves its vectors on the ranks that have the model's slices.</summary>
    public DealtClaim DealResult(SpreadModel model, CancellationToken token) =>
        model.Crew.Run(ClaimDealer.Step, (stream, path), token)();

    public void Dispose()
    {
        stream.Dispose();
        source.Dispose();
    }
}
