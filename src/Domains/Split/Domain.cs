using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Split;

/// <summary>The numbers that some rows and columns have in the model, ascending.</summary>
internal sealed record Origins(int[] Rows, int[] Columns);

/// <summary>
/// A part of a program that meets the other parts only through links, as a small program by itself. Its own rows and
/// columns come first, and then the links that it touches. Those have their true sides and bounds. A link column has no
/// cost here, and no entry in a link row, since both belong to <see cref="SplitProgram.Links"/>. The constant is zero.
/// Domains may share arrays, so none is ever changed.
/// </summary>
/// <param name="Program">Its lines and entries.</param>
/// <param name="Origins">Those of its own lines.</param>
/// <param name="LinkRows">The number among the links of each row after its own, ascending.</param>
/// <param name="LinkColumns">The same for its columns.</param>
internal sealed record Domain(LinearProgram Program, Origins Origins, int[] LinkRows, int[] LinkColumns)
{
    public int OwnRows => Origins.Rows.Length;

    public int OwnColumns => Origins.Columns.Length;

    public static Domain Take(ParcelReader message) => new(
        new LinearProgram(
            message.TakeMatrix(), message.Take<double>(), message.TakeValue<double>(), message.Take<double>(),
            message.Take<double>(), message.Take<double>(), message.Take<double>()),
        new Origins(message.Take<int>(), message.Take<int>()),
        message.Take<int>(),
        message.Take<int>());

    /// <summary>The same domain, with those of its arrays that repeat another's replaced by that one's.</summary>
    /// <param name="arrays">Those of the rank's other domains.</param>
    /// <param name="earlier">The domain that this one was made from, if that is kept too.</param>
    public Domain Interned(ArrayInterner arrays, Domain? earlier = null)
    {
        var (own, old) = (Program, earlier?.Program);
        var matrix = new SparseMatrix(
            own.Rows, arrays.Intern(own.Matrix.Start, old?.Matrix.Start),
            arrays.Intern(own.Matrix.Index, old?.Matrix.Index), arrays.Intern(own.Matrix.Value, old?.Matrix.Value));
        return this with
        {
            Program = new LinearProgram(
                matrix, arrays.Intern(own.Cost, old?.Cost), own.Constant,
                arrays.Intern(own.Lower, old?.Lower), arrays.Intern(own.Upper, old?.Upper),
                arrays.Intern(own.RowLower, old?.RowLower), arrays.Intern(own.RowUpper, old?.RowUpper)),
        };
    }

    public void Put(Parcel parcel) => parcel
        .Put(Program.Matrix).Put(Program.Cost).PutValue(Program.Constant).Put(Program.Lower).Put(Program.Upper)
        .Put(Program.RowLower).Put(Program.RowUpper).Put(Origins.Rows).Put(Origins.Columns)
        .Put(LinkRows).Put(LinkColumns);
}
