using ParallelLp.Core.Sparse;

namespace ParallelLp.Simplex.Factorisation;

/// <summary>
/// Solves with a basis matrix B and its transpose, through R·L⁻¹·B = U with Forrest and Tomlin's updates.
/// <para>
/// Rows and columns are numbered by their pivot's step, so L and U are triangular as they stand. When a column of B is
/// replaced, its step retires and a new last step takes its place. The new column of U is the spike R·L⁻¹·a, and R
/// gains one row transformation (an eta), which clears the retired row. Nothing is deleted from U: a retired step has
/// an inverse pivot of zero, so whatever reaches it is discarded.
/// </para>
/// </summary>
internal sealed unsafe class LuFactor
{
    /// <summary>The matrix is scaled, so a smaller entry of a solution is taken for rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// An update is refused if its pivot and the one that the caller saw differ by more than this share.
    /// </summary>
    private const double PivotAgreement = 1e-8;

    /// <summary>The etas go by columns if their rows would cost this many times the solve so far.</summary>
    private const int SparseEtaGain = 4;

    private readonly int order;
    private readonly int mostUpdates;
    private readonly WorkMeter meter;
    private readonly LuElimination elimination;
    private readonly SolveVector work;
    private readonly SparseLines lowerRows;
    private readonly SparseLines upperColumns;
    private readonly SparseLines etas;
    private readonly SparseLines etaColumns;
    private readonly double[] inversePivot;
    private readonly int[] columnOfStep;
    private readonly int[] retiredBy;
    private readonly List<(int Place, double Value)> spike = [];
    private readonly List<(int Place, double Value)> inverseRowOfUpper = [];
    private int firstLowerStep;
    private long factorWork;
    private long factorEntries;
    private long spikeEntries;
    private long etaEntries;
    private int etasInColumns;
    private long updateOverhead;

    public LuFactor(int order, WorkMeter meter)
    {
        (this.order, this.meter, mostUpdates) = (order, meter, Math.Max(order / 8, 100));
        elimination = new LuElimination(meter);
        (lowerRows, upperColumns) = (new SparseLines(meter.Memory), new SparseLines(meter.Memory));
        (etas, etaColumns) = (new SparseLines(meter.Memory), new SparseLines(meter.Memory));
        work = new SolveVector(order + mostUpdates);
        (inversePivot, columnOfStep) = (new double[order + mostUpdates], new int[order + mostUpdates]);
        retiredBy = new int[mostUpdates];
    }

    /// <summary>The pivots of the last <see cref="Factor"/>. If that failed, they show what was dependent.</summary>
    public PivotSequence Steps => elimination.Steps;

    public int Updates { get; private set; }

    /// <summary>
    /// Whether the updates have now added twice a factor's work to the solves. Factoring again at about this point
    /// gives the least work for each pivot.
    /// </summary>
    public bool IsWorn => Updates == mostUpdates || updateOverhead > 2 * factorWork;

    private int End => order + Updates;

    /// <summary>
    /// Factors the given columns. Returns false, and cannot solve, unless they are square and independent.
    /// </summary>
    public bool Factor(SparseMatrix matrix, ReadOnlySpan<int> basic, PivotRules rules)
    {
        long before = meter.Spent;
        elimination.Run(matrix, basic, rules, mostUpdates);
        if (Steps.Count != order || basic.Length != order)
            return false;

        factorEntries = Steps.LowerColumns.RenumberAndTranspose(order, Steps.StepOfRow, lowerRows);
        factorEntries += Steps.UpperRows.RenumberAndTranspose(order, Steps.StepOfColumn, upperColumns, mostUpdates);
        etas.Reset(mostUpdates);
        for (int step = 0; step < order; step++)
            (inversePivot[step], columnOfStep[step]) = (1 / Steps.Pivot[step], Steps.Column[step]);
        firstLowerStep = 0;
        while (firstLowerStep < Steps.DenseFrom && Steps.LowerColumns.Count(firstLowerStep) == 0)
            firstLowerStep++;

        meter.Add(6 * factorEntries + 12L * order);
        factorEntries += order + (long)Steps.Dense.Rank * Steps.Dense.Rank / 4;
        (Updates, spikeEntries, etaEntries, etasInColumns) = (0, 0, 0, 0);
        (updateOverhead, factorWork) = (0, meter.Spent - before);
        return true;
    }

