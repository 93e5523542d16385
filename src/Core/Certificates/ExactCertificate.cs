using ParallelLp.Core.Exact;

namespace ParallelLp.Core.Certificates;

/// <summary>
/// The proof of a program's status, in fractions. Its vectors and signs are those of a result, and what its status does
/// not need is null.
/// </summary>
internal sealed record ExactCertificate(
    string Status,
    Quotient? Objective = null,
    Quotient[]? Value = null,
    Quotient[]? Dual = null,
    Quotient[]? Ray = null)
{
    /// <summary>It has a feasible point, its objective, and duals that bound the objective by that.</summary>
    public const string Optimal = "optimal";

    /// <summary>Its ray holds Farkas's multipliers for the rows, or nothing where two bounds cross.</summary>
    public const string Infeasible = "infeasible";

    /// <summary>It has a feasible point, and a ray that improves the objective and that no bound stops.</summary>
    public const string Unbounded = "unbounded";

    /// <summary>
    /// The certificate of the program whose objective has the other sign, and is optimised the other way.
    /// </summary>
    public ExactCertificate ForOtherSense() =>
        this with { Objective = -Objective, Dual = Dual is null ? null : Array.ConvertAll(Dual, dual => -dual) };
}
