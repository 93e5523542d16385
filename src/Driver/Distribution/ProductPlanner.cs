using System.Runtime.CompilerServices;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Threading;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Distribution;

/// <summary>The part of a matrix that a product uses. Each column of the matrix is a line, with one result.</summary>
/// <param name="Matrix">The whole.</param>
/// <param name="Results">Where the result of each line lives.</param>
/// <param name="Inputs">Where the input for each of its rows lives.</param>
/// <param name="Lines">The lines that take part, or null for all and the padding.</param>
/// <param name="Used">The inputs that take part, or null for all.</param>
/// <param name="Squared">Whether the entries are squared.</param>
internal sealed record ProductRequest(
    SparseMatrix Matrix, Placement Results, Placement Inputs,
    bool[]? Lines = null, bool[]? Used = null, bool Squared = false)
{
    /// <summary>Null unless the part stays on the rank that plans it.</summary>
    public Packing? Packing { get; init; }

    public ProductRequest Transposed =>
        new(Matrix.Transposed, Inputs, Results, Used, Lines, Squared) { Packing = Packing };
}

/// <summary>
/// What it takes to pack each product as soon as it is planned. All plans can then write their lines in these arrays.
/// </summary>
internal sealed class Packing(ThreadTeam team, int entries)
{
    public ThreadTeam Team => team;

    public int[] Index { get; } = GC.AllocateUninitializedArray<int>(entries);

    public double[] Value { get; } = GC.AllocateUninitializedArray<double>(entries);
}

/// <summary>
/// Cuts a matrix into the ranks' parts of a <see cref="DistributedProduct"/>. Which entries make a partial sum depends
/// on the blocks alone, so every line is summed in one order on any number of ranks.
/// <para>
/// A rank that has only a view plans its own part. No other rank has its domains' entries, so a link has a partial sum
/// for each domain, and no other line has any. The ranks tell each other their ghosts and partial sums.
/// </para>
/// </summary>
internal sealed class ProductPlanner
{
    /// <summary>
    /// A line this long has a partial sum for each other block in which it has at least so many entries.
    /// </summary>
    private const int LongLine = 32, LeastInPartialSum = 4;

    private readonly ProductRequest request;
    private readonly ViewBlocks? view;
    private readonly Location[] homes;
    private readonly GrowingMatrix[] terms;
    private readonly List<(Location Home, Location Copy)> copies = [];
    private readonly List<PartialSum> partialSums = [];
    private readonly EntriesByBlock byBlock = new();

    /// <summary>The last ghost made of each input, and the rank that has it.</summary>
    private readonly Location[] ghosts;
    private int inputLength;

    private ProductPlanner(ProductRequest request)
    {
        int ranks = request.Results.Entries.Length;
        (this.request, homes, view) = (request, request.Inputs.Homes, request.Results.View);
        int share = view is null ? EntriesInLongLines() / ranks : 0;
        terms = [.. Enumerable.Range(0, ranks).Select(_ => new GrowingMatrix(0, share))];
        ghosts = new Location[ranks > 1 ? homes.Length : 0];
        Array.Fill(ghosts, Location.Nowhere);
    }

    /// <summary>Returns the part of each of <see cref="VectorLayout.KnownRanks"/>.</summary>
    public static ProductPart[] Plan(ProductRequest request)
    {
        var planner = new ProductPlanner(request);
        int[] known = planner.view is { } view ? [view.Ranks.Rank] : [.. Enumerable.Range(0, planner.terms.Length)];
        var own = Array.ConvertAll(known, planner.LinesOf);
        var (sums, targets) = planner.PlanSums();
        ProductPart[] parts =
        [
            .. known.Zip(own, (rank, part) => new ProductPart(
                part.Lines, part.Places, planner.terms[rank].Finish(request.Inputs.Entries[rank].Length),
                sums[rank], [.. targets[rank]])),
        ];
        return request.Packing is { } packing ? [parts.Single().Packed(packing.Team)] : parts;
    }

    private bool TakesPart(int line) => request.Lines is not { } lines || (line >= 0 && lines[line]);

    /// <summary>The most that partial sums can hold.</summary>
    private int EntriesInLongLines()
    {
        var (matrix, entries) = (request.Matrix, 0);
        for (int line = 0; line < matrix.Columns; line++)
        {
            foreach (int input in matrix.Count(line) >= LongLine && TakesPart(line) ? matrix.Indices(line) : [])
                entries += request.Used?[input] == false ? 0 : 1;
        }
        return entries;
    }

