using ParallelLp.ParallelCholesky.Analysis;

namespace ParallelLp.ParallelCholesky.Spread;

/// <summary>
/// What one rank has of a matrix that is cut into domains, which meet only in links: its run of the domains, and all
/// links. Any two nodes, or columns of B, have the same order on each rank that has both, on any number of ranks.
/// </summary>
/// <param name="Form">Its nodes, and the entries of B and C among them.</param>
/// <param name="Weak">The nodes that get almost no diagonal from those, if any.</param>
/// <param name="DomainOfNode">One of the rank's domains, or <paramref name="Domains"/> for a link.</param>
/// <param name="DomainOfColumn">The same for the columns of B. One that is a link has only links for rows.</param>
/// <param name="Domains">How many the rank has.</param>
internal sealed record SpreadForm(
    MatrixForm Form, bool[]? Weak, int[] DomainOfNode, int[] DomainOfColumn, int Domains);
