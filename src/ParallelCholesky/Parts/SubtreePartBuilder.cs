using ParallelLp.Core.Threading;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;

namespace ParallelLp.ParallelCholesky.Parts;

/// <summary>Works out, once, every relative index that one rank's subtrees will need.</summary>
internal sealed class SubtreePartBuilder
{
    private readonly RankMap map;
    private readonly SymbolicFactor symbolic;
    private readonly SortedForm form;
    private readonly int firstBundle;
    private readonly int firstFront;
    private readonly int firstPlace;
    private readonly List<int> boundarySlots = [];
    private readonly int[] firstRow;

    public SubtreePartBuilder(RankMap map, SortedForm form, int rank, ThreadTeam team, SubtreeWorkspace workspace)
    {
        (this.map, symbolic, this.form) = (map, map.Symbolic, form);
        (firstBundle, int endBundle) = map.BundlesOf(rank);
        var fronts = map.FrontsOf(rank);
        (firstFront, int endFront) = (fronts.Start.Value, fronts.End.Value);
        firstPlace = symbolic.Numbering.FirstPlace[firstFront];
        Nodes = symbolic.Numbering.NodeAt[firstPlace..symbolic.Numbering.FirstPlace[endFront]];
        Columns = form.ColumnsOf(firstFront, endFront).ToArray();
        firstRow = new int[endFront - firstFront];

        var bundles = Measure(endBundle - firstBundle, workspace.LastBundle);
        var end = bundles[^1];
        Part = new SubtreePart(
            bundles, new FrontShape[end.Front], new int[end.Row], new ushort[end.Row],
            Array.ConvertAll(Nodes, node => (double)symbolic.Form.Sign[node]),
            new ushort[end.Column], new ushort[end.ColumnEntry], GC.AllocateUninitializedArray<double>(end.ColumnEntry),
            new Coupling[end.Coupling], CountUpdates(endBundle - firstBundle));

        var helpers = map.SubtreeCost(rank) > 4 * symbolic.Grain.ShareCost ? team : ThreadTeam.Serial;
        helpers.For(Part.Count, (bundle, thread) =>
        {
            var (rowInFront, boundaryOfSlot) = workspace.MapsOf(thread);
            Fill(bundle, rowInFront, boundaryOfSlot);
        });
    }

    public SubtreePart Part { get; }

    /// <summary>The node of each pivot.</summary>
    public int[] Nodes { get; }

    /// <summary>The column of B that each of the part's columns is.</summary>
    public int[] Columns { get; }

    /// <summary>The slot of each place of the boundaries.</summary>
    public IReadOnlyList<int> BoundarySlots => boundarySlots;

    private Range FrontsOf(int bundle) =>
        symbolic.Subtrees.BundleStart[firstBundle + bundle]..symbolic.Subtrees.BundleStart[firstBundle + bundle + 1];

    private Bundle[] Measure(int count, int[] lastBundle)
    {
        var bundles = new Bundle[count + 1];
        Bundle next = default;
        for (int bundle = 0; bundle < count; bundles[++bundle] = next)
        {
            var (first, end) = (FrontsOf(bundle).Start.Value, FrontsOf(bundle).End.Value);
            for (int index = first; index < end; index++)
            {
                var front = symbolic.Subtrees.Fronts[index];
                firstRow[next.Front++] = next.Row;
                next.Row = checked(next.Row + front.Order);
                next.Pivot += front.Pivots;
                next.FactorEntry += TrapezoidSolves.Entries(front.Pivots, front.Order);
                if (front.Parent < 0)
                    AddBoundary(symbolic.Rows[index], lastBundle, firstBundle + bundle + 1);
            }
            foreach (int column in form.ColumnsOf(first, end))
                next.ColumnEntry += form.Product.Count(column);
            next.Column += form.ColumnsOf(first, end).Length;
            next.Coupling += form.CouplingsOf(first, end).Length;
            next.Boundary = boundarySlots.Count;

            // Columns are copied in whole strips, which must not reach into the next thread's bundle.
            next.FactorEntry += Strips.Rows;
        }
        return bundles;
    }

