using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Forms;

/// <summary>Takes a point of a standard form back to the program: it undoes the scaling, and then presolve.</summary>
/// <param name="space">The standard form and its products.</param>
/// <param name="reduced">The program that the form was built from. It is not kept.</param>
/// <param name="postsolve">The way back from that program, if presolve made it.</param>
internal sealed class WayBack(Workspace space, LinearProgram reduced, Postsolve? postsolve)
{
    private readonly StandardForm form = space.Form;
    private readonly int columns = reduced.Columns;
    private readonly (double[] Lower, double[] Upper) rows = (reduced.RowLower, reduced.RowUpper);

    /// <summary>The values of the fixed columns, which are not in the form. Presolve leaves none.</summary>
    private readonly double[] fixedValues = postsolve is null ? reduced.Lower : [];

    /// <summary>Every value is moved inside its bounds, and a dual of the wrong sign becomes zero.</summary>
    public Point Restore(double[] x, double[] y)
    {
        var point = new Point(Values(x), Duals(y));
        return postsolve?.Restore(point, ReducedCosts(y, point.Dual)) ?? point;
    }

    /// <summary>Scales are powers of two, so a value on a scaled bound comes back exactly on the bound.</summary>
    private double[] Values(double[] x)
    {
        var value = new double[columns];
        fixedValues.CopyTo(value, 0);
        for (int k = 0; k < form.Columns; k++)
        {
            double lower = k < form.Bounded ? form.Bound[k] : double.NegativeInfinity;
            double upper = k < form.Boxed ? form.Bound[form.Width + k] : double.PositiveInfinity;
            if (form.Source[k] is >= 0 and int j)
                value[j] = Math.Clamp(x[k], lower, upper) * form.ColumnScale[k];
        }
        return value;
    }

    private double[] Duals(double[] y)
    {
        var dual = new double[form.Rows];
        for (int i = 0; i < dual.Length; i++)
            dual[i] = y[i] * form.RowScale[i] / form.ObjectiveScale;
        return Optimality.RightSigns(rows.Lower, rows.Upper, dual);
    }

    private double[] ReducedCosts(double[] y, double[] dual)
    {
        var kept = space.RowVector();
        for (int i = 0; i < dual.Length; i++)
            kept[i] = dual[i] == 0 ? 0 : y[i];
        var reducedCost = new double[columns];
        space.TransposeTimes.Run(kept, new Unscaled(form, reducedCost));
        return reducedCost;
    }

    private readonly struct Unscaled(StandardForm form, double[] reducedCost) : SparseProduct.IOutput
    {
        public static bool NeedsSize => false;

        public void Take(int column, double sum, double size)
        {
            if (form.Source[column] is >= 0 and int j)
                reducedCost[j] = (form.Cost[column] - sum) / (form.ColumnScale[column] * form.ObjectiveScale);
        }
    }
}
