using ParallelLp.Core.Certificates;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Files;
using ParallelLp.Core.Threading;

namespace ParallelLp;

/// <summary>
/// The proof of a status in fractions, which holds with no tolerance. Its vectors and signs are those of a
/// <see cref="SolveResult"/>, and are empty where the status needs none.
/// </summary>
public sealed class Certificate
{
    private readonly ExactCertificate proof;
    private readonly int threads;

    internal Certificate(ExactCertificate proof, int threads) => (this.proof, this.threads) = (proof, threads);

    /// <summary>The optimum, or null if there is none.</summary>
    public Fraction? Objective => proof.Objective is { } objective ? new Fraction(objective) : null;

    /// <summary>An optimal point, or for an unbounded model a feasible one.</summary>
    public IReadOnlyList<Fraction> Values => field ??= InLowestTerms(proof.Value);

    /// <summary>The duals of an optimum.</summary>
    public IReadOnlyList<Fraction> Duals => field ??= InLowestTerms(proof.Dual);

    /// <summary>As <see cref="SolveResult.Ray"/>.</summary>
    public IReadOnlyList<Fraction> Ray => field ??= InLowestTerms(proof.Ray);

    /// <summary>Writes the file of <c>plp --certificate</c>, whole or not at all.</summary>
    /// <exception cref="SolverException">The file cannot be written.</exception>
    public void Write(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        AtomicFile.Write(path, Write);
    }

    /// <summary>Writes the certificate as JSON in UTF-8, and leaves the stream open.</summary>
    public void Write(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var team = new ThreadTeam(threads);
        CertificateWriter.Write(stream, proof, team);
    }

    private static Fraction[] InLowestTerms(Quotient[]? vector) =>
        Array.ConvertAll(vector ?? [], entry => new Fraction(entry));
}
