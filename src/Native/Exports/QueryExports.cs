using System.Runtime.InteropServices;
using System.Text;
using ParallelLp.Native.Models;
using static ParallelLp.Native.Exports.Boundary;
using static ParallelLp.Native.Exports.Pointers;

namespace ParallelLp.Native.Exports;

/// <summary>Reading a model and its result. parallellp.h describes each function.</summary>
internal static unsafe class QueryExports
{
    [UnmanagedCallersOnly(EntryPoint = "plp_get_result")]
    private static int GetResult(nint handle, ResultSummary* result) =>
        Call(handle, model => Items(result, 1)[0] = ResultSummary.Of(model));

    [UnmanagedCallersOnly(EntryPoint = "plp_get_solution")]
    private static int GetSolution(
        nint handle, ResultSummary* result, double* values, double* reducedCosts, double* activities, double* duals,
        int* columnStatus, int* rowStatus) =>
        Call(handle, model =>
        {
            var solved = model.Result;
            Items(result, 1)[0] = ResultSummary.Of(model);
            CopyUnlessNull(solved.Values.Span, values);
            CopyUnlessNull(solved.ReducedCosts.Span, reducedCosts);
            CopyUnlessNull(solved.Activities.Span, activities);
            CopyUnlessNull(solved.Duals.Span, duals);
            if (solved.Basis is { } basis)
            {
                Parts.WriteCodes(basis.Columns, OptionalItems(columnStatus, basis.Columns.Length));
                Parts.WriteCodes(basis.Rows, OptionalItems(rowStatus, basis.Rows.Length));
            }
        });

    [UnmanagedCallersOnly(EntryPoint = "plp_get_conflict")]
    private static int GetConflict(nint handle, int* columnSides, int* rowSides, int* irreducible) =>
        Call(handle, model =>
        {
            SetUnlessNull(irreducible, Parts.ConflictOf(model.Result).IsIrreducible ? 1 : 0);
            CopyUnlessNull(Parts.Of(model, Integers.ColumnConflict), columnSides);
            CopyUnlessNull(Parts.Of(model, Integers.RowConflict), rowSides);
        });

    [UnmanagedCallersOnly(EntryPoint = "plp_find_columns")]
    private static int FindColumns(nint handle, int count, byte** names, int* columns) =>
        Call(handle, model => Find(RequiredTexts(names, count), model.Edited.IndexOfColumn, Items(columns, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_find_rows")]
    private static int FindRows(nint handle, int count, byte** names, int* rows) =>
        Call(handle, model => Find(RequiredTexts(names, count), model.Edited.IndexOfRow, Items(rows, count)));

    [UnmanagedCallersOnly(EntryPoint = "plp_get_size")]
    private static int GetSize(nint handle, int* columns, int* rows, int* nonzeros) => Call(handle, model =>
    {
        SetUnlessNull(columns, model.Edited.Shape.Columns);
        SetUnlessNull(rows, model.Edited.Shape.Rows);

        // Only this count needs the edits to be applied to the matrix.
        if (nonzeros is not null)
            *nonzeros = model.Program.NonzeroCount;
    });

    [UnmanagedCallersOnly(EntryPoint = "plp_get_objective")]
    private static int GetObjective(nint handle, int* sense, double* constant) => Call(handle, model =>
    {
        SetUnlessNull(sense, (int)model.Edited.Objective.Sense);
        SetUnlessNull(constant, model.Edited.Objective.Constant);
    });

    [UnmanagedCallersOnly(EntryPoint = "plp_get_numbers")]
    private static int GetNumbers(nint handle, Numbers which, double* numbers, int length) =>
        Call(handle, model => Copy(Parts.Of(model, which), Items(numbers, length)));

    [UnmanagedCallersOnly(EntryPoint = "plp_get_integers")]
    private static int GetIntegers(nint handle, Integers which, int* integers, int length) =>
        Call(handle, model => Copy(Parts.Of(model, which), Items(integers, length)));

    [UnmanagedCallersOnly(EntryPoint = "plp_get_text")]
    private static int GetText(nint handle, Texts which, byte* text, nuint size, nuint* length) => Call(handle, model =>
    {
        var room = Items(text, (int)Math.Min(size, int.MaxValue));
        byte[] whole = Encoding.UTF8.GetBytes(Parts.Of(model, which));
        SetUnlessNull(length, (nuint)whole.Length);
        if (room.IsEmpty)
            return;
        int kept = Math.Min(whole.Length, room.Length - 1);
        whole.AsSpan(0, kept).CopyTo(room);
        room[kept] = 0;
    });

    private static void Find(string[] names, Func<string, int> indexOf, Span<int> indices)
    {
        for (int k = 0; k < names.Length; k++)
            indices[k] = indexOf(names[k]);
    }

    private static void Copy<T>(ReadOnlySpan<T> vector, Span<T> array)
    {
        if (array.Length != vector.Length)
            throw Refusal.Argument($"length is {array.Length}, but the vector has {vector.Length} items");
        vector.CopyTo(array);
    }
}