    private void AddBoundary(ReadOnlySpan<int> places, int[] lastBundle, int bundle)
    {
        foreach (int place in places)
        {
            int slot = place - symbolic.Numbering.FirstSlot;
            if (lastBundle[slot] != bundle)
                boundarySlots.Add(slot);
            lastBundle[slot] = bundle;
        }
    }

    private long[] CountUpdates(int bundles)
    {
        int cells = map.Top.Grid.Cells.Length;
        var before = new long[(bundles + 1) * cells];
        for (int bundle = 0; bundle < bundles; bundle++)
        {
            Array.Copy(before, bundle * cells, before, (bundle + 1) * cells, cells);
            map.CountUpdates(FrontsOf(bundle), before.AsSpan((bundle + 1) * cells, cells));
        }
        return before;
    }

    private void Fill(int bundle, int[] rowInFront, int[] boundaryOfSlot)
    {
        var (next, end) = (Part.Bundles[bundle], Part.Bundles[bundle + 1]);
        for (int boundary = next.Boundary; boundary < end.Boundary; boundary++)
            boundaryOfSlot[boundarySlots[boundary]] = Part.Pivots + boundary;

        var waiting = new Stack<int>();
        for (int index = firstFront + next.Front; index < firstFront + end.Front; index++)
        {
            var front = symbolic.Subtrees.Fronts[index];
            FillRows(index, rowInFront, boundaryOfSlot);
            int children = 0;
            for (; waiting.TryPeek(out int child) && symbolic.Subtrees.Fronts[child].Parent == index; children++)
                FillDestinations(waiting.Pop(), rowInFront);
            if (front.Parent >= 0)
                waiting.Push(index);
            else
                FillDestinations(index, null);

            var columns = form.ColumnsOf(index, index + 1);
            var couplings = form.CouplingsOf(index, index + 1);
            FillColumns(columns, rowInFront, ref next);
            foreach (var (row, column, value) in couplings)
                Part.Couplings[next.Coupling++] = new Coupling(rowInFront[row], rowInFront[column], value);
            Part.Fronts[index - firstFront] = new FrontShape(
                (ushort)front.Pivots, (ushort)front.Order, front.Parent < 0,
                children, columns.Length, couplings.Length);
        }
    }

    private void FillRows(int front, int[] rowInFront, int[] boundaryOfSlot)
    {
        var numbering = symbolic.Numbering;
        var places = Part.VectorPlaces.AsSpan(firstRow[front - firstFront]);
        int row = 0, firstSlot = numbering.FirstSlot;
        for (int place = numbering.FirstPlace[front]; place < numbering.FirstPlace[front + 1]; place++)
        {
            places[row] = place - firstPlace;
            rowInFront[place] = row++;
        }
        foreach (int place in symbolic.Rows[front].AsSpan())
        {
            places[row] = place < firstSlot ? place - firstPlace : boundaryOfSlot[place - firstSlot];
            rowInFront[place] = row++;
        }
    }

    private void FillDestinations(int front, int[]? rowInParent)
    {
        int next = firstRow[front - firstFront] + symbolic.Subtrees.Fronts[front].Pivots;
        foreach (int place in symbolic.Rows[front].AsSpan())
            Part.Destinations[next++] = checked((ushort)(rowInParent?[place] ?? map.ColumnOfPlace(place)));
    }

    private void FillColumns(ReadOnlySpan<int> columns, int[] rowInFront, ref Bundle next)
    {
        var placeOf = symbolic.Numbering.PlaceOf;
        foreach (int column in columns)
        {
            var nodes = form.Product.Indices(column);
            var original = form.Product.Values(column);
            var rows = Part.ColumnRows.AsSpan(next.ColumnEntry, nodes.Length);
            var values = Part.ColumnValues.AsSpan(next.ColumnEntry, nodes.Length);
            for (int k = 0; k < nodes.Length; k++)
                (rows[k], values[k]) = ((ushort)rowInFront[placeOf[nodes[k]]], original[k]);
            SortedForm.Sort(rows, values);
            Part.ColumnLengths[next.Column++] = (ushort)nodes.Length;
            next.ColumnEntry += nodes.Length;
        }
    }
}
