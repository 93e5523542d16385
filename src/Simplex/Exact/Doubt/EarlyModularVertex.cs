using System.Runtime.ExceptionServices;
using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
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
    private readonly CancellationTokenSource needless;
    private readonly Thread thread;
    private ModularVertex? vertex;
    private ExceptionDispatchInfo? fault;

    /// <param name="solution">Its statuses are copied.</param>
    /// <param name="budget">The work after which the thread gives up.</param>
    /// <param name="token">Cancels the solve.</param>
    public EarlyModularVertex(BasicSolution solution, long budget, CancellationToken token)
    {
        (status, needless) = ([.. solution.Status], CancellationTokenSource.CreateLinkedTokenSource(token));
        var (program, meter) = (solution.Form.Program, new WorkMeter(needless.Token) { Budget = budget });
        thread = new Thread(() => Compute(program, meter)) { IsBackground = true };
        thread.UnsafeStart();
    }

    /// <summary>Waits for the result. It is null if the statuses have changed, or if the thread gave up.</summary>
    public ModularVertex? For(BasisStatus[] now)
    {
        if (!status.AsSpan().SequenceEqual(now))
            return null;
        thread.Join();
        fault?.Throw();
        return vertex;
    }

    public void Dispose()
    {
        needless.Cancel();
        thread.Join();
        needless.Dispose();
    }

    private void Compute(LinearProgram program, WorkMeter meter)
    {
        try
        {
            if (status.Count(each => each == BasisStatus.Basic) == program.Rows)
                vertex = new ModularVertex(ExactProgram.OfDecimals(program, Numeral.ShortDigits), status, meter);
        }
        catch (Exception stop) when (stop is OverBudgetException or OperationCanceledException or OutOfMemoryException)
        {
        }
        catch (Exception other)
        {
            fault = ExceptionDispatchInfo.Capture(other);
        }
    }
}
