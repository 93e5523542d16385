using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Bases;

/// <summary>
/// A basis B of the computational form, with its factor. It computes one column or one row of the tableau B⁻¹·[A −I] at
/// a time, and exchanges a basic variable for a nonbasic one. It knows nothing of values, bounds or costs.
/// </summary>
internal sealed class Tableau
{
    /// <summary>An entry of a row up to this size is taken for rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// What cancels to this share of its terms is the rounding of the model's own numbers. A pivot on it would give a
    /// basis that no factor in doubles can tell from a singular one.
    /// </summary>
    private const double DataRounding = 1e-13;

    /// <summary>The pivot is computed twice, by row and by column. The two must agree to this share.</summary>
    private const double PivotAgreement = 1e-7;

    /// <summary>A new factor cannot be bettered, so its pivot need only have the right sign and size.</summary>
    private const double FreshAgreement = 1e-3;

    /// <summary>After this many failures, the basis is given up for that of the logicals.</summary>
    private const int MostRepairs = 10;

    private readonly ComputationalForm form;
    private PivotRules rules = PivotRules.Sparse;

    public Tableau(ComputationalForm form, WorkMeter meter, LuFactor? kept = null)
    {
        (this.form, Meter) = (form, meter);
        (Basic, PositionOf) = (new int[form.Rows], new int[form.Variables]);
        Factor = kept ?? new LuFactor(form.Rows, meter);
    }

    public WorkMeter Meter { get; }

    public LuFactor Factor { get; }

    public ExtendedSolves Extended => field ??= new ExtendedSolves(form, Basic, Factor, Meter);

    /// <summary>The variable at each position of the basis.</summary>
    public int[] Basic { get; }

    /// <summary>Each variable's position in the basis, or −1.</summary>
    public int[] PositionOf { get; }

    /// <summary>B⁻¹·a of the entering variable, by position.</summary>
    public IndexedVector Column => field ??= new IndexedVector(form.Rows);

    /// <summary>The row of B⁻¹ at the leaving position.</summary>
    public IndexedVector InverseRow => field ??= new IndexedVector(form.Rows);

    /// <summary>That row times the columns of the nonbasic variables, by variable.</summary>
    public IndexedVector Row => field ??= new IndexedVector(form.Variables);

    /// <summary>
    /// Whether the factor lags behind the basis, so that <see cref="Refactor"/> must precede any solve.
    /// </summary>
    public bool IsStale { get; private set; } = true;

    /// <summary>Whether the factor is new, so that factoring again would not make it more exact.</summary>
    public bool IsFresh => !IsStale && Factor.Updates == 0;

    /// <summary>How often a basis has proved singular.</summary>
    public int Repairs { get; private set; }

    public bool IsDueForRefactor => IsStale || Factor.IsWorn;

    /// <summary>
    /// Makes a basis of as many of the given variables as are independent, and of logicals for the rows that these
    /// leave uncovered. So any list will do, however long.
    /// </summary>
    public void Start(int[] variables)
    {
        for (int repairs = 0; !Factor.Factor(form.Matrix, variables, rules); repairs++)
            variables = repairs < MostRepairs ? Repaired(variables) : [.. Enumerable.Range(form.Columns, form.Rows)];
        Adopt(variables);
    }

    /// <summary>Takes as the basis the variables, by position, whose columns the factor already holds.</summary>
    public void Adopt(int[] variables)
    {
        variables.CopyTo(Basic, 0);
        Array.Fill(PositionOf, -1);
        for (int position = 0; position < Basic.Length; position++)
            PositionOf[Basic[position]] = position;
        IsStale = false;
    }

    /// <summary>
    /// Factors the basis afresh. If it has become singular, logicals replace its dependent variables.
    /// </summary>
    public void Refactor()
    {
        IsStale = true;
        Start(Basic);
    }

    /// <summary>
    /// Reacts to an inexact solve: the basis is to be factored again, and from now on more stably if the factor was
    /// new. Returns false if neither can help.
    /// </summary>
    public bool TryImproveFactor()
    {
        if (IsFresh && rules == PivotRules.Stable)
            return false;
        if (IsFresh)
            rules = PivotRules.Stable;
        return IsStale = true;
    }

    public void ComputeColumn(int variable)
    {
        Column.Clear();
        Column.Add(1, form.Matrix.Indices(variable), form.Matrix.Values(variable));
        Factor.Solve(Column, SolveFor.Update);
    }

    public void ComputeInverseRow(int position)
    {
        InverseRow.Clear();
        InverseRow.Append(position, 1);
        Factor.SolveTransposed(InverseRow, SolveFor.Update);
    }

    /// <summary>Multiplies <see cref="InverseRow"/> by the matrix, along its rows (PRICE).</summary>
    public void ComputeRow()
    {
        var rows = form.Matrix.Transposed;
        long entries = 0;
        foreach (int row in InverseRow.Nonzeros)
            entries += rows.Count(row);

        Row.Clear();
        bool dense = entries > form.Variables / 2;
        foreach (int row in InverseRow.Nonzeros)
        {
            if (dense)
                Row.AddUnlisted(InverseRow[row], rows.Indices(row), rows.Values(row));
            else
                Row.Add(InverseRow[row], rows.Indices(row), rows.Values(row));
        }
        KeepNonbasicEntries(dense);
        Meter.Add(dense ? entries + form.Variables : 4 * entries);
    }

