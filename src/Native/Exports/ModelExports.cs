using System.Runtime.InteropServices;
using ParallelLp.Core.Memory;
using ParallelLp.Native.Models;
using static ParallelLp.Native.Exports.Boundary;
using static ParallelLp.Native.Exports.Pointers;

namespace ParallelLp.Native.Exports;

/// <summary>Making, loading and writing models. parallellp.h describes each function.</summary>
internal static unsafe class ModelExports
{
    /// <summary>plp_create calls it, once it has checked the pointer and the CPU.</summary>
    [UnmanagedCallersOnly(EntryPoint = "managed_create")]
    private static int Create(nint* handle) => Call(() =>
    {
        Heap.IsGuest = true;
        Heap.CollectOnlyInForeground();
        *handle = Handles.Add(new ModelState());
    });

    /// <summary>plp_free calls it likewise.</summary>
    [UnmanagedCallersOnly(EntryPoint = "managed_free")]
    private static int Free(nint handle) => Call(() => Handles.Remove(handle));

    [UnmanagedCallersOnly(EntryPoint = "plp_load")]
    private static int Load(
        nint handle,
        int columns,
        int rows,
        double* cost,
        double* columnLower,
        double* columnUpper,
        double* rowLower,
        double* rowUpper,
        int* columnStarts,
        int* rowIndices,
        double* coefficients,
        byte** columnNames,
        byte** rowNames) => Call(handle, model =>
    {
        var starts = Starts(columnStarts, columns);
        model.Replace(Model.FromArrays(
            Items(cost, columns),
            Items(columnLower, columns),
            Items(columnUpper, columns),
            Items(rowLower, rows),
            Items(rowUpper, rows),
            starts,
            Items(rowIndices, starts[^1]),
            Items(coefficients, starts[^1]),
            columnNames: OptionalTexts(columnNames, columns),
            rowNames: OptionalTexts(rowNames, rows)));
    });

    [UnmanagedCallersOnly(EntryPoint = "plp_copy")]
    private static int Copy(nint handle, nint source) => Call(handle, model => model.Copy(Handles.Find(source)));

    [UnmanagedCallersOnly(EntryPoint = "plp_read")]
    private static int Read(nint handle, byte* path) => Call(handle, model => model.Read(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "plp_write")]
    private static int Write(nint handle, byte* path) => Call(handle, model => model.Write(Text(path)));

    [UnmanagedCallersOnly(EntryPoint = "plp_set_option")]
    private static int SetOption(nint handle, byte* name, byte* value) =>
        Call(handle, model => model.Options.Set(Text(name), value is null ? null : Text(value)));
}
