namespace ParallelLp.Core.Models;

/// <summary>A list of names that is filled, copied by <see cref="NameList.Packed"/>, and used again.</summary>
internal sealed class NameBuffer() : NameList(expectedNames: 16, expectedBytes: 256)
{
    public void Add(ReadOnlySpan<byte> name) => Append(name);

    public void Clear() => RemoveAll();
}
