using System.Runtime.InteropServices;
using ParallelLp.Native.Models;
using static ParallelLp.Native.Exports.Boundary;
using static ParallelLp.Native.Exports.Pointers;

namespace ParallelLp.Native.Exports;

/// <summary>Editing a model. parallellp.h describes each function.</summary>
internal static unsafe class EditExports
{
    [UnmanagedCallersOnly(EntryPoint = "plp_set_objective")]
    private static int SetObjective(nint handle, int sense, double constant) =>
        Call(handle, model => model.SetObjective((ObjectiveSense)sense, constant));

    [UnmanagedCallersOnly(EntryPoint = "plp_set_costs")]
    private static int SetCosts(nint handle, int count, int* columns, double* cost) =>
        Edit(handle, editor => editor.SetCosts(Items(columns, count), Items(cost, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_set_column_bounds")]
    private static int SetColumnBounds(nint handle, int count, int* columns, double* lower, double* upper) => Edit(
        handle,
        editor => editor.SetColumnBounds(
            Items(columns, count), OptionalItems(lower, count), OptionalItems(upper, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_set_row_bounds")]
    private static int SetRowBounds(nint handle, int count, int* rows, double* lower, double* upper) => Edit(
        handle,
        editor => editor.SetRowBounds(Items(rows, count), OptionalItems(lower, count), OptionalItems(upper, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_set_coefficients")]
    private static int SetCoefficients(nint handle, int count, int* rows, int* columns, double* coefficients) => Edit(
        handle,
        editor => editor.SetCoefficients(Items(rows, count), Items(columns, count), Items(coefficients, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_add_columns")]
    private static int AddColumns(
        nint handle, int count, double* cost, double* lower, double* upper, int* starts, int* rows,
        double* coefficients) =>
        AppendColumns(handle, count, cost, lower, upper, starts, rows, coefficients, null);

    [UnmanagedCallersOnly(EntryPoint = "plp_add_named_columns")]
    private static int AddNamedColumns(
        nint handle, int count, double* cost, double* lower, double* upper, int* starts, int* rows,
        double* coefficients, byte** names) =>
        AppendColumns(handle, count, cost, lower, upper, starts, rows, coefficients, names);

    [UnmanagedCallersOnly(EntryPoint = "plp_add_rows")]
    private static int AddRows(
        nint handle, int count, double* lower, double* upper, int* starts, int* columns, double* coefficients) =>
        AppendRows(handle, count, lower, upper, starts, columns, coefficients, null);

    [UnmanagedCallersOnly(EntryPoint = "plp_add_named_rows")]
    private static int AddNamedRows(
        nint handle, int count, double* lower, double* upper, int* starts, int* columns, double* coefficients,
        byte** names) =>
        AppendRows(handle, count, lower, upper, starts, columns, coefficients, names);

    [UnmanagedCallersOnly(EntryPoint = "plp_remove_columns")]
    private static int RemoveColumns(nint handle, int count, int* columns) =>
        Edit(handle, editor => editor.RemoveColumns(Items(columns, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_remove_rows")]
    private static int RemoveRows(nint handle, int count, int* rows) =>
        Edit(handle, editor => editor.RemoveRows(Items(rows, count)));

    private static int AppendColumns(
        nint handle, int count, double* cost, double* lower, double* upper, int* starts, int* rows,
        double* coefficients, byte** names) =>
        Edit(handle, editor =>
        {
            var runs = Starts(starts, count);
            var entries = new Entries(runs, Items(rows, runs[^1]), Items(coefficients, runs[^1]));
            editor.AddColumns(
                Items(cost, count), Items(lower, count), Items(upper, count), entries, OptionalTexts(names, count));
        });

    private static int AppendRows(
        nint handle, int count, double* lower, double* upper, int* starts, int* columns, double* coefficients,
        byte** names) =>
        Edit(handle, editor =>
        {
            var runs = Starts(starts, count);
            var entries = new Entries(runs, Items(columns, runs[^1]), Items(coefficients, runs[^1]));
            editor.AddRows(Items(lower, count), Items(upper, count), entries, OptionalTexts(names, count));
        });

    private static int Edit(nint handle, Action<Editor> edit) => Call(handle, model => model.Edit(edit));
}
