namespace ParallelLp.Driver.Forms;

/// <summary>The entries of a whole standard form's matrix, and of its three kinds of vector.</summary>
internal readonly record struct FormSize(long Nonzeros, long Height, long Width, long BoundSlots);

/// <summary>
/// The scaled problem that the methods see: minimise c·x subject to Ax = b and bounds on x. An inequality row has a
/// slack column that carries its bounds, and a column with only an upper bound is negated. Nothing is shifted, so a
/// huge bound costs no digits. A itself is not held here, since the iterations need only its products.
/// <para>
/// Columns with two bounds come first, then those with one, then the free ones. Slot j of a vector over bounds is the
/// lower bound of column j, and slot Width + j its upper bound. Only rank 0 has this whole form, and only until each
/// rank has its <see cref="LocalForm"/>. Checkpoints keep its order.
/// </para>
/// </summary>
internal sealed record StandardForm
{
    public required int Rows { get; init; }

    public required int Nonzeros { get; init; }

    public required double[] Cost { get; init; }

    public required double[] Rhs { get; init; }

    /// <summary>The bound in each slot, which is zero where it is missing.</summary>
    public required double[] Bound { get; init; }

    /// <summary>The number of columns with two bounds.</summary>
    public required int Boxed { get; init; }

    /// <summary>The number of columns that are not free.</summary>
    public required int Bounded { get; init; }

    /// <summary>The program's column behind each column, or ~i for the slack of row i.</summary>
    public required int[] Source { get; init; }

    /// <summary>The program's value is this, which may be negative, times the scaled one.</summary>
    public required double[] ColumnScale { get; init; }

    /// <summary>A scaled row is this times the program's.</summary>
    public required double[] RowScale { get; init; }

    public required double ObjectiveScale { get; init; }

    public required FormTotals Totals { get; init; }

    public required FormSize Size { get; init; }

    /// <summary>A hash of the whole problem, A included. It is zero unless a checkpoint is in use.</summary>
    public required ulong Fingerprint { get; init; }

    public int Columns => Source.Length;

    /// <summary>The padded length of a vector over columns.</summary>
    public int Width => Cost.Length;

    /// <summary>The padded length of a vector over rows.</summary>
    public int Height => Rhs.Length;

    /// <summary>The padded length of a vector over bounds.</summary>
    public int BoundSlots => Bound.Length;

    public ColumnKind KindOf(int column) =>
        column < Boxed ? ColumnKind.Boxed : column < Bounded ? ColumnKind.Lower : ColumnKind.Free;
}
