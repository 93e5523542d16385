using System.Runtime.CompilerServices;
using ParallelLp.Core.Memory;
using ParallelLp.ParallelCholesky.Analysis;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Mapping;
using ParallelLp.ParallelCholesky.Parts;
using ParallelLp.ParallelCholesky.Twins;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>
/// The factorisation of one rank's subtrees, a bundle at a time: its twins side by side, and then the other fronts by
/// the multifrontal method. A front takes its diagonal, its entries of C, the outer products of its columns of B, and
/// then its children's update matrices in their order. The update matrix of a root is written straight into the
/// messages for the ranks that hold its tiles.
/// </summary>
internal sealed unsafe class SubtreeFactor
{
    private readonly SubtreePart part;
    private readonly SubtreePlan plan;
    private readonly ProcessGrid grid;
    private readonly double* factor;
    private readonly nint[] sendBuffers;
    private readonly Workspace[] workspaces;

    /// <param name="part">The subtrees.</param>
    /// <param name="grid">The grid of the top.</param>
    /// <param name="sendBuffers">Where the update entries for each of its cells go.</param>
    /// <param name="threads">How many bundles may be factored at once.</param>
    /// <param name="arena">The owner of its memory.</param>
    public SubtreeFactor(SubtreePart part, ProcessGrid grid, nint[] sendBuffers, int threads, Arena arena)
    {
        (this.part, this.grid, this.sendBuffers) = (part, grid, sendBuffers);
        plan = new SubtreePlan(part, arena);
        factor = arena.Take<double>(plan.Starts[^1].EndEntry);
        var (order, depth, entries) = MeasureStack();
        workspaces = new Workspace[threads];
        foreach (ref var space in workspaces.AsSpan())
        {
            space.Front = arena.Zeroed<double>(DenseFront.ScratchEntries(order));
            space.Scratch = arena.Take<double>(Math.Max(OuterProducts.ScratchEntries(order), plan.TwinScratch));
            space.Stack = arena.Take<double>(entries);
            space.Waiting = arena.Take<Update>(depth + 1);
            space.SendBuffers = (double**)arena.Take<nint>(sendBuffers.Length);
            space.Twins.Column = arena.Zeroed<double>(TwinGroup.Lanes * plan.LargestTwin);
            space.Twins.Scratch = space.Scratch;
            space.Twins.Updates = arena.Take<double>(plan.TwinUpdates);
        }
    }

    /// <summary>Gives the system the memory of L until the next factorisation.</summary>
    public void Discard() => Pages.Discard(factor, plan.Starts[^1].EndEntry, Pages.Huge);

    /// <summary>Returns the number of pivots that it repaired.</summary>
    public int Factor(int index, double* diagonal, double* weights, in PivotRule rule, int thread)
    {
        var (start, space) = (plan.Starts[index], workspaces[thread]);
        for (int cell = 0, cells = sendBuffers.Length; cell < cells; cell++)
            space.SendBuffers[cell] = (double*)sendBuffers[cell] + part.UpdatesBefore[index * cells + cell];

        fixed (ushort* destinations = part.Destinations, lengths = part.ColumnLengths, rows = part.ColumnRows)
        fixed (double* signs = part.Sign, values = part.ColumnValues)
        fixed (Coupling* couplings = part.Couplings)
        {
            var twins = space.Twins with
            {
                Diagonal = diagonal,
                Weights = weights,
                ColumnValues = values,
                Couplings = couplings,
                Rule = rule,
            };
            double* l = factor + start.FirstEntry;
            int repaired = 0;
            for (var group = GroupsOf(index); group < GroupsOf(index + 1); l += group->Entries, group++)
                repaired += twins.Factor(group, l);

            var top = space.Waiting;
            top->Free = space.Stack;
            foreach (var (at, shape, twinUpdate) in plan.StepsOf(index))
            {
                ushort* ownRows = destinations + at.Row + shape.Pivots;
                double* update = twins.Updates + twinUpdate, free = top->Free;
                if (twinUpdate < 0)
                {
                    var front = new DenseFront(space.Front, shape.Order);
                    Begin(front, diagonal + at.Pivot, shape.Pivots, couplings + at.Coupling, shape.Couplings);
                    new OuterProducts(
                        weights + at.Column, lengths + at.Column, rows + at.ColumnEntry, values + at.ColumnEntry,
                        space.Scratch).AddTo(front, shape.Columns);
                    AddChildren(front, top -= shape.Children, shape.Children);
                    repaired += front.Factor(shape.Pivots, signs + at.Pivot, rule);
                    l = front.CopyFactor(shape.Pivots, l);
                    free = front.CopyUpdate(shape.Pivots, update = top->Free);
                }
                if (shape.IsRoot)
                {
                    Send(update, ownRows, shape.Order - shape.Pivots, space.SendBuffers);
                    continue;
                }
                top->Entries = update;
                top->Rows = ownRows;
                top->Count = shape.Order - shape.Pivots;
                (++top)->Free = free;
            }
            return repaired;
        }
    }

