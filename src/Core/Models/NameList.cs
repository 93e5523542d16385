using System.Collections;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;

namespace ParallelLp.Core.Models;

/// <summary>Names in UTF-8, end to end in one array. A string is made only when one is asked for.</summary>
internal class NameList : IReadOnlyList<string>
{
    private readonly GrowingArray<byte> text;
    private readonly GrowingArray<int> starts;

    /// <summary>Takes over the <see cref="Text"/> and the <see cref="Starts"/>.</summary>
    public NameList(byte[] text, int[] starts) => (this.text, this.starts) = (new(text), new(starts));

    protected NameList(int expectedNames, int expectedBytes)
    {
        text = new GrowingArray<byte>(expectedBytes);
        starts = new GrowingArray<int>(expectedNames + 1);
        starts.Add(0);
    }

    public static NameList Empty { get; } = new(0, 0);

    public int Count => starts.Count - 1;

    public int TotalBytes => text.Count;

    public ReadOnlyMemory<byte> Text => text.Memory;

    /// <summary>Where each name starts in the text, and last, where the last one ends.</summary>
    public ReadOnlyMemory<int> Starts => starts.Memory;

    public string this[int index] => (uint)index < (uint)Count
        ? Encoding.UTF8.GetString(Bytes(index))
        : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>The names with no index and no spare room, which is a small part of what reading them took.</summary>
    public static NameList Packed(IReadOnlyList<string> names)
    {
        if (names is NameList growing and (NameTable or NameBuffer))
            return new NameList(growing.text.ToArray(), growing.starts.ToArray());
        if (names is NameList packed)
            return packed;
        var list = new NameList(names.Count, names.Sum(Encoding.UTF8.GetByteCount));
        for (int index = 0; index < names.Count; index++)
            list.Append(Encoding.UTF8.GetBytes(names[index]));
        return list;
    }

    /// <summary>A new list of some of the names.</summary>
    public NameList Slice(int first, int count)
    {
        int[] offsets = starts.Span.Slice(first, count + 1).ToArray();
        byte[] bytes = text.Span[offsets[0]..offsets[^1]].ToArray();
        for (int index = count; index >= 0; index--)
            offsets[index] -= offsets[0];
        return new NameList(bytes, offsets);
    }

    /// <summary>A new list, with some more names after these.</summary>
    public NameList With(List<string> more)
    {
        var list = new NameList(Count + more.Count, TotalBytes + more.Sum(Encoding.UTF8.GetByteCount));
        list.text.Add(text.Span);
        list.starts.Add(starts.Span[1..]);
        foreach (string name in more)
            list.Append(Encoding.UTF8.GetBytes(name));
        return list;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Bytes(int index) => text.Span[starts[index]..starts[index + 1]];

    public bool HasAt(int index, string name) => (uint)index < (uint)Count && this[index] == name;

    public bool IsUtf8() => Ascii.IsValid(text.Span) || Enumerable.Range(0, Count).All(k => Utf8.IsValid(Bytes(k)));

    public IEnumerator<string> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
            yield return this[index];
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    protected void Append(ReadOnlySpan<byte> name)
    {
        text.Add(name);
        starts.Add(text.Count);
    }

    protected void Append(ReadOnlySpan<byte> stem, ReadOnlySpan<byte> ending)
    {
        text.Add(stem);
        Append(ending);
    }

    protected void RemoveAll()
    {
        text.Clear();
        starts.Clear();
        starts.Add(0);
    }
}
