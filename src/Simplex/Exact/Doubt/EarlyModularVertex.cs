using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Doubt;

/// <summary>
/// Computes the <see cref="ModularVertex"/> of a basis on a thread of its own, while that basis is factored and refined
/// in doubles. Refinement seldom pivots, so this is mostly the one that <see cref="VertexDoubt"/> needs next.
/// </summary>
internal sealed class EarlyModularVertex : IDisposable
{
    private readonly BasisStatus[] status;
    private readonly WorkAhead ahead;
    private readonly Lazy<ModularVertex?> vertex;

    /// <param name="solution">Its statuses are copied.</param>
    /// <param name="budget">The work after which the thread gives up.</param>
    /// <param name="token">Cancels the solve.</param>
    public EarlyModularVertex(BasicSolution solution, long budget, CancellationToken token)
    {
        (status, ahead) = ([.. solution.Status], new WorkAhead(token));
        var program = solution.Form.Program;
        vertex = ahead.Start(needless => Compute(program, new WorkMeter(needless) { Budget = budget }));
    }

    /// <summary>Waits for the result. It is null if the statuses have changed, or if the thread gave up.</summary>
    public ModularVertex? For(BasisStatus[] now) => status.AsSpan().SequenceEqual(now) ? vertex.Value : null;

    public void Dispose() => ahead.Dispose();

    private ModularVertex? Compute(LinearProgram program, WorkMeter meter)
    {
        try
        {
            return status.Count(each => each == BasisStatus.Basic) == program.Rows
                ? new ModularVertex(ExactProgram.OfDecimals(program, Numeral.ShortDigits), status, meter)
                : null;
        }
        catch (Exception stop) when (stop is OverBudgetException or OperationCanceledException or OutOfMemoryException)
        {
            return null;
        }
    }
}
