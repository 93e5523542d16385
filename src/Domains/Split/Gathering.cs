using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Domains.Split;

/// <summary>
/// Puts a <see cref="SplitProgram"/> or its points together on rank 0, for the methods that need all of it. All ranks
/// call each member together, and what the others get back is empty.
/// </summary>
internal sealed class Gathering(Communicator ranks, SplitProgram program)
{
    public LineOrder Rows { get; } = LineOrder.OfRows(ranks, program);

    public LineOrder Columns { get; } = LineOrder.OfColumns(ranks, program);

    public Point Gather(SplitPoint point) => new(Columns.Gather(point.Value), Rows.Gather(point.Dual));

    public SplitPoint Scatter(Point? whole) => new(Columns.Scatter(whole?.Value), Rows.Scatter(whole?.Dual));

    /// <exception cref="SolverException">The matrix has more entries than one array can hold.</exception>
    public LinearProgram GatherProgram()
    {
        if (program.Size.Nonzeros > Array.MaxLength)
        {
            throw new SolverException(
                FaultKind.Memory,
                $"this needs the whole model on one rank, which holds at most {Array.MaxLength} entries");
        }
        double[] OfColumns(Func<LinearProgram, double[]> vector) => Columns.Gather(new DomainVector<double>(
            vector(program.Links), Array.ConvertAll(program.Own, each => vector(each.Program)[..each.OwnColumns])));
        double[] OfRows(Func<LinearProgram, double[]> vector) => Rows.Gather(new DomainVector<double>(
            vector(program.Links), Array.ConvertAll(program.Own, each => vector(each.Program)[..each.OwnRows])));

        return new LinearProgram(
            GatherMatrix(), OfColumns(part => part.Cost), program.Links.Constant, OfColumns(part => part.Lower),
            OfColumns(part => part.Upper), OfRows(part => part.RowLower), OfRows(part => part.RowUpper));
    }

    private SparseMatrix GatherMatrix()
    {
        var parcel = new Parcel();
        foreach (var domain in ranks.Rank == 0 ? [] : program.Own)
            parcel.Put(domain.Program.Matrix).Put(domain.LinkRows).Put(domain.LinkColumns);
        var messages = ranks.Gather(parcel.ToArray());
        if (ranks.Rank > 0)
            return SparseMatrix.Zero(0, 0);

        List<Block> blocks = [new(program.Links.Matrix, Rows.LinkPlaces, Columns.LinkPlaces)];
        AddBlocks(blocks, 0, program.Own.Select(each => (each.Program.Matrix, each.LinkRows, each.LinkColumns)));
        for (int rank = 1; rank < messages.Length; messages[rank++] = [])
            AddBlocks(blocks, rank, Unpack(new ParcelReader(messages[rank])));
        return Block.Join(blocks, Rows.Origins.Length, Columns.Origins.Length);
    }

    private static IEnumerable<(SparseMatrix, int[], int[])> Unpack(ParcelReader message)
    {
        while (message.HasMore)
            yield return (message.TakeMatrix(), message.Take<int>(), message.Take<int>());
    }

    private void AddBlocks(List<Block> blocks, int rank, IEnumerable<(SparseMatrix, int[], int[])> domains)
    {
        int row = 0, column = 0;
        foreach (var (matrix, linkRows, linkColumns) in domains)
        {
            var ownRows = Rows.OwnPlaces[rank].AsSpan(row..(row += matrix.Rows - linkRows.Length));
            var ownColumns = Columns.OwnPlaces[rank].AsSpan(column..(column += matrix.Columns - linkColumns.Length));
            blocks.Add(new Block(
                matrix,
                [.. ownRows, .. Array.ConvertAll(linkRows, link => Rows.LinkPlaces[link])],
                [.. ownColumns, .. Array.ConvertAll(linkColumns, link => Columns.LinkPlaces[link])]));
        }
    }
}