    /// <summary>
    /// x ← S·L⁻¹·x on a bundle's pivots. Its boundary gets what must be added to the rows of the top.
    /// </summary>
    public void Forward(int index, double* x, int thread)
    {
        var (bundle, start) = (part.Bundles[index], plan.Starts[index]);
        new Span<double>(x + part.Pivots + bundle.Boundary, part.Bundles[index + 1].Boundary - bundle.Boundary).Clear();
        fixed (int* places = part.VectorPlaces)
        {
            double* scratch = workspaces[thread].Scratch, l = factor + start.FirstEntry;
            for (TwinGroup* group = GroupsOf(index), end = GroupsOf(index + 1); group < end; group++)
                l = TwinSolves.Forward(group, l, places, x, scratch);
            foreach (ref readonly var front in plan.TrapezoidsOf(index))
                l = TrapezoidSolves.Forward(l, places + front.Row, front.Pivots, front.Order, x, scratch);
        }
    }

    /// <summary>x ← L⁻ᵀ·x on a bundle's pivots, given the solution in its boundary.</summary>
    public void Backward(int index, double* x, int thread)
    {
        var fronts = plan.TrapezoidsOf(index);
        fixed (int* places = part.VectorPlaces)
        {
            double* scratch = workspaces[thread].Scratch, l = factor + plan.Starts[index].EndEntry;
            for (int k = fronts.Length - 1; k >= 0; k--)
            {
                var (row, pivots, order) = fronts[k];
                l = TrapezoidSolves.Backward(l, places + row, pivots, order, x, scratch);
            }
            for (TwinGroup* group = GroupsOf(index + 1), first = GroupsOf(index); group > first;)
                l = TwinSolves.Backward(--group, l, places, x, scratch);
        }
    }

    private static void Begin(in DenseFront front, double* diagonal, int pivots, Coupling* couplings, int count)
    {
        front.Clear();
        for (int j = 0; j < pivots; j++)
            (front.Column(j)[j], front.Size[j]) = (diagonal[j], Math.Abs(diagonal[j]));
        for (int k = 0; k < count; k++)
            front.Column(couplings[k].Column)[couplings[k].Row] = couplings[k].Value;
    }

    private static void AddChildren(in DenseFront parent, Update* children, int count)
    {
        var front = parent;
        for (int child = 0; child < count; child++)
            front.ExtendAdd(children[child].Entries, children[child].Rows, children[child].Count);
    }

    private TwinGroup* GroupsOf(int bundle) => plan.Groups + plan.Starts[bundle].Group;

    /// <summary>Deals the entries of a root's update matrix out to the cells of the grid.</summary>
    [SkipLocalsInit]
    private void Send(double* update, ushort* gridColumn, int count, double** sendBuffers)
    {
        ushort* gridRow = stackalloc ushort[count + 1];
        ushort* runEnd = stackalloc ushort[count + 1];
        gridRow[count] = ushort.MaxValue;
        for (int i = count - 1; i >= 0; i--)
        {
            gridRow[i] = (ushort)grid.RowOf(gridColumn[i]);
            runEnd[i] = gridRow[i] == gridRow[i + 1] ? runEnd[i + 1] : (ushort)(i + 1);
        }
        for (int j = 0; j < count; j++)
        {
            var cells = grid.CellNumbers.AsSpan(gridColumn[j] * grid.Rows, grid.Rows);

            // The column's size goes with its first run of rows.
            for (int i = j, length = 1; i < count; i = runEnd[i], length = 0)
            {
                ref double* cursor = ref sendBuffers[cells[gridRow[i]]];
                length += runEnd[i] - i;
                new Span<double>(update, length).CopyTo(new Span<double>(cursor, length));
                cursor += length;
                update += length;
            }
        }
    }

    /// <summary>The largest front, and the most update matrices and entries that ever wait for their parents.</summary>
    private (int Order, int Depth, long Entries) MeasureStack()
    {
        (int order, int depth, long entries) = (0, 0, 0);
        var ends = new Stack<long>([0]);
        foreach (var step in plan.Steps)
        {
            var front = step.Shape;
            for (int child = 0; child < front.Children; child++)
                ends.Pop();
            long end = ends.Peek() + (step.IsTwin ? 0 : FrontCost.UpdateEntries(front.Order - front.Pivots));
            if (!front.IsRoot)
                ends.Push(end);
            order = Math.Max(order, front.Order);
            (depth, entries) = (Math.Max(depth, ends.Count), Math.Max(entries, end));
        }
        return (order, depth, entries);
    }

    /// <summary>An update matrix that waits for its parent, and the rows of the parent that it goes to.</summary>
    private struct Update
    {
        /// <summary>The top of the stack before it was added. A twin's matrix lies elsewhere.</summary>
        public double* Free;
        public double* Entries;
        public ushort* Rows;
        public int Count;
    }

    private struct Workspace
    {
        public double* Front;
        public double* Scratch;
        public double* Stack;
        public Update* Waiting;
        public double** SendBuffers;
        public TwinFactor Twins;
    }
}
