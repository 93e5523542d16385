using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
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
    public ProductRequest Transposed => new(Matrix.Transposed, Inputs, Results, Used, Lines, Squared);
}

/// <summary>
/// Cuts a matrix into the ranks' parts of a <see cref="DistributedProduct"/>. Which entries make a partial sum depends
/// on the blocks alone, so every line is summed in one order on any number of ranks.
/// </summary>
internal sealed class ProductPlanner
{
    /// <summary>
    /// A line this long has a partial sum for each other block in which it has at least so many entries.
    /// </summary>
    private const int LongLine = 32, LeastInPartialSum = 4;

    private readonly ProductRequest request;
    private readonly Location[] homes;
    private readonly SparseSums.Planner sums;
    private readonly GrowingMatrix[] terms;
    private readonly List<int> targets = [];
    private readonly List<SparseSums.Term> partialSums = [];
    private readonly List<long> byBlock = [];

    /// <summary>The last ghost made of each input, and the rank that has it.</summary>
    private readonly Location[] ghosts;
    private int inputLength;

    private ProductPlanner(ProductRequest request)
    {
        int ranks = request.Results.Entries.Length;
        (this.request, homes, sums) = (request, request.Inputs.Homes, new SparseSums.Planner(ranks));
        terms = [.. Enumerable.Range(0, ranks).Select(_ => new GrowingMatrix(0, 0))];
        ghosts = new Location[ranks > 1 ? homes.Length : 0];
        Array.Fill(ghosts, Location.Nowhere);
    }

    public static ProductPart[] Plan(ProductRequest request)
    {
        var planner = new ProductPlanner(request);
        var own = Enumerable.Range(0, planner.terms.Length).Select(planner.LinesOf).ToArray();
        return
        [
            .. planner.sums.Finish().Select((sums, rank) => new ProductPart(
                own[rank].Lines, own[rank].Places, planner.terms[rank].Finish(request.Inputs.Entries[rank].Length),
                sums, own[rank].Targets)),
        ];
    }

    /// <summary>The parts of a matrix and of its transpose.</summary>
    public static ProductParts[] PlanBothWays(ProductRequest request) =>
        [.. Plan(request).Zip(Plan(request.Transposed), (times, transposed) => new ProductParts(times, transposed))];

    private bool TakesPart(int line) => request.Lines is not { } lines || (line >= 0 && lines[line]);

    private (SparseMatrix Lines, int[] Places, int[] Targets) LinesOf(int rank)
    {
        var (matrix, own, used) = (request.Matrix, request.Results.Entries[rank], request.Used);
        var places = new List<int>(own.Length);
        int most = 0;
        for (int place = 0; place < own.Length; place++)
        {
            if (!TakesPart(own[place]))
                continue;
            places.Add(place);
            most += own[place] < 0 ? 0 : matrix.Count(own[place]);
        }
        var lines = new GrowingMatrix(places.Count, most);
        targets.Clear();
        inputLength = request.Inputs.Entries[rank].Length;
        for (int next = 0; next < places.Count; next++, lines.EndColumn())
        {
            int place = places[next], line = own[place];
            if (line < 0)
                continue;
            if (matrix.Count(line) >= LongLine)
            {
                AddLongLine(lines, line, new Location(rank, place));
                continue;
            }
            for (int k = matrix.Start[line], end = matrix.Start[line + 1]; k < end; k++)
            {
                if (used is null || used[matrix.Index[k]])
                    lines.Add(PlaceOf(matrix.Index[k], rank), Value(k));
            }
        }
        return (lines.Finish(inputLength), [.. places], [.. targets]);
    }

    private void AddLongLine(GrowingMatrix lines, int line, Location result)
    {
        var (matrix, ownBlock) = (request.Matrix, request.Results.Blocks[line]);
        byBlock.Clear();
        for (int k = matrix.Start[line]; k < matrix.Start[line + 1]; k++)
        {
            if (request.Used?[matrix.Index[k]] != false)
                byBlock.Add((long)request.Inputs.Blocks[matrix.Index[k]] << 32 | (uint)k);
        }
        var entries = CollectionsMarshal.AsSpan(byBlock);
        entries.Sort();

        partialSums.Clear();
        for (int count; !entries.IsEmpty; entries = entries[count..])
        {
            int block = (int)(entries[0] >> 32);
            for (count = 1; count < entries.Length && entries[count] >> 32 == block;)
                count++;
            if (block != ownBlock && count >= LeastInPartialSum)
            {
                AddPartialSum(block, entries[..count]);
                continue;
            }
            foreach (long entry in entries[..count])
                lines.Add(PlaceOf(matrix.Index[(int)entry], result.Rank), Value((int)entry));
        }
        if (partialSums.Count == 0)
            return;
        sums.Add(result.Rank, CollectionsMarshal.AsSpan(partialSums));
        targets.Add(~result.Place);
    }

    private void AddPartialSum(int block, ReadOnlySpan<long> entries)
    {
        int rank = homes[request.Matrix.Index[(int)entries[0]]].Rank;
        foreach (long entry in entries)
            terms[rank].Add(homes[request.Matrix.Index[(int)entry]].Place, Value((int)entry));
        partialSums.Add(new SparseSums.Term(block, new Location(rank, terms[rank].EndColumn())));
    }

    private double Value(int entry) =>
        request.Matrix.Value[entry] * (request.Squared ? request.Matrix.Value[entry] : 1);

    private int PlaceOf(int input, int rank) => homes[input].Rank == rank ? homes[input].Place : GhostOf(input, rank);

    /// <summary>A ghost is a sum of one term, which is the input times 1.</summary>
    private int GhostOf(int input, int rank)
    {
        if (ghosts[input].Rank == rank)
            return ghosts[input].Place;
        var home = homes[input];
        terms[home.Rank].Add(home.Place, 1);
        sums.Add(rank, [new SparseSums.Term(0, home with { Place = terms[home.Rank].EndColumn() })]);
        targets.Add(inputLength);
        ghosts[input] = new Location(rank, inputLength);
        return inputLength++;
    }

    /// <summary>Compressed columns that are appended one by one. Their rows need not ascend.</summary>
    private sealed class GrowingMatrix(int columns, int entries)
    {
        private readonly List<int> start = new(columns + 1) { 0 };
        private int[] index = GC.AllocateUninitializedArray<int>(entries);
        private double[] value = GC.AllocateUninitializedArray<double>(entries);
        private int count;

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
            start.Add(count);
            return start.Count - 2;
        }

        public SparseMatrix Finish(int rows)
        {
            if (count < index.Length - index.Length / 4)
                Resize(count);
            return new SparseMatrix(rows, [.. start], index, value);
        }

        private void Resize(int length)
        {
            Array.Resize(ref index, length);
            Array.Resize(ref value, length);
        }
    }
}
