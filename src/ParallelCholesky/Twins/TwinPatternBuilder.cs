using System.Runtime.InteropServices;
using ParallelLp.Core.Memory;
using static ParallelLp.ParallelCholesky.Twins.TwinPattern;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>The symbolic factorisation of one subtree, from its columns of B and entries of C.</summary>
internal sealed unsafe class TwinPatternBuilder(Arena arena)
{
    private readonly Lines product = new(), factor = new();
    private readonly List<List<Entry>> couplingsOf = [];
    private readonly List<Sources> sources = [];
    private readonly List<Entry> couplings = [];
    private readonly List<Run> runs = [];
    private readonly List<Term> terms = [];
    private readonly List<ushort> lengths = [];
    private readonly List<ushort> rows = [];

    public TwinPattern* Build(in Subtree twin)
    {
        int order = twin.Pivots + twin.UpdateRows;
        Clear(order);
        ReadMatrix(twin);
        var lastColumnOf = new int[order];
        for (int column = 0; column < order; column++)
        {
            if (column < twin.Pivots)
                AddFactorColumn(column, lastColumnOf);
            couplings.AddRange(couplingsOf[column]);
            sources.Add(new Sources(couplingsOf[column].Count, AddRuns(product, column), AddRuns(factor, column)));
        }
        return arena.Copy<TwinPattern>(
        [
            new()
            {
                Pivots = twin.Pivots,
                Order = order,
                Columns = product.Ends.Count,
                ColumnEntries = product.Rows.Count,
                Entries = factor.Rows.Count,
                Sign = arena.Copy(twin.Signs),
                Lengths = Keep(lengths),
                Rows = Keep(factor.Rows.ConvertAll(OffsetOf)),
                ColumnRows = Keep(product.Rows.ConvertAll(OffsetOf)),
                SourcesOf = Keep(sources),
                Couplings = Keep(couplings),
                Runs = Keep(runs),
                Terms = Keep(terms),
            },
        ]);
    }

    private static ushort OffsetOf(ushort row) => checked((ushort)(TwinGroup.Lanes * row));

    private static void Clear<T>(List<List<T>> lists, int count)
    {
        while (lists.Count < count)
            lists.Add([]);
        for (int k = 0; k < count; k++)
            lists[k].Clear();
    }

    private T* Keep<T>(List<T> items)
        where T : unmanaged => arena.Copy<T>(CollectionsMarshal.AsSpan(items));

    private void Clear(int order)
    {
        product.Clear(order);
        factor.Clear(order);
        Clear(couplingsOf, order);
        sources.Clear();
        couplings.Clear();
        runs.Clear();
        terms.Clear();
        lengths.Clear();
    }

    /// <summary>The part numbers rows within their fronts. Their places in a solve tell them apart.</summary>
    private void ReadMatrix(in Subtree twin)
    {
        var part = twin.Part;
        for (var at = twin.Start; at.Front < twin.End.Front; at = at.Next(part))
        {
            var (shape, entry) = (part.Fronts[at.Front], at.ColumnEntry);
            var places = part.VectorPlaces.AsSpan(at.Row, shape.Order);
            foreach (int length in part.ColumnLengths.AsSpan(at.Column, shape.Columns))
            {
                rows.Clear();
                while (rows.Count < length)
                    rows.Add(RowOf(twin, places[part.ColumnRows[entry++]]));
                product.Add(rows, skipped: 0);
            }
            for (int k = at.Coupling; k < at.Coupling + shape.Couplings; k++)
            {
                var (row, column, _) = part.Couplings[k];
                var added = new Entry(RowOf(twin, places[row]), k - twin.Start.Coupling);
                couplingsOf[RowOf(twin, places[column])].Add(added);
            }
        }

        static ushort RowOf(in Subtree twin, int place) => (ushort)(place < twin.End.Pivot
            ? place - twin.Start.Pivot
            : twin.Pivots + twin.Part.VectorPlaces.AsSpan(twin.FirstUpdateRow, twin.UpdateRows).IndexOf(place));
    }

    /// <summary>A column of L has the matrix's rows, and those of its children in the elimination tree.</summary>
    /// <param name="column">The next one.</param>
    /// <param name="lastColumnOf">For each row, the last column that has it so far, counted from 1.</param>
    private void AddFactorColumn(int column, int[] lastColumnOf)
    {
        rows.Clear();
        Include(column);
        foreach (var coupling in couplingsOf[column])
            Include(coupling.Row);
        foreach (var term in product.TermsOf[column])
        {
            foreach (int row in product.From(term))
                Include(row);
        }
        foreach (var term in factor.TermsOf[column])
        {
            bool isChild = factor.Rows[term.Entry - 1] == term.Column;
            foreach (int row in isChild ? factor.From(term) : [])
                Include(row);
        }
        rows.Sort();
        factor.Add(rows, skipped: 1);
        lengths.Add((ushort)rows.Count);

        void Include(int row)
        {
            if (lastColumnOf[row] != column + 1)
                rows.Add((ushort)row);
            lastColumnOf[row] = column + 1;
        }
    }

    /// <summary>Cuts the terms of a column into runs, and returns how many those are.</summary>
    private int AddRuns(Lines lines, int column)
    {
        var left = CollectionsMarshal.AsSpan(lines.TermsOf[column]);
        terms.AddRange(left);
        int before = runs.Count;
        for (int count; !left.IsEmpty; left = left[count..])
        {
            var first = lines.From(left[0]);
            for (count = 1; count < Math.Min(left.Length, 4) && first.SequenceEqual(lines.From(left[count]));)
                count++;
            count = 1 << int.Log2(count);
            runs.Add(new Run((ushort)count, (ushort)first.Length));
        }
        return runs.Count - before;
    }

    /// <summary>Compressed columns, with a list of the entries in each row.</summary>
    private sealed class Lines
    {
        public List<ushort> Rows { get; } = [];

        public List<int> Ends { get; } = [];

        public List<List<Term>> TermsOf { get; } = [];

        public ReadOnlySpan<ushort> From(Term term) => CollectionsMarshal.AsSpan(Rows)[term.Entry..Ends[term.Column]];

        public void Clear(int order)
        {
            Rows.Clear();
            Ends.Clear();
            TwinPatternBuilder.Clear(TermsOf, order);
        }

        /// <summary>Adds a column. So many of its first entries are listed in no row.</summary>
        public void Add(List<ushort> rows, int skipped)
        {
            for (int k = skipped; k < rows.Count; k++)
                TermsOf[rows[k]].Add(new Term(Ends.Count, Rows.Count + k));
            Rows.AddRange(rows);
            Ends.Add(Rows.Count);
        }
    }
}
