using System.IO.Hashing;
using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Scaling;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;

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

    /// <summary>
    /// The hash of the hashes of a program's domains and links, with their scales if it has any. All ranks call it
    /// together.
    /// </summary>
    public static ulong Of(Communicator ranks, SplitProgram program, SplitScales? scales = null)
    {
        var own = program.Own.Select((domain, k) =>
            OfPart(domain.Program, scales?.Own[k], domain.Origins, domain.LinkRows, domain.LinkColumns));
        var hash = new XxHash3();
        Append<ulong>(hash, ranks.AllGather<ulong>([.. own]));
        Append<ulong>(hash, [OfPart(program.Links, scales?.Links, program.LinkOrigins, [], [])]);
        return hash.GetCurrentHashAsUInt64();
    }

    public static ulong Of(SolverOptions options)
    {
        var hash = new XxHash3();
        Append<double>(hash, Array.ConvertAll(Settings(options), setting => setting.Value));
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>
    /// The options that change the iterates, which limits, ranks and threads do not. Adding one here would change the
    /// hash, and so refuse every checkpoint that a release has written.
    /// </summary>
    public static (string Name, double Value)[] Settings(SolverOptions options) =>
    [
        ("tolerance", options.Tolerance),
        ("presolve", options.Presolve ? 1 : 0),
        ("scaling", options.Scaling ? 1 : 0),
        ("ordering", (int)options.Ordering),
        ("system", (int)options.System),
        ("dense-columns", (int)options.DenseColumns),
        ("method", (int)options.Method),
        ("linear-solver", (int)options.LinearSolver),
        ("the primal tolerance", options.Tuning.PrimalTolerance ?? -1),
        ("the dual tolerance", options.Tuning.DualTolerance ?? -1),
        ("the centring exponent", options.Tuning.CentringExponent ?? -1),
        ("the step factor", options.Tuning.StepFactor ?? -1),
        ("the number of correctors", options.Tuning.Correctors ?? -1),
        ("refinement", options.Tuning.Refinement ? 1 : 0),
        ("symmetry", options.Symmetry ? 1 : 0),
        ("the custom ordering", options.CustomOrdering is null ? 0 : 1),
        ("the custom linear solver", options.CustomLinearSolver is null ? 0 : 1),
    ];

    private static ulong OfPart(LinearProgram part, Scales? scales, Origins origins, int[] linkRows, int[] linkColumns)
    {
        var hash = new XxHash3();
        Append<ulong>(hash, [Of(part)]);
        foreach (var numbers in (int[][])[origins.Rows, origins.Columns, linkRows, linkColumns])
            Append<int>(hash, numbers);
        foreach (var factors in scales is null ? [] : (double[][])[scales.Row, scales.Column, [scales.Objective]])
            Append<double>(hash, factors);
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
