using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// Devex weights for the dual simplex method, after Forrest and Goldfarb. Each estimates the squared length of a row of
/// the tableau, counting only the variables of a reference framework: those that were basic at the last reset. They
/// need no solve.
/// </summary>
internal sealed class DualDevex(Tableau tableau, double[] weight)
{
    /// <summary>An estimate is bad if it is wrong by this factor, and this many bad ones cause a reset.</summary>
    private const double BadRatio = 9;
    private const int MostBadEstimates = 25;

    private readonly bool[] isReference = new bool[tableau.PositionOf.Length];
    private int badEstimates = MostBadEstimates;

    /// <summary>Updates the weights for the pivot in the tableau, before the exchange.</summary>
    public void Update(int position)
    {
        if (badEstimates >= MostBadEstimates)
            Reset();
        var (column, row) = (tableau.Column, tableau.Row);
        double exact = isReference[tableau.Basic[position]] ? 1 : 0;
        foreach (int variable in row.Nonzeros)
            exact += isReference[variable] ? row[variable] * row[variable] : 0;
        exact = Math.Max(exact, 1);
        badEstimates += Math.Max(weight[position] / exact, exact / weight[position]) > BadRatio ? 1 : 0;

        double perSquare = exact / (column[position] * column[position]);
        foreach (int other in column.Nonzeros)
            weight[other] = Extremes.Larger(weight[other], column[other] * column[other] * perSquare);
        weight[position] = Math.Max(perSquare, 1);
        tableau.Meter.Add(2L * (column.Count + row.Count));
    }

    private void Reset()
    {
        badEstimates = 0;
        Array.Fill(weight, 1);
        for (int variable = 0; variable < isReference.Length; variable++)
            isReference[variable] = tableau.PositionOf[variable] >= 0;
        tableau.Meter.Add(isReference.Length);
    }
}
