using System.IO.Hashing;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace ParallelLp.Driver.Checkpoints;

/// <summary>
/// Saves or restores state. A part of the solver lists its state once, in a Transfer method that serves both ways, so
/// the two cannot drift apart. Numbers are stored as their little-endian bits.
/// </summary>
internal sealed class Archive
{
    private readonly Stream stream;
    private readonly XxHash3? hash;
    private ExceptionDispatchInfo? failure;

    private Archive(Stream stream, XxHash3? hash, int format) =>
        (this.stream, this.hash, Format) = (stream, hash, format);

    /// <summary>The version of the checkpoint's format.</summary>
    public int Format { get; }

    public bool IsRestoring => hash is null;

    /// <summary>The checksum of all that has been saved.</summary>
    public ulong Checksum => hash!.GetCurrentHashAsUInt64();

    public static Archive Saving(Stream stream, int format) => new(stream, new XxHash3(), format);

    public static Archive Restoring(Stream stream, int format) => new(stream, null, format);

    public void Value<T>(ref T value)
        where T : unmanaged => Bytes(MemoryMarshal.AsBytes(new Span<T>(ref value)));

    /// <summary>A vector whose length is known from the problem.</summary>
    public void Vector(double[] vector)
    {
        const int Piece = 1 << 24;
        for (int first = 0; first < vector.Length; first += Math.Min(Piece, vector.Length - first))
            Bytes(MemoryMarshal.AsBytes(vector.AsSpan(first, Math.Min(Piece, vector.Length - first))));
    }

    /// <summary>A vector that may be missing, with its length.</summary>
    public void Optional(ref double[]? vector)
    {
        int length = vector?.Length ?? -1;
        Value(ref length);
        if (IsRestoring)
            vector = length < 0 ? null : new double[length];
        Vector(vector ?? []);
    }

    /// <summary>A write that fails is reported only here, once the ranks have sent all their state.</summary>
    public void RequireSaved() => failure?.Throw();

    private void Bytes(Span<byte> bytes)
    {
        if (IsRestoring)
            stream.ReadExactly(bytes);
        else
            WriteUnlessFailed(bytes);
        hash?.Append(bytes);
    }

    private void WriteUnlessFailed(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (failure is null)
                stream.Write(bytes);
        }
        catch (Exception fault)
        {
            failure = ExceptionDispatchInfo.Capture(fault);
        }
    }
}
