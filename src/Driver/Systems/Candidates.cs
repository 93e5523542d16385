using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;
using static ParallelLp.Driver.Systems.Candidate;

namespace ParallelLp.Driver.Systems;

/// <summary>The candidates that the options allow and the matrix makes worth a look.</summary>
internal static class Candidates
{
    /// <summary>No column of this length or less is dense.</summary>
    private const int AlwaysSparse = 30;

    /// <summary>
    /// A dense column is this many times as long as the mean, and a very dense one as many times more.
    /// </summary>
    private const int DenseRatio = 6;

    public static List<Candidate> For(Constraints constraints, SolverOptions options)
    {
        var (system, treatment) = Implied(options);
        if (treatment is DenseColumns.Woodbury or DenseColumns.Split && system != NewtonSystem.Augmented)
        {
            var kind = system == NewtonSystem.Auto ? NewtonSystem.Normal : system;
            IRewrite Rewrite(MatrixForm whole) =>
                treatment == DenseColumns.Split ? new ColumnSplitting(whole, AlwaysSparse) : new Woodbury(whole);
            return [new Candidate(constraints, kind, NoLimit).With(Rewrite)];
        }

        List<Candidate> candidates = [];
        foreach (var kind in (NewtonSystem[])[NewtonSystem.Normal, NewtonSystem.Transposed, NewtonSystem.Augmented])
        {
            if (system != NewtonSystem.Auto && system != kind)
                continue;
            var lines = kind == NewtonSystem.Transposed ? constraints.Matrix.Transposed : constraints.Matrix;
            foreach (int longest in kind == NewtonSystem.Augmented ? [NoLimit] : Limits(lines, treatment))
                candidates.Add(new Candidate(constraints, kind, longest));
        }
        return [.. candidates.DistinctBy(candidate => (candidate.System, candidate.Border))];
    }

    /// <summary>A longer column of the matrix is dense.</summary>
    public static int DenseLength(SparseMatrix matrix) =>
        (int)Math.Max(AlwaysSparse, (double)DenseRatio * matrix.Nonzeros / Math.Max(matrix.Columns, 1));

    /// <summary>
    /// A user's linear solver needs a definite matrix, and so do the adaptive solver's conjugate gradients.
    /// </summary>
    private static (NewtonSystem, DenseColumns) Implied(SolverOptions options) => options switch
    {
        { CustomLinearSolver: not null } => (NewtonSystem.Normal, DenseColumns.Off),
        { LinearSolver: LinearSolver.AdaptivePcg, System: NewtonSystem.Auto or NewtonSystem.Normal } =>
            (NewtonSystem.Normal, options.DenseColumns is var given and not DenseColumns.Auto
                ? given
                : DenseColumns.Woodbury),
        _ => (options.System, options.DenseColumns),
    };

    /// <summary>The lengths above which columns might be held back. Each holds back different columns.</summary>
    private static List<int> Limits(SparseMatrix matrix, DenseColumns treatment)
    {
        if (treatment == DenseColumns.Off)
            return [NoLimit];

        int dense = DenseLength(matrix);
        long veryDense = (long)DenseRatio * dense;
        int denseCount = 0, veryDenseCount = 0;
        for (int j = 0; j < matrix.Columns; j++)
        {
            denseCount += matrix.Count(j) > dense ? 1 : 0;
            veryDenseCount += matrix.Count(j) > veryDense ? 1 : 0;
        }

        List<int> limits = treatment == DenseColumns.Auto || denseCount == 0 ? [NoLimit] : [];
        if (veryDenseCount > 0 && veryDenseCount < denseCount)
            limits.Add((int)veryDense);
        if (denseCount > 0)
            limits.Add(dense);
        return limits;
    }
}
