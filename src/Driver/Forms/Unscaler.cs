using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;
using ParallelLp.Driver.Vectors;

namespace ParallelLp.Driver.Forms;

/// <summary>Takes a point of a standard form back to the program that the form was built from.</summary>
internal sealed class Unscaler(StandardForm form, LinearProgram program)
{
    private readonly (int[] Source, double[] Column, double[] Row, double Objective) scales =
        (form.Source, form.ColumnScale, form.RowScale, form.ObjectiveScale);

    /// <summary>The point as it is. Fixed columns, which are not in the form, get their one value.</summary>
    public Point Unscale(KktVector point)
    {
        double[] value = [.. program.Lower], dual = new double[program.Rows];
        for (int k = 0; k < scales.Source.Length; k++)
        {
            if (scales.Source[k] is >= 0 and int j)
                value[j] = point.Columns[k] * scales.Column[k];
        }
        for (int i = 0; i < dual.Length; i++)
            dual[i] = point.Rows[i] * scales.Row[i] / scales.Objective;
        return new Point(value, dual);
    }

    /// <summary>The other way. Values are moved inside their bounds, and a slack is its row's activity.</summary>
    public KktVector Scale(Point point)
    {
        var scaled = new KktVector(new double[scales.Row.Length], new double[scales.Column.Length]);
        double[] value = [.. point.Value.Select((x, j) => Math.Clamp(x, program.Lower[j], program.Upper[j]))];
        double[] activity = Optimality.RowSums(program, value).Activity;
        for (int k = 0; k < scales.Source.Length; k++)
        {
            int source = scales.Source[k];
            scaled.Columns[k] = (source >= 0 ? value[source] : activity[~source]) / scales.Column[k];
        }
        for (int i = 0; i < program.Rows; i++)
            scaled.Rows[i] = point.Dual[i] * scales.Objective / scales.Row[i];
        return scaled;
    }

    /// <summary>Every value is moved inside its bounds, and a dual of the wrong sign becomes zero.</summary>
    public Point UnscaleAndClamp(KktVector point)
    {
        var (value, dual) = Unscale(point);
        for (int j = 0; j < value.Length; j++)
            value[j] = Math.Clamp(value[j], program.Lower[j], program.Upper[j]);
        return new Point(value, Optimality.RightSigns(program.RowLower, program.RowUpper, dual));
    }
}
