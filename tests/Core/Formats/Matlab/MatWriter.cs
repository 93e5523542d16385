using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace ParallelLp.Tests.Formats;

/// <summary>A sparse matrix for a <see cref="MatWriter"/>, which may claim more rows than it has.</summary>
internal sealed record Sparse(double[,] Full, int? Rows = null);

/// <summary>An array of the given class and flags with nothing in it, such as a cell array.</summary>
internal sealed record Hollow(int Flags);

/// <summary>
/// Writes MAT-files of version 5. A value is a string, a number, an array for a column or for cells, a matrix, one of
/// the two records above, or a dictionary for a struct. Like MATLAB, it stores whole numbers in a small type.
/// </summary>
internal sealed record MatWriter(bool Compresses = false, bool IsBigEndian = false, ushort Version = 0x100)
{
    public byte[] File(Dictionary<string, object> variables) =>
    [
        .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file".PadRight(124)),
        .. Bytes<ushort>(Version, 'M' << 8 | 'I'),
        .. variables.Select(each => ArrayOf(each.Key, each.Value)).SelectMany(each => Compresses ? Zlib(each) : each),
    ];

    private static IEnumerable<double> ByColumns(double[,] matrix) => Enumerable.Range(0, matrix.GetLength(1))
        .SelectMany(column => Enumerable.Range(0, matrix.GetLength(0)).Select(row => matrix[row, column]));

    private byte[] ArrayOf(string name, object value)
    {
        byte[] Array(int flags, int rows, int columns, params byte[][] parts) => Element(14,
        [
            .. Element(6, Bytes(flags, 0)),
            .. flags == 17 ? [] : Element(5, Bytes(rows, columns)),
            .. Element(1, Encoding.ASCII.GetBytes(name)),
            .. parts.SelectMany(part => part),
        ]);

        switch (value)
        {
            case string text:
                return Array(4, 1, text.Length, Element(4, Bytes(text.ToCharArray())));
            case string[] cells:
                return Array(1, cells.Length, 1, [.. cells.Select(cell => ArrayOf("", cell))]);
            case double number:
                return Array(6, 1, 1, Numbers([number]));
            case double[] column:
                return column.Length == 0 && name == "" ? Element(14, []) : Array(6, column.Length, 1, Numbers(column));
            case double[,] full:
                return Array(6, full.GetLength(0), full.GetLength(1), Numbers([.. ByColumns(full)]));
            case Sparse(var full, var claimed):
                int rows = full.GetLength(0), columns = full.GetLength(1);
                var entries = ByColumns(full).Index().Where(entry => entry.Item != 0).ToArray();
                var starts = Enumerable.Range(0, columns + 1).Select(k => entries.Count(each => each.Index < k * rows));
                return Array(5, claimed ?? rows, columns,
                    Element(5, Bytes([.. entries.Select(entry => entry.Index % rows), 0])),
                    Element(5, Bytes([.. starts])),
                    Numbers([.. entries.Select(entry => entry.Item)]));
            case Dictionary<string, object> fields:
                byte[] names = [.. fields.Keys.SelectMany(key => Encoding.ASCII.GetBytes(key.PadRight(16, '\0')))];
                return Array(2, 1, 1,
                    [Element(5, Bytes(16)), Element(1, names), .. fields.Values.Select(each => ArrayOf("", each))]);
            default:
                return Array(((Hollow)value).Flags, 1, 1);
        }
    }

    private byte[] Numbers(double[] numbers) =>
        numbers.All(number => number == (byte)number) ? Element(2, [.. numbers.Select(number => (byte)number)])
        : numbers.All(number => number == (short)number) ? Element(3, Bytes([.. numbers.Select(each => (short)each)]))
        : Element(9, Bytes(numbers));

    private byte[] Element(int type, byte[] data) => data.Length is > 0 and <= 4
        ? [.. Bytes(data.Length << 16 | type), .. data, .. new byte[4 - data.Length]]
        : [.. Bytes(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private byte[] Zlib(byte[] array)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
            zlib.Write(array);
        return [.. Bytes(15, (int)packed.Length), .. packed.ToArray()];
    }

    private byte[] Bytes<T>(params T[] values)
        where T : unmanaged => [.. values.SelectMany(value =>
    {
        byte[] bytes = MemoryMarshal.AsBytes<T>([value]).ToArray();
        return IsBigEndian == BitConverter.IsLittleEndian ? Enumerable.Reverse(bytes) : bytes;
    })];
}
