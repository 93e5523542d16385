namespace ParallelLp.Core.Formats.Chunks;

internal enum RemarkKind : byte
{
    /// <summary>Whole lines, for the serial reader.</summary>
    Text,

    /// <summary>The name of the set that the lines from here on belong to.</summary>
    RhsSet,
    RangesSet,
    BoundsSet,

    /// <summary>A number that the objective row is given.</summary>
    ObjectiveRhs,
    ObjectiveRange,

    /// <summary>The label of an LP file's objective, and a constant term in it.</summary>
    ObjectiveLabel,
    ObjectiveConstant,

    /// <summary>The line declares a column integer.</summary>
    Integer,

    /// <summary>The name of a column.</summary>
    Column,
}

/// <summary>Something on a line that concerns the whole model or calls for a warning, and so goes to rank 0.</summary>
internal readonly record struct Remark(long Line, RemarkKind Kind, byte[] Text, double Number = 0)
{
    /// <summary>All ranks' remarks in the order of their lines on rank 0, and none elsewhere.</summary>
    public static Remark[] Gather(IPeers peers, IEnumerable<Remark> own)
    {
        using var message = new MemoryStream();
        using var writer = new BinaryWriter(message);
        foreach (var (line, kind, text, number) in own)
        {
            writer.Write(line);
            writer.Write((byte)kind);
            writer.Write(text.Length);
            writer.Write(text);
            writer.Write(number);
        }
        return [.. peers.Gather(message.ToArray()).SelectMany(Unpack).OrderBy(remark => remark.Line)];
    }

    private static IEnumerable<Remark> Unpack(byte[] message)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            yield return new Remark(
                reader.ReadInt64(), (RemarkKind)reader.ReadByte(), reader.ReadBytes(reader.ReadInt32()),
                reader.ReadDouble());
        }
    }
}
