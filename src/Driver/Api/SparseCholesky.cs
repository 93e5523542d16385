using ParallelLp.Core.Models;
using ParallelLp.Core.Threading;
using ParallelLp.Ordering;
using ParallelLp.Ordering.Requests;
using ParallelLp.ParallelCholesky;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.Ranks.Groups;

namespace ParallelLp;

/// <summary>
/// The Cholesky factor of any sparse positive definite matrix. It is spread over the ranks if
/// <see cref="Cluster.Join"/> was called, and its solutions have the same bits however many there are.
/// </summary>
public sealed class SparseCholesky : IDisposable
{
    /// <summary>A pivot that is lost in the rounding of its own sum is counted as failed.</summary>
    private static readonly PivotRule Strict = new(PivotRepair.Drop, 1e-15);

    private readonly Lock gate = new();
    private readonly ProcessGroup group;
    private readonly ThreadTeam team;
    private DistributedCholesky? cholesky;

    private SparseCholesky(ProcessGroup group, int order)
    {
        (this.group, Order) = (group, order);
        team = new ThreadTeam(group.DefaultThreads);
    }

    /// <summary>The number of rows.</summary>
    public int Order { get; }

    /// <summary>The number of entries in the factor.</summary>
    public long NonzeroCount { get; private set; }

    /// <summary>Orders and factors a matrix, given its lower triangle in compressed columns.</summary>
    /// <param name="columnStarts">Where each column begins, and last the number of entries.</param>
    /// <param name="rowIndices">The rows of each column, ascending, and none above the diagonal.</param>
    /// <param name="values">The value of each entry.</param>
    /// <param name="ordering">The ordering that limits the fill.</param>
    /// <param name="cancellationToken">Cancelling throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ArgumentException">A length, an index or a number is not valid.</exception>
    /// <exception cref="SolverException">The matrix is not positive definite, or its factor does not fit.</exception>
    public static SparseCholesky Factor(
        ReadOnlySpan<int> columnStarts,
        ReadOnlySpan<int> rowIndices,
        ReadOnlySpan<double> values,
        OrderingMethod ordering = OrderingMethod.Auto,
        CancellationToken cancellationToken = default)
    {
        if (!Enum.IsDefined(ordering))
            throw new ArgumentOutOfRangeException(nameof(ordering), ordering, "The ordering must be a named value.");
        var (form, diagonal) = LowerTriangle.Split(columnStarts, rowIndices, values);
        using var ranks = Cluster.Borrow();
        var factor = new SparseCholesky(ranks.Group, form.Order);
        try
        {
            factor.Compute(form, diagonal, ordering, cancellationToken);
            return factor;
        }
        catch
        {
            factor.Dispose();
            throw;
        }
    }

    /// <summary>Replaces a right-hand side with its solution.</summary>
    /// <exception cref="ArgumentException">The vector has the wrong length, or a number that is not finite.</exception>
    public void Solve(Span<double> vector)
    {
        Require.Length(vector.Length, Order, "one for each row", nameof(vector));
        for (int row = 0; row < vector.Length; row++)
        {
            if (!double.IsFinite(vector[row]))
                throw Require.Invalid($"vector[{row}]", vector[row], nameof(vector));
        }
        using var ranks = new Cluster.Loan(group);
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(cholesky is null, this);
            cholesky.Solve(vector);
        }
    }

    /// <summary>Frees the factor on every rank.</summary>
    public void Dispose()
    {
        using var ranks = new Cluster.Loan(group);
        lock (gate)
        {
            cholesky?.Dispose();
            cholesky = null;
            team.Dispose();
        }
    }

    private void Compute(MatrixForm form, double[] diagonal, OrderingMethod ordering, CancellationToken token)
    {
        var graph = FormGraph.Build(form, Array.MaxLength, team, token)
            ?? throw new SolverException(FaultKind.Memory, "the matrix has too many entries");
        var request = new OrderingRequest { Method = ordering, Team = team, Idle = group.Idle, Token = token };
        var elimination = Orderer.Order(graph, request).Best!;
        NonzeroCount = elimination.Nonzeros;
        var symbolic = SymbolicFactor.Analyse(form, graph, elimination);
        cholesky = new DistributedCholesky(symbolic, group, team, null, null);
        if (cholesky.Factor(diagonal, [], Strict, token) is > 0 and int failed)
        {
            throw new SolverException(
                FaultKind.LinearAlgebra, $"the matrix is not positive definite: {failed} of its pivots failed");
        }
    }
}
