using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParallelLp.Native.Models;

namespace ParallelLp.Native.Exports;

/// <summary>Turns the caller's pointers into spans and strings, or refuses them under the header's names.</summary>
internal static unsafe class Pointers
{
    public static Span<T> Items<T>(T* items, int count, [CallerArgumentExpression(nameof(items))] string name = "")
        where T : unmanaged =>
        count < 0 ? throw Refusal.Argument($"{Refusal.AsInHeader(name)} cannot have {count} items")
        : items is null && count > 0 ? throw IsNull(name)
        : new Span<T>(items, count);

    /// <summary>An empty span stands for NULL.</summary>
    public static Span<T> OptionalItems<T>(T* items, int count)
        where T : unmanaged => items is null ? [] : Items(items, count);

    /// <summary>The starts of so many columns or rows, and the end of the last.</summary>
    public static Span<int> Starts(
        int* starts, int count, [CallerArgumentExpression(nameof(starts))] string name = "") =>
        count == 0 && starts is null ? new int[1]
        : count is < 0 or int.MaxValue ? throw Refusal.Argument($"there cannot be {count} columns or rows")
        : Items(starts, count + 1, name);

    public static string Text(byte* text, [CallerArgumentExpression(nameof(text))] string name = "") =>
        Marshal.PtrToStringUTF8((nint)text) ?? throw IsNull(name);

    public static string[]? OptionalTexts(
        byte** texts, int count, [CallerArgumentExpression(nameof(texts))] string name = "") =>
        texts is null ? null : RequiredTexts(texts, count, name);

    public static string[] RequiredTexts(
        byte** texts, int count, [CallerArgumentExpression(nameof(texts))] string name = "")
    {
        var strings = new string[Items((nint*)texts, count, name).Length];
        for (int k = 0; k < count; k++)
            strings[k] = Marshal.PtrToStringUTF8((nint)texts[k]) ?? throw IsNull($"{name}[{k}]");
        return strings;
    }

    public static void SetUnlessNull<T>(T* place, T value)
        where T : unmanaged
    {
        if (place is not null)
            *place = value;
    }

    public static void CopyUnlessNull<T>(ReadOnlySpan<T> vector, T* array)
        where T : unmanaged
    {
        if (array is not null)
            vector.CopyTo(new Span<T>(array, vector.Length));
    }

    private static Refusal IsNull(string name) => Refusal.Argument($"{Refusal.AsInHeader(name)} is NULL");
}
