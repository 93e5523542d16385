namespace ParallelLp.Core.Formats.Matlab;

/// <summary>The value of a variable in a MAT-file, or of a field of a struct.</summary>
internal abstract record MatArray;

internal sealed record MatText(string Text) : MatArray;

/// <summary>A cell array of strings, or the rows of a matrix of characters.</summary>
internal sealed record MatTextList(string[] Texts) : MatArray;

/// <summary>Anything that was not kept, with words that say what it is, and its size if it is a matrix.</summary>
internal sealed record MatOther(string Description, int Rows = 0, int Columns = 0) : MatArray;

/// <summary>
/// A real matrix, by columns. If it is sparse, <paramref name="Starts"/> and <paramref name="Indices"/> place its
/// values, as in compressed columns. If it is full they are null.
/// </summary>
internal sealed record MatMatrix(int Rows, int Columns, double[] Values, int[]? Starts = null, int[]? Indices = null)
    : MatArray
{
    public static MatMatrix Empty { get; } = new(0, 0, []);

    public long Length => (long)Rows * Columns;

    public string Shape => $"{Rows}-by-{Columns}";

    /// <summary>Where in <see cref="Values"/> a column starts.</summary>
    public int Start(int column) => Starts?[column] ?? column * Rows;

    public int RowOf(int entry) => Indices?[entry] ?? entry % Rows;

    /// <summary>All the elements by columns, zeros included.</summary>
    public double[] ToFull()
    {
        if (Starts is null)
            return Values;
        var full = new double[Length];
        for (int column = 0; column < Columns; column++)
        {
            for (int entry = Start(column); entry < Start(column + 1); entry++)
                full[column * Rows + RowOf(entry)] += Values[entry];
        }
        return full;
    }
}
