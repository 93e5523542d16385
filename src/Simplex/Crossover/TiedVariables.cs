using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Crossover;

/// <summary>
/// The variables that have no reduced cost, and so can be basic as they are: the interior ones, and those that rest on
/// a bound with nothing to press them there.
/// </summary>
internal sealed class TiedVariables
{
    /// <summary>
    /// The entries of a variable on a bound count for this share in the choice of a basis. It needs no push if it is
    /// left out, whereas an interior one does, and would most often take its place.
    /// </summary>
    private const double WeightOnBound = 1.0 / 16;

    private readonly BasicSolution solution;
    private readonly bool[] isTied;

    public TiedVariables(BasicSolution solution, List<int> variables)
    {
        (this.solution, Variables, isTied) = (solution, variables, new bool[solution.Form.Variables]);
        foreach (int variable in variables)
            isTied[variable] = true;
    }

    public List<int> Variables { get; }

    /// <summary>The transpose of their weighted columns. Its indices are places in <see cref="Variables"/>.</summary>
    public SparseMatrix ByRow => field ??= WeightedTranspose();

    public bool Contains(int variable) => isTied[variable];

    /// <summary>
    /// Makes as many of them basic as are independent. It eliminates their transpose, as SNOPT's basis repair does.
    /// Threshold pivoting then chooses among variables, which keeps the tableau's entries moderate. Rows that prove
    /// dependent get their logicals.
    /// </summary>
    public void PlaceStartingBasis()
    {
        var (form, meter) = (solution.Form, solution.Meter);
        long held = meter.Memory.Held;
        var elimination = new LuElimination(meter);
        elimination.Run(ByRow, [.. Enumerable.Range(0, form.Rows)], PivotRules.RankRevealing);
        meter.Memory.ReleaseTo(held);
        foreach (var (row, step) in elimination.Steps.StepOfColumn.Index())
            solution.Place(step < 0 ? form.Columns + row : Variables[elimination.Steps.Row[step]], BasisStatus.Basic);
    }

    private SparseMatrix WeightedTranspose()
    {
        var byRow = solution.Form.Matrix.TransposeOf(Variables);
        double[] weight = [.. Variables.Select(j => solution.Status[j] == BasisStatus.Zero ? 1 : WeightOnBound)];
        for (int k = 0; k < byRow.Nonzeros; k++)
            byRow.Value[k] *= weight[byRow.Index[k]];
        return byRow;
    }
}
