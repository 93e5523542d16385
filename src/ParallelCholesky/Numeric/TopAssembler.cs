using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Parts;

namespace ParallelLp.ParallelCholesky.Numeric;

/// <summary>Forms a rank's entries of K straight into its tiles, and adds the update matrices of the subtrees.</summary>
/// <param name="storage">The tiles.</param>
/// <param name="terms">What goes into them.</param>
/// <param name="size">By slot, the size of what has been summed into the diagonal.</param>
internal sealed unsafe class TopAssembler(TopStorage storage, TopTerms terms, double* size)
{
    private const int FewestColumnsForRuns = 4;
    private const int LinesOfNextUpdate = 16;

    /// <param name="stage">An own stage.</param>
    /// <param name="diagonal">The diagonal, by slot.</param>
    /// <param name="weights">The weights that the terms refer to.</param>
    /// <param name="updates">The update entries that the subtrees have sent.</param>
    /// <param name="offsetOfSlot">Scratch space.</param>
    public void Assemble(int stage, double* diagonal, double* weights, double* updates, int* offsetOfSlot)
    {
        var top = storage.Top;
        double* start = storage.StartOf(stage);
        NativeMemory.Clear(start, (nuint)storage.Map.StoredEntries(stage, storage.Row) * sizeof(double));
        for (int index = top.Stages[stage].FirstPanel; index < top.Stages[stage].EndPanel; index++)
        {
            var panel = top.Panels[index];
            storage.MapRows(index, 0, storage.Layout.Height(panel), offsetOfSlot);
            if (storage.HoldsDiagonals)
            {
                storage.MapDiagonal(index, offsetOfSlot);
                for (int j = 0, slot = panel.Slot; j < panel.Width; j++, slot++)
                    (start[offsetOfSlot[slot] + j * Strips.Rows], size[slot]) = (diagonal[slot], Math.Abs(diagonal[slot]));
            }
            foreach (var (row, column, value) in terms.Couplings.AsSpan(terms.FirstCoupling[index]..terms.FirstCoupling[index + 1]))
                start[offsetOfSlot[row] + column * Strips.Rows] = value;
            AddProducts(index, start, offsetOfSlot, weights, size + panel.Slot);
            AddUpdates(index, start, offsetOfSlot, updates, size + panel.Slot);
        }
    }

    private void AddProducts(int panel, double* start, int* offsetOfSlot, double* weights, double* sizes)
    {
        fixed (int* allSlots = terms.ProductSlots)
        fixed (double* allValues = terms.ProductValues)
        {
            foreach (ref readonly var term in terms.Products.AsSpan(terms.FirstProduct[panel]..terms.FirstProduct[panel + 1]))
            {
                double factor = weights[term.Weight] * term.Entry;
                double* column = start + term.Column * Strips.Rows, value = allValues + term.Start;
                sizes[term.Column] += Math.Abs(factor * term.Entry);
                for (int* slot = allSlots + term.Start, end = slot + term.Count; slot < end; slot++, value++)
                    column[offsetOfSlot[*slot]] += factor * *value;
            }
        }
    }

    private void AddUpdates(int panel, double* start, int* offsetOfSlot, double* updates, double* sizes)
    {
        var all = terms.Updates.AsSpan(terms.FirstUpdate[panel]..terms.FirstUpdate[panel + 1]);
        int skip = storage.HoldsDiagonals ? 1 : 0;
        fixed (int* slots = terms.UpdateSlots)
        {
            for (int count; !all.IsEmpty; all = all[count..])
            {
                // The columns of one update matrix come together, and share the end of their list of rows.
                count = 1;
                while (count < all.Length && all[count].End == all[0].End)
                    count++;
                if (count < all.Length)
                    DenseKernels.Prefetch(updates + all[count].Offset, LinesOfNextUpdate);
                if (RowRun.IsSupported && count >= FewestColumnsForRuns)
                    AddByRuns(all[..count], slots, offsetOfSlot, updates + skip, start);
                else
                    AddByEntries(all[..count], slots, offsetOfSlot, updates + skip, start);
                foreach (ref readonly var term in all[..(count * skip)])
                    sizes[term.Column] += updates[term.Offset];
            }
        }
    }

    private static void AddByEntries(ReadOnlySpan<UpdateTerm> columns, int* slots, int* offsetOfSlot, double* updates, double* start)
    {
        foreach (ref readonly var term in columns)
        {
            double* column = start + term.Column * Strips.Rows, value = updates + term.Offset;
            for (int* slot = slots + term.Start, end = slot + term.Count; slot < end; slot++, value++)
                column[offsetOfSlot[*slot]] += *value;
        }
    }

    [SkipLocalsInit]
    private static void AddByRuns(ReadOnlySpan<UpdateTerm> columns, int* slots, int* offsetOfSlot, double* updates, double* start)
    {
        var first = stackalloc RowRun[columns[0].Count];
        var last = first;
        RowRun.Start(first, columns[0].Start, offsetOfSlot[slots[columns[0].Start]]);
        for (nint row = columns[0].Start, end = columns[0].End; row < end; row++)
            last = RowRun.Extend(last, row, offsetOfSlot[slots[row]]);
        foreach (ref readonly var term in columns)
            first = RowRun.AddColumn(first, last, term.Start, updates + term.Offset, start + term.Column * Strips.Rows);
    }
}
