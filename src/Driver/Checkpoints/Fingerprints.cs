using System.IO.Hashing;
using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>
/// Hashes that tie a checkpoint to what it was made from. What goes into them is part of the file format.
/// </summary>
internal static class Fingerprints
{
    public static ulong Of(LinearProgram program) => Of(
        program.Matrix,
        [program.Cost, [program.Constant], program.Lower, program.Upper, program.RowLower, program.RowUpper]);

    public static ulong Of(SparseMatrix matrix, params ReadOnlySpan<double[]> vectors)
    {
        var hash = new XxHash3();
        Append<int>(hash, [matrix.Rows, matrix.Columns]);
        Append<int>(hash, matrix.Start);
        Append<int>(hash, matrix.Index.AsSpan(0, matrix.Nonzeros));
        Append<double>(hash, matrix.Value.AsSpan(0, matrix.Nonzeros));
        foreach (var vector in vectors)
            Append<double>(hash, vector);
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>The options that change the iterates. Limits, ranks and threads do not.</summary>
    public static ulong Of(SolverOptions options)
    {
        var tuning = options.Tuning;
        var hash = new XxHash3();
        Append<double>(hash,
        [
            options.Tolerance, options.Presolve ? 1 : 0, options.Scaling ? 1 : 0, (int)options.Ordering,
            (int)options.System, (int)options.DenseColumns, (int)options.Method, (int)options.LinearSolver,
            tuning.PrimalTolerance ?? -1, tuning.DualTolerance ?? -1, tuning.CentringExponent ?? -1,
            tuning.StepFactor ?? -1, tuning.Correctors ?? -1, tuning.Refinement ? 1 : 0, options.Symmetry ? 1 : 0,
            options.CustomOrdering is null ? 0 : 1, options.CustomLinearSolver is null ? 0 : 1,
        ]);
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>In pieces, because a span of bytes ends at 2 GiB.</summary>
    private static void Append<T>(XxHash3 hash, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        for (int piece; (piece = Math.Min(items.Length, 1 << 24)) > 0; items = items[piece..])
            hash.Append(MemoryMarshal.AsBytes(items[..piece]));
    }
}
