using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// The variables that have no reduced cost, and so can be basic as they are: the interior ones, and those that rest on
/// a bound with nothing to press them there.
/// </summary>
internal sealed class TiedVariables
{
    private readonly SparseMatrix matrix;
    private readonly bool[] isTied;

    public TiedVariables(SparseMatrix matrix, List<int> variables)
    {
        (this.matrix, Variables, isTied) = (matrix, variables, new bool[matrix.Columns]);
        foreach (int variable in variables)
            isTied[variable] = true;
        ByRow = matrix.TransposeOf(variables);
    }

    public List<int> Variables { get; }

    /// <summary>The transpose of their columns. Its indices are places in <see cref="Variables"/>.</summary>
    public SparseMatrix ByRow { get; }

    public bool Contains(int variable) => isTied[variable];

    /// <summary>
    /// A basis with as many of them as are independent. It eliminates their transpose, as SNOPT's basis repair does.
    /// Threshold pivoting then chooses among variables, which keeps the tableau's entries moderate. Rows that prove
    /// dependent get their logicals.
    /// </summary>
    public IEnumerable<int> StartingBasis(WorkMeter meter)
    {
        long held = meter.Memory.Held;
        var elimination = new LuElimination(meter);
        elimination.Run(ByRow, [.. Enumerable.Range(0, matrix.Rows)], PivotRules.RankRevealing);
        meter.Memory.ReleaseTo(held);
        var (steps, firstLogical) = (elimination.Steps, matrix.Columns - matrix.Rows);
        return steps.StepOfColumn.Select((step, row) => step < 0 ? firstLogical + row : Variables[steps.Row[step]]);
    }
}
