using ParallelLp.Core.Models;
using ParallelLp.Domains.Split;
using ParallelLp.Driver.Distribution;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Views;

/// <summary>
/// Takes a rank's part of an iterate back to its share of the program that the views were built from.
/// </summary>
internal sealed class ViewUnscaler
{
    /// <summary>In place of a place: a link that another rank has, and a fixed column, which is in no vector.</summary>
    private const int Elsewhere = -1, Fixed = -2;

    private readonly SplitProgram program;
    private readonly Communicator ranks;
    private readonly int[] rowStart, columnStart, rowPlace, columnPlace;

    public ViewUnscaler(RankView view, VectorLayout layout)
    {
        (program, ranks) = (view.Program, view.Ranks);
        (rowStart, columnStart, columnPlace) = (view.RowStart, view.ColumnStart, new int[view.ColumnStart[^1]]);
        rowPlace = Array.ConvertAll(layout.Rows.Homes, PlaceOf);
        Array.Fill(columnPlace, Fixed);
        for (int k = 0; k < view.Form.Columns; k++)
        {
            if (view.Form.Source[k] is >= 0 and int j)
                columnPlace[j] = PlaceOf(layout.Columns.Homes[k]);
        }

        int PlaceOf(Location home) => home.Rank == view.Ranks.Rank ? home.Place : Elsewhere;
    }

    /// <summary>
    /// All ranks call it together. If it <paramref name="clamps"/>, every value is moved inside its bounds, and a dual
    /// of the wrong sign becomes zero.
    /// </summary>
    public SplitPoint Unscale(LocalForm form, KktVector point, bool clamps)
    {
        LinearProgram[] parts = [.. program.Own.Select(domain => domain.Program), program.Links];
        return new SplitPoint(
            Shared([.. parts.Select((part, k) => Values(part, k, form, point.Columns, clamps))]),
            Shared([.. parts.Select((part, k) => Duals(part, k, form, point.Rows, clamps))]));
    }

    /// <summary>
    /// A link is zero on all ranks but one, so the sum is exact. One rank adds zero too, for −0's sake.
    /// </summary>
    private DomainVector<double> Shared(double[][] parts)
    {
        var links = Array.ConvertAll(parts[^1], entry => entry + 0.0);
        ranks.SumExactly(links);
        return new DomainVector<double>(links, parts[..^1]);
    }

    private double[] Values(LinearProgram part, int index, LocalForm form, double[] x, bool clamps)
    {
        var places = columnPlace.AsSpan(columnStart[index]..columnStart[index + 1]);
        var values = new double[places.Length];
        bool setsFixed = index < program.Own.Length || ranks.Rank == 0;
        for (int j = 0; j < values.Length; j++)
        {
            if (places[j] < 0)
            {
                values[j] = places[j] == Fixed && setsFixed ? part.Lower[j] : 0;
                continue;
            }
            double value = x[places[j]] * form.ColumnScale[places[j]];
            values[j] = clamps ? Math.Clamp(value, part.Lower[j], part.Upper[j]) : value;
        }
        return values;
    }

    private double[] Duals(LinearProgram part, int index, LocalForm form, double[] y, bool clamps)
    {
        var places = rowPlace.AsSpan(rowStart[index]..rowStart[index + 1]);
        var duals = new double[places.Length];
        for (int i = 0; i < duals.Length; i++)
        {
            double dual = places[i] < 0 ? 0 : y[places[i]] * form.RowScale[places[i]] / form.Whole.ObjectiveScale;
            duals[i] = !clamps || double.IsFinite(dual > 0 ? part.RowLower[i] : part.RowUpper[i]) ? dual : 0;
        }
        return duals;
    }
}
