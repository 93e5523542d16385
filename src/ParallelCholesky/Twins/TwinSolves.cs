using System.Runtime.Intrinsics;
using ParallelLp.ParallelCholesky.Kernels;
using static System.Runtime.Intrinsics.Vector256;
using static ParallelLp.ParallelCholesky.Twins.TwinGroup;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>
/// Triangular solves with a group of twins. Their entries of x are gathered into the lanes of a work vector, and each
/// solve reads the group's part of L once. The places are those of all fronts' rows in x.
/// </summary>
internal static unsafe class TwinSolves
{
    /// <summary>x ← S·L⁻¹·x. Returns the end of the group's entries.</summary>
    public static double* Forward(TwinGroup* group, double* l, int* places, double* x, double* work)
    {
        var pattern = group->Pattern;
        nint pivots = pattern->Pivots, order = pattern->Order;
        for (nint i = 0; i < Lanes * order; i += Lanes)
            Vector256<double>.Zero.Store(work + i);
        ushort* row = pattern->Rows;
        for (nint j = 0; j < pivots; j++)
        {
            var known = Gather(x + j, group->Pivot) + Load(work + Lanes * j);
            Scatter(x + j, group->Pivot, known * Load(l));
            var factor = known * -Abs(Load(l));
            double* end = l + Lanes * pattern->Lengths[j];
            for (l += Lanes, row++; l < end; l += Lanes, row++)
            {
                DenseKernels.Prefetch(l + DenseKernels.Ahead);
                FusedMultiplyAdd(factor, Load(l), Load(work + *row)).Store(work + *row);
            }
        }
        for (int lane = 0; lane < group->Count; lane++)
        {
            int* place = places + group->UpdateRow[lane];
            for (nint i = Lanes * pivots + lane; i < Lanes * order; i += Lanes)
                x[*place++] += work[i];
        }
        return l;
    }

    /// <summary>x ← L⁻ᵀ·x. It is given the end of the group's entries, and returns their start.</summary>
    public static double* Backward(TwinGroup* group, double* l, int* places, double* x, double* work)
    {
        var pattern = group->Pattern;
        int* rowOf = group->UpdateRow;
        for (nint j = pattern->Pivots; j < pattern->Order; j++, places++)
        {
            Create(x[places[rowOf[0]]], x[places[rowOf[1]]], x[places[rowOf[2]]], x[places[rowOf[3]]])
                .Store(work + Lanes * j);
        }

        // The rows that were solved last come last, so that the others need not wait for them.
        ushort* row = pattern->Rows + pattern->Entries - 1;
        l -= Lanes;
        for (nint j = pattern->Pivots - 1; j >= 0; j--, row--, l -= Lanes)
        {
            ushort* diagonal = row - (pattern->Lengths[j] - 1);
            Vector256<double> first = default, second = default;
            for (; row > diagonal + 1; row -= 2, l -= 2 * Lanes)
            {
                DenseKernels.Prefetch(l - DenseKernels.Ahead);
                first = FusedMultiplyAdd(Load(l), Load(work + row[0]), first);
                second = FusedMultiplyAdd(Load(l - Lanes), Load(work + row[-1]), second);
            }
            if (row > diagonal)
            {
                first = FusedMultiplyAdd(Load(l), Load(work + *row--), first);
                l -= Lanes;
            }
            var solved = (Gather(x + j, group->Pivot) - (first + second)) * Abs(Load(l));
            solved.Store(work + Lanes * j);
            Scatter(x + j, group->Pivot, solved);
        }
        return l + Lanes;
    }
}
