using ParallelLp.Core.Models;
using ParallelLp.Domains.Slices;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Split;

/// <summary>
/// One rank's share of a minimisation that is cut into domains. Its matrix is block diagonal with a border: an entry
/// joins two lines of one domain, a line of a domain and a link, or two links. The domains depend on the model alone.
/// Each rank has a run of them, in the ranks' order, so whatever is gathered by ranks arrives in the domains' order.
/// </summary>
/// <param name="Links">
/// The link rows and columns, with their common entries and the constant. All ranks have them.
/// </param>
/// <param name="LinkOrigins">Those of the links.</param>
/// <param name="Own">This rank's domains, which may be none.</param>
/// <param name="FirstDomain">The number of each rank's first domain, and last the number of domains.</param>
/// <param name="Size">That of the whole.</param>
internal sealed record SplitProgram(
    LinearProgram Links, Origins LinkOrigins, Domain[] Own, int[] FirstDomain, ProgramSize Size)
{
    public int Domains => FirstDomain[^1];

    /// <summary>Part 0 is the links, and this rank's domains follow it.</summary>
    public LinearProgram Part(int part) => part == 0 ? Links : Own[part - 1].Program;

    /// <summary>All ranks call it together, each with its own domains.</summary>
    public static SplitProgram Of(Communicator ranks, LinearProgram links, Origins linkOrigins, Domain[] own)
    {
        var ownSize = own.Aggregate(default(ProgramSize), (sum, domain) =>
            sum + new ProgramSize(domain.OwnRows, domain.OwnColumns, domain.Program.Matrix.Nonzeros));
        var shares = ranks.AllGather<(int Domains, ProgramSize Size)>([(own.Length, ownSize)]);
        var first = new int[shares.Length + 1];
        for (int rank = 0; rank < shares.Length; rank++)
            first[rank + 1] = first[rank] + shares[rank].Domains;
        var size = shares.Aggregate(ProgramSize.Of(links), (sum, share) => sum + share.Size);
        return new(links, linkOrigins, own, first, size);
    }
}

/// <summary>One rank's share of a vector over the rows, or over the columns, of a <see cref="SplitProgram"/>.</summary>
/// <param name="Links">The links' entries, which all ranks have.</param>
/// <param name="Own">For each of the rank's domains, the entries of its own lines.</param>
internal sealed record DomainVector<T>(T[] Links, T[][] Own)
{
    /// <summary>A domain's own entries, followed by those of the given links.</summary>
    public T[] WithLinks(int domain, int[] links) => [.. Own[domain], .. Array.ConvertAll(links, link => Links[link])];
}

/// <summary>One rank's share of a point of a <see cref="SplitProgram"/>.</summary>
internal sealed record SplitPoint(DomainVector<double> Value, DomainVector<double> Dual);
