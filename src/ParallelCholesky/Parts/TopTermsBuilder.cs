using System.Runtime.InteropServices;
using ParallelLp.Core.Sparse;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>
/// Picks one rank's <see cref="TopTerms"/> out of the whole. The terms of an entry come in an order that does not
/// depend on the grid.
/// </summary>
internal sealed class TopTermsBuilder
{
    private const int Lengths = TopTerms.LongProduct;

    private readonly RankMap map;
    private readonly TopStructure top;
    private readonly bool holdsDiagonal;
    private readonly List<int> columns = [];

    // For each slot: 1 if the rank has its row, else 0; and its panel if the rank has its column, else −1.
    private readonly int[] hasRow;
    private readonly int[] ownPanel;

    public TopTermsBuilder(RankMap map, SortedForm form, int rank)
    {
        (this.map, top) = (map, map.Symbolic.Top);
        var grid = map.Top.Grid;
        var (row, column) = grid.Place(rank);
        holdsDiagonal = row == grid.RowOf(column);
        (hasRow, ownPanel) = (new int[top.Slots], new int[top.Slots]);
        for (int slot = 0; slot < top.Slots; slot++)
        {
            hasRow[slot] = grid.RowOf(map.Top.ColumnOfSlot(slot)) == row ? 1 : 0;
            ownPanel[slot] = map.Top.ColumnOfSlot(slot) == column ? top.PanelOf(slot) : -1;
        }

        var (products, firstProduct, slots, values) = PickProducts(form);
        var (updates, firstUpdate, updateSlots, updatesBefore) = PickUpdates();
        var (couplings, firstCoupling) = PickCouplings(form.TopCouplings);
        Terms = new TopTerms(
            products, firstProduct, slots, values, updates, firstUpdate, updateSlots,
            couplings, firstCoupling, updatesBefore, columns.Count);
    }

    public TopTerms Terms { get; }

    /// <summary>The column of B that each of its weights belongs to.</summary>
    public ReadOnlySpan<int> Columns => CollectionsMarshal.AsSpan(columns);

    private int ColumnInPanel(int slot) => slot - top.Panels[ownPanel[slot]].Slot;

    private int KeyOf(int slot, int length) => ownPanel[slot] * Lengths + Integers.Least(length, Lengths) - 1;

    private (ProductTerm[] Terms, int[] First, int[] Slots, double[] Values) PickProducts(SortedForm form)
    {
        var product = form.TopProduct;
        var (next, entries) = CountProducts(product);
        var first = new int[2 * top.Panels.Length + 1];
        for (int k = 0; k < first.Length; k++)
            first[k] = next[k / 2 * Lengths + k % 2 * (Lengths - 1)];

        var terms = GC.AllocateUninitializedArray<ProductTerm>(next[^1]);
        bool whole = entries == product.Nonzeros;
        var slots = whole ? product.Index : new int[entries];
        var values = whole ? product.Value : new double[entries + Strips.Rows];
        for (int column = 0, end = 0; column < product.Columns; column++)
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

    /// <summary>Returns where the terms of each key start, and the entries of B that the rank needs.</summary>
    private (int[] Start, int Entries) CountProducts(SparseMatrix product)
    {
        var start = new int[top.Panels.Length * Lengths + 1];
        int entries = 0;
        for (int column = 0; column < product.Columns; column++)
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

    private (UpdateTerm[] Terms, int[] First, int[] Slots, long[] Before) PickUpdates()
    {
        var (terms, panels, slots) = (new List<UpdateTerm>(), new List<int>(), new List<int>());
        var before = new long[map.ActiveRanks + 1];
        int firstSlot = map.Symbolic.Numbering.FirstSlot;
        long offset = 0;
        for (int rank = 0; rank < map.ActiveRanks; before[++rank] = offset)
        {
            for (int front = map.FrontsOf(rank).Start.Value, end = map.FrontsOf(rank).End.Value; front < end; front++)
            {
                if (map.Symbolic.Subtrees.Fronts[front].Parent < 0)
                    AddRoot(map.Symbolic.Rows[front]);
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
                offset += count + (holdsDiagonal ? 1 : 0);
            }
        }
    }

    private (Coupling[] Couplings, int[] First) PickCouplings(ReadOnlySpan<Coupling> all)
    {
        var (own, panels) = (new Coupling[all.Length], new int[all.Length]);
        int firstSlot = map.Symbolic.Numbering.FirstSlot;
        for (int k = 0; k < all.Length; k++)
        {
            var (row, column) = (all[k].Row - firstSlot, all[k].Column - firstSlot);
            panels[k] = hasRow[row] != 0 ? ownPanel[column] : -1;
            own[k] = panels[k] < 0 ? default : new Coupling(row, ColumnInPanel(column), all[k].Value);
        }
        var byPanel = new Buckets(panels, top.Panels.Length);
        return (byPanel.Arrange<Coupling>(own), byPanel.Start);
    }
}
