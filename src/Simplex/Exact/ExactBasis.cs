using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Exact.Systems;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact;

/// <summary>
/// A basis with both its systems factored. It gives values and duals, and rows and columns of the tableau, in
/// fractions.
/// </summary>
internal sealed class ExactBasis
{
    private readonly ExactSystem primal;
    private readonly ExactSystem dual;

    /// <summary>If the statuses make no basis, logicals take the places of the dependent variables.</summary>
    public ExactBasis(ExactForm form, BasisStatus[] wanted)
    {
        (Form, Status) = (form, [.. wanted.Select((status, variable) => form.Admissible(variable, status))]);
        while (true)
        {
            (primal, dual) = form.OnBothSides(
                meter => new ExactSystem(form.Values, Variables(basic: false), meter),
                meter => new ExactSystem(form.Prices, Variables(basic: true), meter));
            if (!dual.IsSingular)
                return;
            foreach (int variable in dual.DependentEquations)
                Status[variable] = form.Admissible(variable, BasisStatus.AtLower);
            foreach (int row in dual.UndeterminedUnknowns)
                Status[form.Program.Columns + row] = BasisStatus.Basic;
        }
    }

    public ExactForm Form { get; }

    /// <summary>A nonbasic variable with the status zero has that value, and may move either way.</summary>
    public BasisStatus[] Status { get; }

    public int[] Variables(bool basic) =>
        [.. Enumerable.Range(0, Status.Length).Where(variable => Status[variable] == BasisStatus.Basic == basic)];

    /// <summary>Whether a nonbasic variable may rise (1) or fall (−1).</summary>
    public bool CanMove(int variable, int direction) => Status[variable] switch
    {
        BasisStatus.AtLower => direction > 0 && Form.Range(variable) > 0,
        BasisStatus.AtUpper => direction < 0 && Form.Range(variable) > 0,
        BasisStatus.Zero => direction != 0,
        _ => false,
    };

    /// <summary>The value of a nonbasic variable.</summary>
    public Numeral Home(int variable) => Status[variable] switch
    {
        BasisStatus.AtLower => Form.Program.Lower(variable),
        BasisStatus.AtUpper => Form.Program.Upper(variable),
        _ => default,
    };

    public ExactPoint Values(WorkMeter meter) => new(Form.Values, primal.Solve(Home, meter), meter);

    public ExactPoint Duals(Func<int, Numeral> cost, WorkMeter meter) =>
        new(Form.Prices, dual.Solve(cost, meter), meter);

    /// <summary>How the columns change as one nonbasic variable rises (1) or falls (−1) by 1.</summary>
    public ExactPoint Edge(int entering, int direction) =>
        new(Form.Values, primal.Solve(j => new Numeral(j == entering ? direction : 0), Form.Meter), Form.Meter);

    /// <summary>
    /// The multipliers of the rows that give one basic variable the price 1 or −1, and the others none. The prices of
    /// all variables, times their values, then sum to zero at any point.
    /// </summary>
    public ExactPoint Multipliers(int leaving, int price) =>
        Duals(variable => new Numeral(variable == leaving ? price : 0), Form.Meter);
}
