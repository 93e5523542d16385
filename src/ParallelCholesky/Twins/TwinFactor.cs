using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ParallelLp.ParallelCholesky.Kernels;
using ParallelLp.ParallelCholesky.Parts;
using static System.Runtime.Intrinsics.Vector256;
using static ParallelLp.ParallelCholesky.Twins.TwinGroup;
using static ParallelLp.ParallelCholesky.Twins.TwinPattern;

namespace ParallelLp.ParallelCholesky.Twins;

/// <summary>
/// The left-looking sparse factorisation of a group of twins, one in each lane. Columns of B and earlier columns of L
/// are added into a column alike, the first with their weights and the second with minus their signs. No front is
/// assembled, and the lanes share every index and every branch.
/// </summary>
internal unsafe struct TwinFactor
{
    // The numbers of the part's matrix.
    public double* Diagonal, Weights, ColumnValues;
    public Coupling* Couplings;
    public PivotRule Rule;

    /// <summary>A dense column for each lane. It is zero between uses.</summary>
    public double* Column;
    public double* Scratch;
    public double* Updates;

    // The column that is being summed, and the next of the pattern's runs and terms.
    private Vector256<double> pivot, size;
    private Run* nextRun;
    private Term* nextTerm;

    /// <summary>The scratch space that a group with this pattern needs, in the factorisation or a solve.</summary>
    public static int ScratchEntries(in TwinPattern pattern) =>
        Lanes * (pattern.Columns + pattern.ColumnEntries + pattern.Order);

    /// <summary>
    /// Writes L, whose diagonal holds sign / Lⱼⱼ, and the update matrices as <see cref="DenseFront.CopyUpdate"/> would.
    /// Returns the number of pivots that it repaired.
    /// </summary>
    public int Factor(TwinGroup* group, double* l)
    {
        var pattern = group->Pattern;
        double* weights = Scratch, values = GatherAll(weights, pattern->Columns, Weights, group->Column);
        double* negatedSigns = GatherAll(values, pattern->ColumnEntries, ColumnValues, group->ColumnEntry);
        double* next = l, update = Updates;
        ushort* rows = pattern->Rows;
        var coupling = pattern->Couplings;
        nextRun = pattern->Runs;
        nextTerm = pattern->Terms;
        int repaired = 0;
        for (int j = 0; j < pattern->Order; j++)
        {
            var sources = pattern->SourcesOf[j];
            for (var end = coupling + sources.Couplings; coupling < end; coupling++)
                ValuesOf(Couplings + coupling->Index, group->Coupling).Store(Column + Lanes * coupling->Row);
            pivot = j < pattern->Pivots ? Gather(Diagonal + j, group->Pivot) : default;
            size = Abs(pivot);
            if (sources.ProductRuns > 0)
                AddRuns(sources.ProductRuns, weights, values, pattern->ColumnRows);
            if (sources.FactorRuns > 0)
                AddRuns(sources.FactorRuns, negatedSigns, l, pattern->Rows);
            if (j >= pattern->Pivots)
            {
                update = MoveToUpdate(j, group, update);
                continue;
            }

            var sign = Create(pattern->Sign[j]);
            (-sign).Store(negatedSigns + Lanes * j);
            pivot *= sign;
            if (!GreaterThanAll(pivot, Rule.Threshold * size))
                repaired += Repair(group->Count);
            next = MoveToFactor(rows, pattern->Lengths[j], sign / Sqrt(pivot), next);
            rows += pattern->Lengths[j];
        }
        return repaired;
    }

    /// <summary>Returns the end of what it wrote.</summary>
    private static double* GatherAll(double* to, int count, double* from, int* starts)
    {
        nint a = starts[0], b = starts[1], c = starts[2], d = starts[3];
        for (double* end = from + count; from < end; from++, to += Lanes)
            Create(from[a], from[b], from[c], from[d]).Store(to);
        return to;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> ValuesOf(Coupling* all, int* starts) =>
        Create(all[starts[0]].Value, all[starts[1]].Value, all[starts[2]].Value, all[starts[3]].Value);

    /// <summary>Adds a term's part of the pivot, and returns weight · vⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Begin(
        double* weight, double* value, ref Vector256<double> pivot, ref Vector256<double> size)
    {
        Vector256<double> factor = Load(weight) * Load(value), square = factor * Load(value);
        pivot += square;
        size += Abs(square);
        return factor;
    }

