using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace ParallelLp.Reporting.Html.Pictures;

/// <summary>Encodes a picture of at most 256 colours as PNG, in at most a byte a pixel and a short header.</summary>
internal static class Png
{
    private const byte BitDepth = 8;
    private const byte IndexedColour = 3;
    private const byte NoFilter = 0;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    /// <param name="width">The pixels in a line.</param>
    /// <param name="pixels">A colour number for each pixel, line by line from the top.</param>
    /// <param name="colours">Red, green and blue for each colour number.</param>
    /// <param name="opacities">The opacity of each colour number.</param>
    public static byte[] Encode(int width, byte[] pixels, byte[] colours, byte[] opacities)
    {
        using var png = new MemoryStream();
        png.Write(Signature);
        int height = pixels.Length / width;
        WriteChunk(png, "IHDR"u8, [.. Number(width), .. Number(height), BitDepth, IndexedColour, 0, 0, 0]);
        WriteChunk(png, "PLTE"u8, colours);
        WriteChunk(png, "tRNS"u8, opacities);
        WriteChunk(png, "IDAT"u8, Compress(width, pixels));
        WriteChunk(png, "IEND"u8, []);
        return png.ToArray();
    }

    private static byte[] Compress(int width, byte[] pixels)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal))
        {
            for (int start = 0; start < pixels.Length; start += width)
            {
                zlib.WriteByte(NoFilter);
                zlib.Write(pixels, start, width);
            }
        }
        return packed.ToArray();
    }

    private static void WriteChunk(Stream png, ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        byte[] body = [.. type, .. data];
        png.Write([.. Number(data.Length), .. body, .. Number((int)Crc32.HashToUInt32(body))]);
    }

    private static byte[] Number(int value)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }
}
