using System.Runtime.CompilerServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Bases;

/// <summary>
/// A basis with its values and reduced costs, under working bounds and costs. These start as the form's. The methods
/// shift and perturb them as they go, and refinement puts those of a correction problem in their place.
/// <para>
/// A nonbasic variable is at a bound, or has the status <see cref="BasisStatus.Zero"/>: it then keeps its value between
/// its bounds, and may move either way. That serves free variables, and those whose only bounds are huge.
/// </para>
/// </summary>
internal sealed class BasicSolution
{
    /// <summary>The violation of a scaled bound, or of a reduced cost's sign, that the methods accept.</summary>
    public const double Tolerance = 1e-7;

    public BasicSolution(ComputationalForm form, WorkMeter meter, LuFactor? kept = null)
    {
        (Form, Meter, Tableau) = (form, meter, new Tableau(form, meter, kept));

        // Pushes shift no bound, and so need no copies.
        (Lower, Upper, Cost) = form.HasProgram
            ? ([.. form.Lower], [.. form.Upper], [.. form.Cost])
            : (form.Lower, form.Upper, form.Cost);
        (Value, ReducedCost) = (new double[form.Variables], new double[form.Variables]);
        (Status, Moves) = (new BasisStatus[form.Variables], new Moves[form.Variables]);
    }

    public ComputationalForm Form { get; }

    public WorkMeter Meter { get; }

