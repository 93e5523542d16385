using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// The weights by which the dual method chooses its row. <see cref="SteepestEdge"/> saves a quarter to a half of the
/// pivots, but takes a solve with the pivot's row of B⁻¹, whose result can be far denser than all else in a pivot.
/// Where that solve proves to cost more than it saves, <see cref="DualDevex"/> takes over for good.
/// </summary>
internal sealed class DualWeights
{
    /// <summary>The work so far is believed after so many pivots.</summary>
    private const int FewestPivots = 50;

    /// <summary>Steepest edge may take this many times the work of finding the pivots' rows and columns.</summary>
    private const double MostRatio = 2;

    private readonly Tableau tableau;
    private readonly double[] weight;
    private readonly SteepestEdge steepestEdge;
    private DualDevex? devex;
    private (long Pivots, long OfWeights, long OfRest) soFar;

    public DualWeights(Tableau tableau)
    {
        (this.tableau, weight) = (tableau, new double[tableau.Basic.Length]);
        Array.Fill(weight, 1);
        steepestEdge = new SteepestEdge(tableau, weight);
    }

    public bool UsesDevex => devex is not null;

    public double this[int position] => weight[position];

    /// <inheritdoc cref="SteepestEdge.Correct"/>
    public bool Correct(int position) => !UsesDevex && steepestEdge.Correct(position);

    /// <summary>Updates the weights for the pivot in the tableau, before the exchange.</summary>
    /// <param name="position">The pivot's.</param>
    /// <param name="pivotWork">The counted work of finding its row and its column.</param>
    public void Update(int position, long pivotWork)
    {
        if (devex is not null)
        {
            devex.Update(position);
            return;
        }
        long before = tableau.Meter.Spent;
        steepestEdge.Update(position);
        soFar = (soFar.Pivots + 1, soFar.OfWeights + tableau.Meter.Spent - before, soFar.OfRest + pivotWork);
        if (soFar.Pivots >= FewestPivots && soFar.OfWeights > MostRatio * soFar.OfRest)
            devex = new DualDevex(tableau, weight);
    }
}
