using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>
/// Picks one cell's <see cref="TopTerms"/> out of the whole. The terms of an entry come in an order that does not
/// depend on the grid.
/// </summary>
internal sealed class TopTermsBuilder
{
    private const int Lengths = TopTerms.LongProduct;

    private readonly RankMap map;
    private readonly TopStructure top;
    private readonly List<int> columns = [];
    private readonly List<UpdateSum> sums = [];

    // For each slot: 1 if the cell has its row, else 0; and its panel if the cell has its column, else −1.
    private readonly byte[] hasRow;
    private readonly int[] ownPanel;

    public TopTermsBuilder(TopSources sources, Cell cell)
    {
        (map, top) = (sources.Map, sources.Map.Symbolic.Top);
        (hasRow, ownPanel) = (new byte[top.Slots], GC.AllocateUninitializedArray<int>(top.Slots));
        for (int index = 0; index < top.Panels.Length; index++)
        {
            var panel = top.Panels[index];
            hasRow.AsSpan(panel.Slot, panel.PaddedWidth).Fill((byte)(map.Top.RowOf(panel.Stage) == cell.Row ? 1 : 0));
            ownPanel.AsSpan(panel.Slot, panel.PaddedWidth).Fill(Owns(panel.Stage) ? index : -1);
        }

        int[] stages = [.. Enumerable.Range(0, top.Stages.Length).Where(Owns)];
        var (products, firstProduct, slots, values) = PickProducts(sources.Form, sources.ColumnIndex.Touching(stages));
        var (updates, firstUpdate, updateSlots, updatesBefore) =
            PickUpdates(sources, sources.RootIndex.Touching(stages));
        var (couplings, firstCoupling) = PickCouplings(sources);
        Terms = new TopTerms(
            products, firstProduct, slots, values, updates, firstUpdate, updateSlots,
            couplings, firstCoupling, updatesBefore, FanIn.InOrder(sums), columns.Count);

        bool Owns(int stage) => map.Top.Owner(stage, cell.Row) == cell.Rank;
    }

    public TopTerms Terms { get; }

    /// <summary>The column of B that each of its weights belongs to.</summary>
    public ReadOnlySpan<int> Columns => CollectionsMarshal.AsSpan(columns);

    private int ColumnInPanel(int slot) => slot - top.Panels[ownPanel[slot]].Slot;

    private int KeyOf(int slot, int length) => ownPanel[slot] * Lengths + Integers.Least(length, Lengths) - 1;

    private (ProductTerm[] Terms, int[] First, int[] Slots, double[] Values) PickProducts(SortedForm form, int[] chosen)
    {
        var product = form.TopProduct;
        var (next, entries) = CountProducts(product, chosen);
        var first = new int[2 * top.Panels.Length + 1];
        for (int k = 0; k < first.Length; k++)
            first[k] = next[k / 2 * Lengths + k % 2 * (Lengths - 1)];

        var terms = GC.AllocateUninitializedArray<ProductTerm>(next[^1]);
        bool whole = entries == product.Nonzeros;
        var slots = whole ? product.Index : new int[entries];
        var values = whole ? product.Value : new double[entries + Strips.Rows];
        int end = 0;
        foreach (int column in chosen)
        {
            var rows = product.Indices(column);
            var entry = product.Values(column);
            int start = end, skipped = FirstOwnColumn(rows);
            for (int k = skipped; k < rows.Length; k++)
                end += hasRow[rows[k]];
            for (int k = skipped, place = start; place < end; place += hasRow[rows[k++]])
            {
                (slots[place], values[place]) = (rows[k], entry[k]);
                if (ownPanel[rows[k]] >= 0)
                {
                    terms[next[KeyOf(rows[k], rows.Length - k)]++] =
                        new ProductTerm(entry[k], columns.Count, place, end - place, ColumnInPanel(rows[k]));
                }
            }
            if (end > start)
                columns.Add(form.TopColumns[column]);
        }
        return (terms, first, slots, values);
    }