    public Tableau Tableau { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Cost { get; }

    public double[] Value { get; }

    public double[] ReducedCost { get; }

    public BasisStatus[] Status { get; }

    /// <summary>The ways in which each nonbasic variable may leave its place. A basic or fixed one has none.</summary>
    public Moves[] Moves { get; }

    public Basis Basis => new(Status[..Form.Columns], Status[Form.Columns..]);

    public Point Point => Form.Unscaled(Value, ReducedCost);

    private IndexedVector Scratch => field ??= new IndexedVector(Form.Rows);

    /// <summary>
    /// The memory for a program's form, its solution, and the vectors of the methods and of refinement. The matrix is
    /// kept by columns and by rows. The entries of the factor are counted as they come.
    /// </summary>
    public static long BytesFor(int rows, int columns, long nonzeros) => 24 * nonzeros + 200L * columns + 520L * rows;

    /// <summary>Whether the same variables are basic in another basis, and the others are in the same places.</summary>
    public bool HasBasis(Basis basis)
    {
        for (int j = 0; j < Status.Length; j++)
        {
            var other = j < Form.Columns ? basis.ColumnStatus[j] : basis.RowStatus[j - Form.Columns];
            bool isFixed = Lower[j] == Upper[j] && Status[j] != BasisStatus.Basic;
            if (isFixed ? other == BasisStatus.Basic : other != Status[j])
                return false;
        }
        return true;
    }

    /// <summary>Starts from the basis of the logicals, with every column at rest.</summary>
    public void StartFromLogicals()
    {
        Array.Fill(Status, BasisStatus.Zero, 0, Form.Columns);
        Array.Fill(Status, BasisStatus.Basic, Form.Columns, Form.Rows);
        FollowStatuses();
        FactorBasicVariables();
    }

    /// <summary>
    /// Starts from a basis, which is repaired if it is singular or has the wrong number of basic entries.
    /// </summary>
    /// <param name="basis">The statuses.</param>
    /// <param name="factored">The basic variables by position, if a kept factor already holds their columns.</param>
    public void StartFrom(Basis basis, int[]? factored = null)
    {
        Place(basis);
        if (factored is null)
        {
            FactorBasicVariables();
            return;
        }
        Tableau.Adopt(factored);
        FollowTableau();
    }

    /// <summary>Takes the statuses of a basis. <see cref="FactorBasicVariables"/> must follow.</summary>
    public void Place(Basis basis)
    {
        basis.ColumnStatus.CopyTo(Status, 0);
        basis.RowStatus.CopyTo(Status, Form.Columns);
        FollowStatuses();
    }

    /// <summary>Takes the form's bounds and costs as the working ones.</summary>
    public void RestoreForm()
    {
        Form.Cost.CopyTo(Cost, 0);
        SetBounds(Form.Lower, Form.Upper);
    }

    /// <summary>
    /// Changes the working bounds. Nonbasic variables follow them, and the basic values are out of date.
    /// </summary>
    public void SetBounds(double[] lower, double[] upper)
    {
        lower.CopyTo(Lower, 0);
        upper.CopyTo(Upper, 0);
        for (int j = 0; j < Status.Length; j++)
        {
            bool keepsStatus = Status[j] switch
            {
                BasisStatus.AtLower => double.IsFinite(Lower[j]),
                BasisStatus.AtUpper => double.IsFinite(Upper[j]),
                _ => Status[j] == BasisStatus.Basic,
            };
            Place(j, keepsStatus ? Status[j] : Status[j] == BasisStatus.Zero && Lower[j] < 0 && Upper[j] > 0
                ? BasisStatus.Zero
                : RestingStatus(j));
        }
    }

    /// <summary>
    /// The bound that is nearer to zero, or zero itself if it lies between bounds that are both huge.
    /// </summary>
    public BasisStatus RestingStatus(int variable)
    {
        double lower = Lower[variable], upper = Upper[variable];
        return lower < 0 && upper > 0 && ComputationalForm.IsHuge(lower) && ComputationalForm.IsHuge(upper)
            ? BasisStatus.Zero
            : Math.Abs(lower) <= Math.Abs(upper) ? BasisStatus.AtLower : BasisStatus.AtUpper;
    }

    /// <summary>Gives a variable a status, and if that is nonbasic, the value that goes with it.</summary>
    public void Place(int variable, BasisStatus status)
    {
        (Status[variable], Value[variable]) = (status, ValueAt(variable, status));
        Moves[variable] = status == BasisStatus.Basic || Lower[variable] == Upper[variable] ? Bases.Moves.None
            : status == BasisStatus.AtLower ? Bases.Moves.Up
            : status == BasisStatus.AtUpper ? Bases.Moves.Down
            : Bases.Moves.Up | Bases.Moves.Down;
    }

    /// <summary>Makes a variable nonbasic at a value that need not be a bound.</summary>
    public void PlaceBetweenBounds(int variable, double value)
    {
        Place(variable, BasisStatus.Zero);
        Value[variable] = value;
    }

    public double ValueAt(int variable, BasisStatus status) => status switch
    {
        BasisStatus.AtLower => Lower[variable],
        BasisStatus.AtUpper => Upper[variable],
        BasisStatus.Zero => 0,
        _ => Value[variable],
    };

    /// <summary>How far a variable lies outside its bounds. It is negative if the variable lies inside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double PrimalInfeasibility(int variable) =>
        Extremes.Larger(Lower[variable] - Value[variable], Value[variable] - Upper[variable]);

    /// <summary>
    /// The rate at which the objective falls if a nonbasic variable moves, or zero if it cannot fall. The way in which
    /// it would move is computed, because a branch on the sign is hard to predict.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DualInfeasibility(int variable)
    {
        double reducedCost = ReducedCost[variable];
        var downhill = Bases.Moves.Down - (byte)(reducedCost < 0 ? 1 : 0);
        return (Moves[variable] & downhill) != 0 ? Math.Abs(reducedCost) : 0;
    }

    /// <summary>Changes a variable's working cost so that its reduced cost is the one given.</summary>
    public void ShiftCost(int variable, double reducedCost)
    {
        Cost[variable] += reducedCost - ReducedCost[variable];
        ReducedCost[variable] = reducedCost;
    }

    /// <summary>The variables that have a status, ascending.</summary>
    public int[] WithStatus(BasisStatus status)
    {
        var (statuses, found) = (Status, new int[Status.AsSpan().Count(status)]);
        for (int j = 0, next = 0; next < found.Length; j++)
        {
            found[next] = j;
            next += statuses[j] == status ? 1 : 0;
        }
        return found;
    }

    /// <summary>Makes a basis of the variables whose status is basic, and repairs it if need be.</summary>
    public void FactorBasicVariables()
    {
        Tableau.Start(WithStatus(BasisStatus.Basic));
        FollowTableau();
    }

    /// <summary>Factors the basis afresh. A variable that a repair makes nonbasic goes to its nearer bound.</summary>
    public void Refactor()
    {
        Tableau.Refactor();
        FollowTableau();
    }

    /// <summary>Computes the basic values and the reduced costs from the working bounds and costs.</summary>
    public void Recompute()
    {
        if (Tableau.IsDueForRefactor)
            Refactor();
        ComputeValues();
        ComputeReducedCosts();
    }

    public void ComputeValues()
    {
        var scratch = Scratch;
        scratch.Clear();
        for (int j = 0; j < Value.Length; j++)
        {
            if (Value[j] != 0 && Status[j] != BasisStatus.Basic)
                scratch.AddUnlisted(-Value[j], Form.Matrix.Indices(j), Form.Matrix.Values(j));
        }
        scratch.Reindex();
        Tableau.Factor.Solve(scratch);
        for (int position = 0; position < Form.Rows; position++)
            Value[Tableau.Basic[position]] = scratch[position];
        Meter.Add(2L * Form.Variables);
    }

    /// <summary>
    /// Moves the basic variables as the entering one changes by a step. The tableau holds its column.
    /// </summary>
    public void StepPrimal(int entering, double step)
    {
        var (column, basic, value) = (Tableau.Column, Tableau.Basic, Value);
        value[entering] += step;
        foreach (int position in column.Nonzeros)
            value[basic[position]] -= step * column[position];
        Meter.Add(2L * column.Count);
    }

    /// <summary>
    /// Subtracts a multiple of the tableau's row, which belongs to the leaving variable, from the reduced costs.
    /// </summary>
    public void StepDual(int leaving, double step)
    {
        var (row, reducedCost) = (Tableau.Row, ReducedCost);
        reducedCost[leaving] -= step;
        foreach (int variable in row.Nonzeros)
            reducedCost[variable] -= step * row[variable];
        Meter.Add(row.Count);
    }

    /// <summary>Completes a pivot, after both steps have been taken.</summary>
    public void Exchange(int position, int entering, BasisStatus leavesAt, bool updateFactor = true)
    {
        SwapStatuses(Tableau.Basic[position], entering, leavesAt);
        if (updateFactor)
            Tableau.Exchange(position, entering);
        else
            Tableau.ExchangeWithoutUpdate(position, entering);
    }

    public void SwapStatuses(int leaving, int entering, BasisStatus leavesAt)
    {
        Place(leaving, leavesAt);
        Place(entering, BasisStatus.Basic);
        ReducedCost[entering] = 0;
    }

    /// <summary>Makes the statuses agree with the tableau, whose basis a repair may have changed.</summary>
    public void FollowTableau()
    {
        for (int j = 0; j < Status.Length; j++)
        {
            bool isBasic = Tableau.PositionOf[j] >= 0;
            if (isBasic != (Status[j] == BasisStatus.Basic))
                Place(j, isBasic ? BasisStatus.Basic : NearestStatus(j));
        }
    }

    /// <summary>The nonbasic status that is nearest to a variable's value.</summary>
    public BasisStatus NearestStatus(int variable)
    {
        double below = Value[variable] - Lower[variable], above = Upper[variable] - Value[variable];
        bool zeroIsNearer = Math.Abs(Value[variable]) < Math.Min(below, above);
        return zeroIsNearer && RestingStatus(variable) == BasisStatus.Zero ? BasisStatus.Zero
            : below <= above ? BasisStatus.AtLower
            : BasisStatus.AtUpper;
    }

    /// <summary>Makes the statuses suit the form's bounds, and gives the nonbasic variables their values.</summary>
    private void FollowStatuses()
    {
        Array.Clear(Value);
        RestoreForm();
        for (int j = 0; j < Status.Length; j++)
        {
            if (Status[j] == BasisStatus.Zero)
                Place(j, RestingStatus(j));
        }
    }

    private void ComputeReducedCosts()
    {
        var scratch = Scratch;
        scratch.Clear();
        for (int position = 0; position < Form.Rows; position++)
            scratch.Value[position] = Cost[Tableau.Basic[position]];
        scratch.Reindex();
        Tableau.Factor.SolveTransposed(scratch);
        for (int j = 0; j < Cost.Length; j++)
            ReducedCost[j] = Status[j] == BasisStatus.Basic ? 0 : Cost[j] - Form.Matrix.Dot(j, scratch.Value);
        Meter.Add(Form.Matrix.Nonzeros + 4L * Form.Variables);
    }
}

/// <summary>The directions in which a nonbasic variable may move.</summary>
[Flags]
internal enum Moves : byte
{
    None = 0,
    Up = 1,
    Down = 2,
}