    private (SparseMatrix Lines, int[] Places) LinesOf(int rank)
    {
        var (matrix, own, used) = (request.Matrix, request.Results.Entries[rank], request.Used);
        var places = GC.AllocateUninitializedArray<int>(request.Lines is null ? own.Length : own.Count(TakesPart));
        int most = 0;
        for (int place = 0, next = 0; place < own.Length; place++)
        {
            if (!TakesPart(own[place]))
                continue;
            places[next++] = place;
            most += own[place] < 0 ? 0 : matrix.Count(own[place]);
        }
        var lines = new GrowingMatrix(places.Length, most, request.Packing);
        inputLength = request.Inputs.Entries[rank].Length;
        for (int next = 0; next < places.Length; next++, lines.EndColumn())
        {
            int place = places[next], line = own[place];
            if (line < 0)
                continue;
            if (view is null ? matrix.Count(line) >= LongLine : request.Results.Blocks[line] >= view.FirstOfLinks)
            {
                AddLongLine(lines, line);
                continue;
            }
            for (int k = matrix.Start[line], end = matrix.Start[line + 1]; k < end; k++)
            {
                if (used is null || used[matrix.Index[k]])
                    lines.Add(PlaceOf(matrix.Index[k], rank), Value(k));
            }
        }
        foreach (int link in request.Results.Links)
        {
            if (request.Results.Homes[link].Rank != rank && TakesPart(link))
                AddLongLine(null, link);
        }
        return (lines.Finish(inputLength), places);
    }

    /// <summary>With no <paramref name="lines"/>, it adds only the partial sums, for another rank's link.</summary>
    private void AddLongLine(GrowingMatrix? lines, int line)
    {
        var (matrix, ownBlock, result) = (request.Matrix, request.Results.Blocks[line], request.Results.Homes[line]);
        foreach (int block in byBlock.Sort(matrix, line, request.Inputs.Blocks, request.Used))
        {
            var entries = byBlock[block];
            if (view is null ? block != ownBlock && entries.Length >= LeastInPartialSum : block < view.FirstOfLinks)
            {
                AddPartialSum(result, block, entries);
                continue;
            }
            foreach (int entry in entries)
                lines?.Add(PlaceOf(matrix.Index[entry], result.Rank), Value(entry));
        }
    }

    private void AddPartialSum(Location result, int block, ReadOnlySpan<int> entries)
    {
        int rank = homes[request.Matrix.Index[entries[0]]].Rank;
        var own = terms[rank];
        foreach (int entry in entries)
            own.Add(homes[request.Matrix.Index[entry]].Place, Value(entry));
        partialSums.Add(new PartialSum(result, new(block, new Location(rank, own.EndColumn()))));
    }

    /// <summary>A ghost is a sum of one term, which is the input times 1.</summary>
    private (SparseSums[] Sums, List<int>[] Targets) PlanSums()
    {
        var (sums, targets) = (new SparseSums.Planner(terms.Length), Array.ConvertAll(terms, _ => new List<int>()));
        int[] counts = Array.ConvertAll(terms, own => own.Columns);
        if (view is { Ranks: var ranks })
            counts = ranks.AllGather<int>([counts[ranks.Rank]]);
        foreach (var (home, copy) in OfAllRanks(copies))
        {
            terms[home.Rank].Add(home.Place, 1);
            terms[home.Rank].EndColumn();
            sums.Add(copy.Rank, [new SparseSums.Term(0, home with { Place = counts[home.Rank]++ })]);
            targets[copy.Rank].Add(copy.Place);
        }
        foreach (var sum in OfAllRanks(partialSums).GroupBy(part => part.Result, part => part.Term))
        {
            sums.Add(sum.Key.Rank, [.. sum]);
            targets[sum.Key.Rank].Add(~sum.Key.Place);
        }
        return (sums.Finish(), targets);
    }

    private T[] OfAllRanks<T>(List<T> planned)
        where T : unmanaged => view?.Ranks.AllGather<T>([.. planned]) ?? [.. planned];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Value(int entry) =>
        request.Matrix.Value[entry] * (request.Squared ? request.Matrix.Value[entry] : 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int input, int rank) => homes[input].Rank == rank ? homes[input].Place : GhostOf(input, rank);

    private int GhostOf(int input, int rank)
    {
        if (ghosts[input].Rank == rank)
            return ghosts[input].Place;
        ghosts[input] = new Location(rank, inputLength);
        copies.Add((homes[input], ghosts[input]));
        return inputLength++;
    }

    private readonly record struct PartialSum(Location Result, SparseSums.Term Term);

    /// <summary>Compressed columns that are appended one by one. Their rows need not ascend.</summary>
    private sealed class GrowingMatrix(int columns, int entries, Packing? packing = null)
    {
        private int[] start = new int[columns + 1];
        private int[] index = packing?.Index ?? GC.AllocateUninitializedArray<int>(entries);
        private double[] value = packing?.Value ?? GC.AllocateUninitializedArray<double>(entries);
        private int count;

        public int Columns { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int row, double entry)
        {
            if (count == index.Length)
                Resize((int)Math.Min(2L * count + 16, Array.MaxLength));
            (index[count], value[count]) = (row, entry);
            count++;
        }

        /// <summary>Returns the number of the column.</summary>
        public int EndColumn()
        {
            if (Columns + 1 == start.Length)
                Array.Resize(ref start, (int)Math.Min(2L * start.Length, Array.MaxLength));
            start[Columns + 1] = count;
            return Columns++;
        }

        public SparseMatrix Finish(int rows)
        {
            if (packing is null && count < index.Length - index.Length / 4)
                Resize(count);
            Array.Resize(ref start, Columns + 1);
            return new SparseMatrix(rows, start, index, value);
        }

        private void Resize(int length)
        {
            Array.Resize(ref index, length);
            Array.Resize(ref value, length);
        }
    }
}
