using ParallelLp.Core.Sparse;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;

namespace ParallelLp.Driver.Systems;

/// <summary>The partitions that the options allow and the matrix makes worth a look.</summary>
internal static class Candidates
{
    private const int NoLimit = int.MaxValue;

    /// <summary>No column of this length or less is dense.</summary>
    private const int AlwaysSparse = 30;

    /// <summary>A dense column is this many times as long as the mean, and a very dense one this many times more.</summary>
    private const int DenseRatio = 6;

    public static List<Partition> For(StandardForm form, SolverOptions options, bool holdFree)
    {
        if (options.CustomLinearSolver is not null)
            return [Partition.Normal(form, NoLimit, holdFree: false)];
        if (options.DenseColumns is DenseColumns.Woodbury or DenseColumns.Split && options.System != NewtonSystem.Augmented)
            return [Rewritten(form, options)];

        // Conjugate gradients need a definite matrix, so the adaptive solver has no border unless one is asked for.
        if (options is { LinearSolver: LinearSolver.AdaptivePcg, System: NewtonSystem.Auto, DenseColumns: DenseColumns.Auto })
            return [holdFree ? Partition.Normal(form, Limits(form.Matrix, DenseColumns.Auto)[^1], holdFree) : Rewritten(form, options with { DenseColumns = DenseColumns.Woodbury })];

        List<Partition> candidates = [];
        if (options.System is NewtonSystem.Auto or NewtonSystem.Normal)
        {
            foreach (int longest in Limits(form.Matrix, options.DenseColumns))
                candidates.Add(Partition.Normal(form, longest, holdFree));
        }
        if (options.System is NewtonSystem.Auto or NewtonSystem.Transposed)
        {
            foreach (int longest in Limits(form.Matrix.Transposed, options.DenseColumns))
                candidates.Add(Partition.Transposed(form, longest));
        }
        if (options.System is NewtonSystem.Auto or NewtonSystem.Augmented)
            candidates.Add(Partition.Augmented(form));
        return candidates;
    }

    private static Partition Rewritten(StandardForm form, SolverOptions options)
    {
        var partition = options.System == NewtonSystem.Transposed
            ? Partition.Transposed(form, NoLimit)
            : Partition.Normal(form, NoLimit, holdFree: false);
        return options.DenseColumns == DenseColumns.Woodbury
            ? partition.With(whole => new Woodbury(whole))
            : partition.With(whole => new ColumnSplitting(whole, AlwaysSparse));
    }

    /// <summary>The lengths above which columns might be held back. Each holds back different columns.</summary>
    private static List<int> Limits(SparseMatrix matrix, DenseColumns treatment)
    {
        if (treatment == DenseColumns.Off)
            return [NoLimit];

        int dense = (int)Math.Max(AlwaysSparse, (double)DenseRatio * matrix.Nonzeros / Math.Max(matrix.Columns, 1));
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
