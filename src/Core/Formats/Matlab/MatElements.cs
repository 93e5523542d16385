using System.Numerics;
using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Matlab;

internal enum MatType
{
    Int8 = 1,
    UInt8 = 2,
    Int16 = 3,
    UInt16 = 4,
    Int32 = 5,
    UInt32 = 6,
    Single = 7,
    Double = 9,
    Int64 = 12,
    UInt64 = 13,
    Array = 14,
    Compressed = 15,
    Utf8 = 16,
    Utf16 = 17,
    Utf32 = 18,
}

/// <summary>
/// The data elements of a MAT-file: each is a type, a length in bytes and the data, padded to a multiple of 8. Up to
/// 4 bytes of data may share those 8 with their type and length. No length is trusted: memory grows as data arrives.
/// </summary>
/// <param name="source">The elements.</param>
/// <param name="swapsBytes">Whether the file's byte order is not this machine's.</param>
internal sealed class MatElements(Stream source, bool swapsBytes)
{
    private const int Alignment = 8;

    private readonly byte[] buffer = new byte[1 << 12];

    /// <summary>The number of bytes read so far.</summary>
    public long Position { get; private set; }

    /// <summary>Reads the type and length of an element, whose data must not go beyond the position given.</summary>
    public (MatType Type, long Bytes) ReadTag(long end = long.MaxValue)
    {
        uint word = ReadBlock<uint>(1)[0];
        (uint type, long bytes) = word >> 16 == 0 ? (word, ReadBlock<uint>(1)[0]) : (word & 0xFFFF, word >> 16);
        if (Position + bytes > end || word >> 16 > sizeof(uint))
            throw new InvalidDataException("a part is longer than what holds it");
        return ((MatType)type, bytes);
    }

    /// <summary>Reads an element of numbers. MATLAB stores them in the smallest type that holds them all.</summary>
    public T[] Read<T>(long end)
        where T : unmanaged, INumberBase<T> => ReadData<T>(ReadTag(end), end);

    public string ReadText(long end) => ReadTag(end) is var tag && tag.Type == MatType.Utf8
        ? FileText.Decode(ReadData<byte>(tag, end))
        : new string(ReadData<char>(tag, end));

    public void SkipTo(long end)
    {
        while (Position < end)
            ReadBlock<byte>((int)Math.Min(end - Position, buffer.Length));
    }

    private T[] ReadData<T>((MatType Type, long Bytes) tag, long end)
        where T : unmanaged, INumberBase<T>
    {
        var (type, bytes) = tag;
        var numbers = type switch
        {
            MatType.Int8 => Converted<sbyte, T>(bytes),
            MatType.UInt8 or MatType.Utf8 => Converted<byte, T>(bytes),
            MatType.Int16 => Converted<short, T>(bytes),
            MatType.UInt16 or MatType.Utf16 => Converted<ushort, T>(bytes),
            MatType.Int32 => Converted<int, T>(bytes),
            MatType.UInt32 or MatType.Utf32 => Converted<uint, T>(bytes),
            MatType.Int64 => Converted<long, T>(bytes),
            MatType.UInt64 => Converted<ulong, T>(bytes),
            MatType.Single => Converted<float, T>(bytes),
            MatType.Double => Converted<double, T>(bytes),
            _ => throw new InvalidDataException($"{(int)type} is not a type of number"),
        };
        SkipTo(Math.Min((Position + Alignment - 1) / Alignment * Alignment, end));
        return numbers;
    }

    private unsafe T[] Converted<TStored, T>(long bytes)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        if (bytes % sizeof(TStored) != 0 || bytes / sizeof(TStored) > Array.MaxLength)
            throw new InvalidDataException("a list of numbers has an impossible length");
        var numbers = new GrowingArray<T>();
        for (long left = bytes / sizeof(TStored); left > 0;)
        {
            var block = ReadBlock<TStored>((int)Math.Min(left, buffer.Length / sizeof(TStored)));
            foreach (var number in block)
                numbers.Add(T.CreateSaturating(number));
            left -= block.Length;
        }
        return numbers.ToArray();
    }

    private unsafe ReadOnlySpan<T> ReadBlock<T>(int count)
        where T : unmanaged
    {
        var bytes = buffer.AsSpan(0, count * sizeof(T));
        source.ReadExactly(bytes);
        Position += bytes.Length;
        for (int start = 0; swapsBytes && start < bytes.Length; start += sizeof(T))
            bytes.Slice(start, sizeof(T)).Reverse();
        return MemoryMarshal.Cast<byte, T>(bytes);
    }
}
