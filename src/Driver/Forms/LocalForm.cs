using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Forms;

/// <summary>The finite bounds of a column.</summary>
internal enum ColumnKind : byte
{
    /// <summary>It only fills a segment up to a multiple of eight, and acts as an empty free column.</summary>
    Padding,
    Free,
    Lower,
    Boxed,
}

/// <summary>What every rank knows of the whole <see cref="StandardForm"/>.</summary>
internal readonly record struct FormTotals(
    long Rows, long Columns, long FiniteBounds, double ObjectiveScale, double Constant)
{
    public double ProgramObjective(double scaled) => scaled / ObjectiveScale + Constant;
}

/// <summary>How one rank's vectors are cut into segments.</summary>
/// <param name="Rows">Those of a vector over rows.</param>
/// <param name="Columns">Those of a vector over columns.</param>
/// <param name="Bounds">Those of a vector over bounds.</param>
/// <param name="Joint">The numbers of the first two kinds, where one sum runs over both.</param>
internal sealed record Segments(Segment[] Rows, Segment[] Columns, Segment[] Bounds, int[] Joint);

/// <summary>
/// One rank's rows and columns of a <see cref="StandardForm"/>. In a vector over bounds, slot j is the lower bound of
/// column j and slot Width + j its upper bound. So that both line up with x, all boxed columns lie among the first
/// <see cref="BoxedSlots"/>. The slot of a missing bound is idle: its multiplier stays zero.
/// </summary>
internal sealed record LocalForm(
    FormTotals Whole,
    Segments Segments,
    ColumnKind[] Kind,
    double[] Cost,
    double[] Rhs,
    double[] Bound,
    double[] ColumnScale,
    double[] RowScale)
{
    /// <summary>The rank's entries of a vector over columns, with their padding.</summary>
    public int Width { get; } = Cost.Length;

    public int Height { get; } = Rhs.Length;

    public int BoxedSlots { get; } = Bound.Length - Cost.Length;

    public static LocalForm Take(PeerStream stream) => new(
        stream.TakeValue<FormTotals>(),
        new Segments(stream.Take<Segment>(), stream.Take<Segment>(), stream.Take<Segment>(), stream.Take<int>()),
        stream.Take<ColumnKind>(), stream.Take<double>(), stream.Take<double>(), stream.Take<double>(),
        stream.Take<double>(), stream.Take<double>());

    public void Put(PeerStream stream) => stream
        .PutValue(Whole).Put(Segments.Rows).Put(Segments.Columns).Put(Segments.Bounds).Put(Segments.Joint)
        .Put(Kind).Put(Cost).Put(Rhs).Put(Bound).Put(ColumnScale).Put(RowScale);

    public bool HasLower(int column) => Kind[column] >= ColumnKind.Lower;

    public bool HasUpper(int column) => Kind[column] == ColumnKind.Boxed;

    public bool IsActive(int slot) => slot < Width ? HasLower(slot) : HasUpper(slot - Width);
}