    /// <summary>Replaces b by B⁻¹·b (FTRAN).</summary>
    public void Solve(IndexedVector vector, SolveFor purpose = SolveFor.Result)
    {
        SolveWithLower(vector, purpose);
        work.SolveDescending(upperColumns, inversePivot, order, End, columnOfStep, vector);
        fixed (double* x = work.Value)
            AfterDenseSolve(Steps.Dense.SolveUpper(x + Steps.DenseFrom, work.DropBelow));
        work.SolveDescending(upperColumns, inversePivot, 0, order, columnOfStep, vector);
        ChargeSolve();
    }

    /// <summary>The part of <see cref="Solve"/> that an update needs, for a caller that wants no result.</summary>
    public void ComputeSpike(IndexedVector column)
    {
        SolveWithLower(column, SolveFor.Update);
        work.Clear();
        meter.Add(work.Work);
    }

    /// <summary>Replaces c by B⁻ᵀ·c (BTRAN).</summary>
    public void SolveTransposed(IndexedVector vector, SolveFor purpose = SolveFor.Result)
    {
        SolveWithUpperTransposed(vector, purpose);
        fixed (double* x = work.Value)
        {
            ApplyEtasTransposed(x);
            AfterDenseSolve(Steps.Dense.SolveLowerTransposed(x + Steps.DenseFrom));
        }
        work.SolveDescending(lowerRows, null, 0, order, Steps.Row, vector);
        ChargeSolve();
    }

    /// <summary>The part of <see cref="SolveTransposed"/> that an update needs, likewise.</summary>
    public void ComputeEta(IndexedVector unit)
    {
        SolveWithUpperTransposed(unit, SolveFor.Update);
        work.Clear();
        ChargeSolve();
    }

    /// <summary>
    /// Replaces a column of B. The last two solves for an update must have been those of the new column and of the
    /// unit vector of its position. Returns false if the result would be inexact: B must then be factored again.
    /// </summary>
    /// <param name="position">The column that is replaced.</param>
    /// <param name="pivot">The entry of B⁻¹·a at that position.</param>
    public bool TryUpdate(int position, double pivot)
    {
        int retired = Steps.StepOfColumn[position], step = End;
        if (Updates == mostUpdates || inverseRowOfUpper.Count == 0 || inverseRowOfUpper[0].Place != retired)
            return false;

        // With t = U⁻ᵀ·e, the combination t/t[retired] of the rows of U is zero in every column but the retired one.
        double oldPivot = 1 / inverseRowOfUpper[0].Value;
        etas.Open(Updates, inverseRowOfUpper.Count - 1);
        for (int k = 1; k < inverseRowOfUpper.Count; k++)
            etas.Append(Updates, inverseRowOfUpper[k].Place, -inverseRowOfUpper[k].Value * oldPivot);
        double newPivot = EtaTimesSpike(retired);
        if (!(Math.Abs(newPivot - pivot * oldPivot) < PivotAgreement * Math.Abs(newPivot)))
            return false;

        upperColumns.Open(step, spike.Count);
        foreach (var (place, value) in spike)
        {
            if (place == retired)
                continue;
            upperColumns.Append(step, place, value);
            Steps.UpperRows.Append(place, step, value);
        }
        if (retired >= Steps.DenseFrom && retired < order)
            Steps.Dense.Retire(retired - Steps.DenseFrom);
        (inversePivot[retired], inversePivot[step]) = (0, 1 / newPivot);
        (Steps.StepOfColumn[position], columnOfStep[step], retiredBy[Updates++]) = (step, position, retired);
        spikeEntries += spike.Count;
        etaEntries += inverseRowOfUpper.Count;
        meter.Add(8L * spike.Count + 3L * inverseRowOfUpper.Count);
        return true;
    }

    private void SolveWithLower(IndexedVector vector, SolveFor purpose)
    {
        work.Load(vector, Steps.StepOfRow, End, purpose == SolveFor.Refinement ? 0 : Rounding);
        work.SolveAscending(Steps.LowerColumns, null, firstLowerStep, Steps.DenseFrom);
        fixed (double* x = work.Value)
        {
            AfterDenseSolve(Steps.Dense.SolveLower(x + Steps.DenseFrom, work.DropBelow));
            ApplyEtas(x);
        }
        if (purpose == SolveFor.Update)
            work.CopyTo(spike);
    }