    /// <summary>Returns where the terms of each key start, and the entries of B that the cell needs.</summary>
    private (int[] Start, int Entries) CountProducts(SparseMatrix product, int[] chosen)
    {
        var start = new int[top.Panels.Length * Lengths + 1];
        int entries = 0;
        foreach (int column in chosen)
        {
            var rows = product.Indices(column);
            int held = 0, needed = 0;
            for (int k = rows.Length - 1; k >= 0; k--)
            {
                held += hasRow[rows[k]];
                if (ownPanel[rows[k]] < 0 || held == 0)
                    continue;
                start[KeyOf(rows[k], rows.Length - k) + 1]++;
                needed = held;
            }
            entries += needed;
        }
        for (int key = 1; key < start.Length; key++)
            start[key] += start[key - 1];
        return (start, entries);
    }

    private int FirstOwnColumn(ReadOnlySpan<int> slots)
    {
        int first = 0;
        while (first < slots.Length && ownPanel[slots[first]] < 0)
            first++;
        return first;
    }

    private (UpdateTerm[] Terms, int[] First, int[] Slots, long[] Before) PickUpdates(TopSources sources, int[] roots)
    {
        var (terms, panels, slots) = (new List<UpdateTerm>(), new List<int>(), new List<int>());
        var before = new long[map.ActiveRanks + 1];
        int firstSlot = map.Symbolic.Numbering.FirstSlot;
        long offset = 0, lastLength = 0;
        for (int rank = 0, next = 0; rank < map.ActiveRanks; before[++rank] = offset)
        {
            for (; next < roots.Length && sources.Roots[roots[next]] < map.FrontsOf(rank).End.Value; next++)
            {
                long start = offset;
                if (!sources.FanIn.IsSummed(roots[next]))
                {
                    AddRoot(map.Symbolic.Rows[sources.Roots[roots[next]]]);
                    lastLength = offset - start;
                }
                else if (lastLength > 0)
                {
                    // It has the same rows as the root before it, and so as many entries.
                    sums.Add(sources.FanIn.SumOf(roots[next], cell: 0, start, (int)lastLength));
                    offset += lastLength;
                }
            }
        }
        var byPanel = new Buckets(CollectionsMarshal.AsSpan(panels), top.Panels.Length);
        return (byPanel.Arrange<UpdateTerm>(CollectionsMarshal.AsSpan(terms)), byPanel.Start, [.. slots], before);

        void AddRoot(ReadOnlySpan<int> places)
        {
            int start = slots.Count;
            foreach (int place in places)
            {
                if (hasRow[place - firstSlot] != 0)
                    slots.Add(place - firstSlot);
            }
            for (int k = 0; start < slots.Count; start += hasRow[places[k++] - firstSlot])
            {
                int slot = places[k] - firstSlot, count = slots.Count - start;
                if (ownPanel[slot] < 0)
                    continue;
                terms.Add(new UpdateTerm(offset, start, (ushort)count, (ushort)ColumnInPanel(slot)));
                panels.Add(ownPanel[slot]);
                offset += count + hasRow[slot];
            }
        }
    }

    private (Coupling[] Couplings, int[] First) PickCouplings(TopSources sources)
    {
        var (own, first) = (new List<Coupling>(), new int[top.Panels.Length + 1]);
        int firstSlot = map.Symbolic.Numbering.FirstSlot;
        var all = sources.Form.TopCouplings;
        for (int panel = 0; panel < top.Panels.Length; first[++panel] = own.Count)
        {
            foreach (int k in ownPanel[top.Panels[panel].Slot] < 0 ? [] : sources.CouplingsByPanel[panel])
            {
                var (row, column, value) = all[k];
                if (hasRow[row - firstSlot] != 0)
                    own.Add(new Coupling(row - firstSlot, ColumnInPanel(column - firstSlot), value));
            }
        }
        return ([.. own], first);
    }
}
