using System.Runtime.InteropServices;
using System.Text;
using ParallelLp.Native.Models;
using static ParallelLp.Native.Exports.Boundary;
using static ParallelLp.Native.Exports.Pointers;

namespace ParallelLp.Native.Exports;

/// <summary>Starting, watching and stopping a solve. parallellp.h describes each function.</summary>
internal static unsafe class SolveExports
{
    [UnmanagedCallersOnly(EntryPoint = "plp_set_basis")]
    private static int SetBasis(nint handle, int* columnStatus, int* rowStatus) => Call(handle, model =>
        model.SetBasis(Basis.Of(
            Statuses(Items(columnStatus, model.Program.ColumnCount), "column_status"),
            Statuses(Items(rowStatus, model.Program.RowCount), "row_status"))));

    [UnmanagedCallersOnly(EntryPoint = "plp_read_basis")]
    private static int ReadBasis(nint handle, byte* path) => Call(handle, model => model.ReadBasis(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "plp_write_basis")]
    private static int WriteBasis(nint handle, byte* path) => Call(handle, model => model.WriteBasis(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "plp_copy_basis")]
    private static int CopyBasis(nint handle, nint source) =>
        Call(handle, model => model.CopyBasis(Handles.Find(source)));

    [UnmanagedCallersOnly(EntryPoint = "plp_set_progress")]
    private static int SetProgress(nint handle, delegate* unmanaged<Iteration*, void*, int> progress, void* context) =>
        Call(handle, model => model.ShouldStop = progress is null ? null : info =>
        {
            var iteration = new Iteration(
                info.Iteration, info.PrimalObjective, info.DualObjective, info.Errors.Primal, info.Errors.Dual,
                info.Errors.Gap, info.Elapsed.TotalSeconds);
            return progress(&iteration, context) != 0;
        });

    [UnmanagedCallersOnly(EntryPoint = "plp_set_log")]
    private static int SetLog(nint handle, delegate* unmanaged<byte*, void*, int> log, void* context) =>
        Call(handle, model => model.Log = log is null ? null : new LineWriter(line =>
        {
            fixed (byte* text = Encoding.UTF8.GetBytes($"{line}\0"))
            {
                if (log(text, context) != 0)
                    model.Cancel();
            }
        }));

    [UnmanagedCallersOnly(EntryPoint = "plp_defer_conflict")]
    private static int DeferConflict(nint handle, int defer) =>
        Call(handle, model => model.DefersConflict = defer != 0);

    [UnmanagedCallersOnly(EntryPoint = "plp_solve")]
    private static int Solve(nint handle) => Call(handle, model => model.Solve());

    [UnmanagedCallersOnly(EntryPoint = "plp_solve_briefly")]
    private static int SolveBriefly(nint handle, int* solved) =>
        Call(handle, model => Items(solved, 1)[0] = model.TrySolveBriefly() ? 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "plp_solve_mpi")]
    private static int SolveOnRanks(nint handle, int communicator) =>
        Call(handle, model => HostRanks.Run(communicator, model.Solve));

    [UnmanagedCallersOnly(EntryPoint = "plp_cancel")]
    private static int Cancel(nint handle) => Call(() => Handles.Find(handle).Cancel());

    private static BasisStatus[] Statuses(ReadOnlySpan<int> numbers, string name)
    {
        int odd = numbers.IndexOfAnyExceptInRange((int)BasisStatus.Basic, (int)BasisStatus.Zero);
        return odd < 0
            ? Array.ConvertAll(numbers.ToArray(), number => (BasisStatus)number)
            : throw Refusal.Argument($"{name}[{odd}] cannot be {numbers[odd]}");
    }

    /// <summary>A <c>plp_iteration</c>.</summary>
    private readonly record struct Iteration(
        int Number, double PrimalObjective, double DualObjective, double Primal, double Dual, double Gap,
        double Seconds);
}