    private void SolveWithUpperTransposed(IndexedVector vector, SolveFor purpose)
    {
        work.Load(vector, Steps.StepOfColumn, End, purpose == SolveFor.Refinement ? 0 : Rounding);
        work.SolveAscending(Steps.UpperRows, inversePivot, 0, Steps.DenseFrom);
        fixed (double* x = work.Value)
            AfterDenseSolve(Steps.Dense.SolveUpperTransposed(x + Steps.DenseFrom));
        work.SolveAscending(Steps.UpperRows, inversePivot, Steps.DenseFrom, End);
        if (purpose == SolveFor.Update)
            work.CopyTo(inverseRowOfUpper);
    }

    /// <summary>The newest eta's entry in the spike, which is the new diagonal entry of U.</summary>
    private double EtaTimesSpike(int retired)
    {
        foreach (var (place, value) in spike)
            work.Value[place] = value;
        double entry;
        fixed (double* x = work.Value)
            entry = x[retired] - EtaProduct(Updates, x);
        foreach (var (place, _) in spike)
            work.Value[place] = 0;
        return entry;
    }

    private double EtaProduct(int eta, double* x)
    {
        var places = etas.Indices(eta);
        var values = etas.Values(eta);
        double even = 0, odd = 0;
        int k = 0;
        for (; k + 1 < places.Length; k += 2)
            (even, odd) = (even + values[k] * x[places[k]], odd + values[k + 1] * x[places[k + 1]]);
        return k < places.Length ? even + odd + values[k] * x[places[k]] : even + odd;
    }

    /// <summary>
    /// A product with every eta costs the same whatever the vector. So a vector that is still sparse goes by the etas'
    /// columns instead, and meets only those etas that it changes.
    /// </summary>
    private void ApplyEtas(double* x)
    {
        long byRows = 3L * Updates + etaEntries, before = work.Work;
        if (!work.IsDense && SparseEtaGain * (before + Steps.Dense.Rank) < byRows)
        {
            ListEtasByColumn();
            work.SolveRetiring(etaColumns, inversePivot);
            updateOverhead += work.Work - before;
            return;
        }

        for (int eta = 0; eta < Updates; eta++)
        {
            double entry = x[retiredBy[eta]] - EtaProduct(eta, x);
            x[retiredBy[eta]] = 0;
            if (entry != 0)
                work.Set(order + eta, entry);
        }
        meter.Add(byRows);
        updateOverhead += byRows;
    }

    /// <summary>An eta's own step takes over the whole entry of the step that it retired.</summary>
    private void ListEtasByColumn()
    {
        if (etasInColumns == 0)
            etaColumns.Reset(order + mostUpdates);
        for (; etasInColumns < Updates; etasInColumns++)
        {
            int eta = etasInColumns;
            var places = etas.Indices(eta);
            var values = etas.Values(eta);
            etaColumns.Append(retiredBy[eta], order + eta, -1);
            for (int k = 0; k < places.Length; k++)
                etaColumns.Append(places[k], order + eta, values[k]);
            meter.Add(8L + 8L * places.Length);
        }
    }

    private void ApplyEtasTransposed(double* x)
    {
        long before = work.Work;
        for (int step = End - 1; (step = work.PreviousNonzero(step, order)) >= order; step--)
        {
            double entry = x[step];
            x[step] = 0;
            work.Set(retiredBy[step - order], entry);
            work.Subtract(entry, etas, step - order);
        }
        work.Unmark(order, End);
        meter.Add(Updates / 32);
        updateOverhead += work.Work - before;
    }

    private void AfterDenseSolve(long operations)
    {
        if (operations > 0)
            work.Mark(Steps.DenseFrom, order);
        meter.Add(operations + Steps.Dense.Rank);
    }

    /// <summary>The spikes are taken to cause their share of a solve's work.</summary>
    private void ChargeSolve()
    {
        meter.Add(work.Work);
        updateOverhead += (long)((double)work.Work * spikeEntries / (spikeEntries + factorEntries));
    }
}

/// <summary>What a solve with the <see cref="LuFactor"/> is for.</summary>
internal enum SolveFor
{
    Result,

    /// <summary>The result, and the part of the way that an update needs.</summary>
    Update,

    /// <summary>A correction in iterative refinement, of which no entry is dropped for being small.</summary>
    Refinement,
}
