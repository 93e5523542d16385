using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Methods;

/// <summary>
/// Harris's Devex weights for the primal simplex method. Each estimates the squared length of a nonbasic variable's
/// edge, counting only the variables of a reference framework: those that were nonbasic at the last reset.
/// </summary>
internal sealed class Devex(Tableau tableau)
{
    /// <summary>An estimate is bad if it is this many times too large, and this many bad ones cause a reset.</summary>
    private const double BadRatio = 9;
    private const int MostBadEstimates = 25;

    private readonly double[] weight = new double[tableau.PositionOf.Length];
    private readonly bool[] isReference = new bool[tableau.PositionOf.Length];
    private int badEstimates = MostBadEstimates;

    public double this[int variable] => weight[variable];

    /// <summary>Starts a new framework if the estimates have drifted, and returns whether it did.</summary>
    public bool ResetIfDue()
    {
        if (badEstimates < MostBadEstimates)
            return false;
        badEstimates = 0;
        Array.Fill(weight, 1);
        for (int variable = 0; variable < weight.Length; variable++)
            isReference[variable] = tableau.PositionOf[variable] < 0;
        return true;
    }

    /// <summary>Updates the weights for the pivot in the tableau, before the exchange.</summary>
    public void Update(int position, int entering)
    {
        var (column, row) = (tableau.Column, tableau.Row);
        double exact = isReference[entering] ? 1 : 0;
        foreach (int other in column.Nonzeros)
            exact += isReference[tableau.Basic[other]] ? column[other] * column[other] : 0;
        badEstimates += weight[entering] > BadRatio * Math.Max(exact, 1) ? 1 : 0;

        double perSquare = exact / (column[position] * column[position]);
        foreach (int variable in row.Nonzeros)
            weight[variable] = Extremes.Larger(weight[variable], row[variable] * row[variable] * perSquare);
        weight[tableau.Basic[position]] = Math.Max(perSquare, 1);
        tableau.Meter.Add(2L * (column.Count + row.Count));
    }
}
