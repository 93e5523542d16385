using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Matlab;

/// <summary>
/// Reads an array of a MAT-file: its flags, its dimensions, its name, and then parts that depend on its class.
/// The fields of a struct are stored as variables of their own, with names such as "Problem.aux.c".
/// </summary>
/// <param name="elements">Stands after the tag of the array.</param>
/// <param name="variables">Receives the arrays.</param>
/// <param name="isWanted">Whether the numbers or text under a name, without its dotted prefix, are kept.</param>
internal sealed class MatArrayReader(
    MatElements elements, Dictionary<string, MatArray> variables, Func<string, bool> isWanted)
{
    // The classes of arrays. Those from Double to UInt64 are the full numeric ones.
    private const int Cell = 1, Struct = 2, Char = 4, Sparse = 5, Double = 6, UInt64 = 15, Opaque = 17;
    private const int ClassMask = 0xFF, ComplexFlag = 0x800;

    /// <summary>A struct is passed over if it lies deeper than any layout's, or its name is very long.</summary>
    private const int DeepestStruct = 2, LongestStructName = 63;

    /// <summary>More than MATLAB allows.</summary>
    private const int LongestName = 1 << 12;

    /// <summary>Reads a variable whose parts end at the position given.</summary>
    public void ReadVariable(long end) => Read(end, "", field: null, depth: 0);

    private static string NameIn(ReadOnlySpan<byte> padded) => padded.Length <= LongestName
        ? FileText.Decode(padded.IndexOf((byte)0) is >= 0 and int length ? padded[..length] : padded)
        : throw new InvalidDataException("a name is too long");

    /// <summary>A matrix of characters is stored by columns, and blanks pad its rows.</summary>
    private static MatTextList RowsOf(string byColumns, int rows) => new(
    [
        .. Enumerable.Range(0, Math.Min(rows, byColumns.Length)).Select(row => string.Concat(
            Enumerable.Range(0, byColumns.Length / rows).Select(column => byColumns[column * rows + row])).TrimEnd()),
    ]);

    private void Read(long end, string prefix, string? field, int depth)
    {
        var (flags, dimensions, ownName) = ReadHeader(end);
        int kind = flags & ClassMask;
        string name = field ?? ownName;
        if (kind == Struct && dimensions is [1, 1] && depth < DeepestStruct && name.Length <= LongestStructName)
            ReadFields(end, $"{prefix}{name}.", depth + 1);
        variables[prefix + name] = (kind, dimensions) switch
        {
            (_, [0, _] or [_, 0]) => MatMatrix.Empty,
            (Struct, _) => new MatOther("a struct"),
            ( >= Sparse and <= UInt64, [int rows, int columns]) when !isWanted(name) =>
                new MatOther("not needed", rows, columns),
            _ when !isWanted(name) => new MatOther("not needed"),
            _ when (flags & ComplexFlag) != 0 => new MatOther("complex"),
            (Char, [1, _] or [_, 1]) => new MatText(elements.ReadText(end)),
            (Char, [int rows, _]) => RowsOf(elements.ReadText(end), rows),
            (Cell, _) => ReadCells(end),
            (Sparse, [int rows, int columns]) => ReadSparse(rows, columns, end),
            ( >= Double and <= UInt64, [int rows, int columns]) => ReadFull(rows, columns, end),
            _ => new MatOther("of another type or shape"),
        };
    }

    private (int Flags, int[] Dimensions, string Name) ReadHeader(long end)
    {
        int flags = elements.Read<int>(end) is [int first, _] ? first : throw new InvalidDataException("bad flags");
        int[] dimensions = (flags & ClassMask) == Opaque ? [] : elements.Read<int>(end);
        string name = NameIn(elements.Read<byte>(end));
        return Array.Exists(dimensions, size => size < 0)
            ? throw new InvalidDataException("an array has a negative size")
            : (flags, dimensions, name);
    }

    private MatArray ReadCells(long end)
    {
        List<string> texts = [];
        while (elements.Position < end)
        {
            long bytes = elements.ReadTag(end).Bytes, cellEnd = elements.Position + bytes;
            if (bytes == 0 || (ReadHeader(cellEnd).Flags & ClassMask) != Char)
                return new MatOther("a cell array");
            texts.Add(elements.Position < cellEnd ? elements.ReadText(cellEnd) : "");
            elements.SkipTo(cellEnd);
        }
        return new MatTextList([.. texts]);
    }

    private void ReadFields(long end, string prefix, int depth)
    {
        int width = elements.Read<int>(end) is [int only] ? only : 0;
        byte[] names = elements.Read<byte>(end);
        if (names.Length > 0 && (width <= 0 || names.Length % width != 0))
            throw new InvalidDataException("the names of a struct's fields are malformed");
        for (int start = 0; start < names.Length; start += width)
        {
            string field = NameIn(names.AsSpan(start, width));
            var (type, bytes) = elements.ReadTag(end);
            long fieldEnd = elements.Position + bytes;
            if (type != MatType.Array)
                throw new InvalidDataException("a field of a struct is not an array");
            if (bytes == 0)
                variables[prefix + field] = MatMatrix.Empty;
            else
                Read(fieldEnd, prefix, field, depth);
            elements.SkipTo(fieldEnd);
        }
    }

    private MatMatrix ReadFull(int rows, int columns, long end)
    {
        var matrix = new MatMatrix(rows, columns, elements.Read<double>(end));
        return matrix.Values.Length == matrix.Length
            ? matrix
            : throw new InvalidDataException($"a {matrix.Shape} matrix has {matrix.Values.Length} values");
    }

    /// <summary>The lists of indices and values may have spare room at their ends.</summary>
    private MatMatrix ReadSparse(int rows, int columns, long end)
    {
        int[] indices = elements.Read<int>(end), starts = elements.Read<int>(end);
        double[] values = elements.Read<double>(end);
        bool isSound = starts.Length == columns + 1L && starts[0] == 0
            && Enumerable.Range(0, columns).All(column => starts[column] <= starts[column + 1])
            && starts[^1] <= Math.Min(indices.Length, values.Length)
            && indices.Take(starts[^1]).All(row => (uint)row < (uint)rows);
        return isSound
            ? new MatMatrix(rows, columns, values[..starts[^1]], starts, indices)
            : throw new InvalidDataException("a sparse matrix has an index out of range");
    }
}