    /// <summary>Whether the pivot in <see cref="Column"/> is that in <see cref="Row"/>, but for rounding.</summary>
    public bool PivotsAgree(int position, int entering) => Agree(Column[position], Row[entering]);

    /// <summary>
    /// Computes <see cref="Column"/> in extended precision. Every entry that is left is then truly there, however
    /// small.
    /// </summary>
    public void ComputeColumnExactly(int variable)
    {
        var direction = new DoubleDouble[form.Variables];
        direction[variable] = new DoubleDouble(-1);
        Extended.SolvePrimal(direction, DataRounding);
        Column.Clear();
        for (int position = 0; position < Basic.Length; position++)
            Column.Value[position] = direction[Basic[position]].Value;
        Column.Reindex();
    }

    /// <summary>The same for <see cref="InverseRow"/> and <see cref="Row"/>.</summary>
    public void ComputeRowExactly(int position)
    {
        var multipliers = new DoubleDouble[form.Rows];
        Extended.SolveDual(other => other == position ? 1 : 0, multipliers, DataRounding);
        InverseRow.Clear();
        for (int row = 0; row < multipliers.Length; row++)
            InverseRow.Value[row] = multipliers[row].Value;
        InverseRow.Reindex();
        Row.Clear();
        for (int variable = 0; variable < form.Variables; variable++)
        {
            double entry = PositionOf[variable] < 0 ? -Extended.ReducedCost(variable, 0, multipliers, DataRounding) : 0;
            if (entry != 0)
                Row.Append(variable, entry);
        }
    }

    /// <summary>Puts a variable in the basis. The last column and inverse row must be those of this pivot.</summary>
    public void Exchange(int position, int entering)
    {
        IsStale = !Factor.TryUpdate(position, Column[position]);
        Replace(position, entering);
    }

    /// <summary>The same after an exact row or column, which leaves the factor nothing to update from.</summary>
    public void ExchangeWithoutUpdate(int position, int entering)
    {
        IsStale = true;
        Replace(position, entering);
    }

    /// <summary>
    /// The same with the pivot taken from <see cref="Row"/>, which saves the costlier half of the column's solve.
    /// Returns false, and changes nothing, if the update finds that pivot inexact and a new factor could do better.
    /// </summary>
    public bool TryExchangeByRow(int position, int entering)
    {
        Column.Clear();
        Column.Add(1, form.Matrix.Indices(entering), form.Matrix.Values(entering));
        Factor.ComputeSpike(Column);
        return TryExchange(position, entering, Row[entering]);
    }

    /// <summary>
    /// Likewise with the pivot taken from <see cref="Column"/>, which saves the costlier half of the row's solve.
    /// </summary>
    public bool TryExchangeByColumn(int position, int entering)
    {
        InverseRow.Clear();
        InverseRow.Append(position, 1);
        Factor.ComputeEta(InverseRow);
        return TryExchange(position, entering, Column[position]);
    }

    private bool TryExchange(int position, int entering, double pivot)
    {
        bool wasFresh = IsFresh, updated = Factor.TryUpdate(position, pivot);
        if (!updated && !wasFresh)
            return false;
        IsStale = !updated;
        Replace(position, entering);
        return true;
    }

    private void Replace(int position, int entering)
    {
        (PositionOf[Basic[position]], PositionOf[entering], Basic[position]) = (-1, position, entering);
        Meter.CountPivot();
    }

    private bool Agree(double first, double second) =>
        Math.Abs(first - second) < (IsFresh ? FreshAgreement : PivotAgreement) * Math.Abs(first);

    /// <summary>
    /// The variables that got a pivot, each in its old position if there are as many as rows, and logicals.
    /// </summary>
    private int[] Repaired(int[] variables)
    {
        Repairs++;
        var steps = Factor.Steps;
        var logicals = new Queue<int>(
            Enumerable.Range(0, form.Rows).Where(row => steps.StepOfRow[row] < 0).Select(row => form.Columns + row));
        List<int> repaired = new(form.Rows);
        for (int k = 0; k < variables.Length; k++)
        {
            if (steps.StepOfColumn[k] >= 0)
                repaired.Add(variables[k]);
            else if (logicals.TryDequeue(out int logical))
                repaired.Add(logical);
        }
        return [.. repaired, .. logicals];
    }

    private void KeepNonbasicEntries(bool unlisted)
    {
        var (value, index, positionOf, kept) = (Row.Value, Row.Index, PositionOf, 0);
        for (int k = 0, count = unlisted ? value.Length : Row.Count; k < count; k++)
        {
            int variable = unlisted ? k : index[k];
            int keep = (positionOf[variable] < 0 ? 1 : 0) & (Math.Abs(value[variable]) > Rounding ? 1 : 0);
            value[variable] *= keep;
            index[kept] = variable;
            kept += keep;
        }
        Row.Count = kept;
    }
}
