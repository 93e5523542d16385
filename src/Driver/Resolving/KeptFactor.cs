using ParallelLp.Core.Models;
using ParallelLp.Core.Scaling;
using ParallelLp.Core.Sparse;
using ParallelLp.Simplex;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Driver.Resolving;

/// <summary>
/// The simplex method as a solve left it. Its LU factor holds for any model that has the same rows and the same basic
/// columns, whatever has become of the bounds, the costs and the other columns.
/// </summary>
internal sealed class KeptFactor(Model earlier, SimplexSolver solver)
{
    private readonly ComputationalForm form = solver.Solution.Form;

    /// <summary>A solver for the model that goes on with the factor, or null if that no longer holds.</summary>
    public SimplexSolver? For(Model model, LinearProgram program)
    {
        if (!AreEqual(earlier.Written.Matrix, program.Matrix))
            return WithOtherColumns(model, program);
        form.Load(program);
        return solver;
    }

    /// <summary>The solver at another basis of a program with its matrix, or null. That is factored anew.</summary>
    public SimplexSolver? At(Basis basis, LinearProgram program)
    {
        if (!AreEqual(earlier.Written.Matrix, program.Matrix))
            return null;
        form.Load(program);
        solver.Solution.Meter.Unlimited(() => solver.ReturnTo(basis));
        return solver;
    }

    private static bool AreEqual(SparseMatrix one, SparseMatrix other) =>
        (one.Rows, one.Columns) == (other.Rows, other.Columns) && Edits.IsLeadingBlock(one, other);

    private static bool AreEqual(SparseMatrix one, int column, SparseMatrix other, int otherColumn) =>
        one.Indices(column).SequenceEqual(other.Indices(otherColumn))
        && one.Values(column).SequenceEqual(other.Values(otherColumn));

    private SimplexSolver? WithOtherColumns(Model model, LinearProgram program)
    {
        var (solution, tableau) = (solver.Solution, solver.Solution.Tableau);
        if (tableau.IsStale || program.Rows != form.Rows)
            return null;

        var columns = new NameMatch(earlier.PackedColumnNames, model.PackedColumnNames);
        var unchangedAs = new int[form.Columns];
        Array.Fill(unchangedAs, -1);
        for (int column = 0; column < program.Columns; column++)
        {
            int old = columns.Earlier[column];
            if (old >= 0 && AreEqual(form.Program.Matrix, old, program.Matrix, column))
                unchangedAs[old] = column;
        }
        int[] basic = Array.ConvertAll(
            tableau.Basic, old => old < form.Columns ? unchangedAs[old] : old - form.Columns + program.Columns);
        if (basic.Contains(-1))
            return null;

        var nextForm = new ComputationalForm(program, KeptScales(program, unchangedAs));
        var next = new SimplexSolver(nextForm, solution.Meter, tableau.Factor);
        var basis = solution.Basis;
        next.Solution.StartFrom(new Basis(columns.Carry(basis.ColumnStatus, BasisStatus.Zero), basis.RowStatus), basic);
        return next;
    }

    /// <summary>
    /// The factor is of the scaled matrix, so scales stay. Any other column gets a largest entry near 1.
    /// </summary>
    private Scales KeptScales(LinearProgram program, int[] unchangedAs)
    {
        double[] row = Array.ConvertAll(form.Unit[form.Columns..], unit => 1 / unit);
        var column = new double[program.Columns];
        for (int old = 0; old < unchangedAs.Length; old++)
        {
            if (unchangedAs[old] >= 0)
                column[unchangedAs[old]] = form.Unit[old];
        }
        for (int j = 0; j < column.Length; j++)
        {
            if (column[j] != 0)
                continue;
            double largest = 0;
            for (int k = program.Matrix.Start[j]; k < program.Matrix.Start[j + 1]; k++)
                largest = Math.Max(largest, Math.Abs(program.Matrix.Value[k]) * row[program.Matrix.Index[k]]);
            column[j] = largest > 0 ? PowerOfTwo.Nearest(-PowerOfTwo.Log(largest)) : 1;
        }
        return new Scales(row, column, form.ObjectiveScale);
    }
}
