using ParallelLp.Driver.Session;
using ParallelLp.ParallelCholesky;

namespace ParallelLp.Driver.Factors;

/// <summary>The factor that is spread over the ranks, with its time and its count put on the solve's account.</summary>
internal sealed class DistributedFactor(DistributedCholesky cholesky, Ledger ledger, CancellationToken token) : IFactor
{
    public int Factor(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> weights, PivotRule rule)
    {
        using var timing = ledger.Time(Account.Factor);
        int repaired = cholesky.Factor(diagonal, weights, rule, token);
        ledger.Factorizations++;
        return repaired;
    }

    public void Solve(Span<double> vector)
    {
        token.ThrowIfCancellationRequested();
        using var timing = ledger.Time(Account.Solve);
        cholesky.Solve(vector);
    }

    public void Dispose() => cholesky.Dispose();
}