    /// <summary>For each column v of so many runs, adds weight · vⱼ · v to column j.</summary>
    private void AddRuns(int runs, double* weights, double* values, ushort* allRows)
    {
        Vector256<double> sum = pivot, sumSize = size;
        double* column = Column;
        var run = nextRun;
        var term = nextTerm;
        for (nextRun += runs; run < nextRun; term += run->Terms, run++)
        {
            ushort* row = allRows + term->Entry + 1;
            nint end = Lanes * run->Length;
            double* v0 = values + Lanes * term->Entry;
            var f0 = Begin(weights + Lanes * term->Column, v0, ref sum, ref sumSize);
            if (run->Terms == 1)
            {
                for (nint i = Lanes; i < end; i += Lanes, row++)
                    FusedMultiplyAdd(f0, Load(v0 + i), Load(column + *row)).Store(column + *row);
                continue;
            }
            double* v1 = values + Lanes * term[1].Entry;
            var f1 = Begin(weights + Lanes * term[1].Column, v1, ref sum, ref sumSize);
            if (run->Terms == 2)
            {
                for (nint i = Lanes; i < end; i += Lanes, row++)
                {
                    var first = FusedMultiplyAdd(f0, Load(v0 + i), Load(column + *row));
                    FusedMultiplyAdd(f1, Load(v1 + i), first).Store(column + *row);
                }
                continue;
            }
            double* v2 = values + Lanes * term[2].Entry, v3 = values + Lanes * term[3].Entry;
            var f2 = Begin(weights + Lanes * term[2].Column, v2, ref sum, ref sumSize);
            var f3 = Begin(weights + Lanes * term[3].Column, v3, ref sum, ref sumSize);
            for (nint i = Lanes; i < end; i += Lanes, row++)
            {
                var half = FusedMultiplyAdd(f1, Load(v1 + i), FusedMultiplyAdd(f0, Load(v0 + i), Load(column + *row)));
                FusedMultiplyAdd(f3, Load(v3 + i), FusedMultiplyAdd(f2, Load(v2 + i), half)).Store(column + *row);
            }
        }
        (pivot, size) = (sum, sumSize);
        nextTerm = term;
    }

    /// <summary>Replaces the pivots that are too small, and counts those of the first so many lanes.</summary>
    private int Repair(int twins)
    {
        int repaired = 0;
        for (int lane = 0; lane < Lanes; lane++)
        {
            if (pivot[lane] > Rule.Threshold * size[lane])
                continue;
            pivot = pivot.WithElement(lane, Rule.Replace(pivot[lane], size[lane]));
            repaired += lane < twins ? 1 : 0;
        }
        return repaired;
    }

    /// <summary>Scales the dense column into L, and returns the end of what it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double* MoveToFactor(ushort* rows, int length, Vector256<double> inverse, double* to)
    {
        double* column = Column;
        inverse.Store(to);
        for (ushort* row = rows + 1, end = rows + length; row < end; row++)
        {
            double* entry = column + *row;
            DenseKernels.Prefetch((to += Lanes) + DenseKernels.Ahead);
            (Load(entry) * inverse).Store(to);
            Vector256<double>.Zero.Store(entry);
        }
        return to + Lanes;
    }

    /// <summary>Moves column j, after its size, into the update matrices. Returns the end of what it wrote.</summary>
    private readonly double* MoveToUpdate(int j, TwinGroup* group, double* update)
    {
        double* entry = Column + Lanes * (j - 1), end = Column + Lanes * group->Pattern->Order;
        size.Store(entry);
        pivot.Store(entry + Lanes);
        var isTwin = LessThan(Vector256<long>.Indices, Create<long>(group->Count)).AsDouble();
        for (; entry < end; entry += Lanes, update++)
        {
            var value = Load(entry);
            Vector256<double>.Zero.Store(entry);
            if (group->SumsUpdates)
            {
                var halves = (value & isTwin).GetLower() + (value & isTwin).GetUpper();
                update[group->Update[0]] = halves[0] + halves[1];
            }
            else
            {
                Scatter(update, group->Update, value);
            }
        }
        return update;
    }
}
