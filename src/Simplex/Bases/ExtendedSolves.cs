using ParallelLp.Core.Verification;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Bases;

/// <summary>
/// Solves with a basis to about 30 digits, by Wilkinson's iterative refinement: the residual is taken in double-double
/// arithmetic, and the ordinary LU factor gives the correction. It converges if the factor has a digit or two right.
/// <para>
/// A zero of the true solution should come out as one. So an entry is set to zero if it is small beside the largest,
/// unless the first, ordinary solve already had it right. Such an entry comes from small data, and not from
/// cancellation.
/// </para>
/// </summary>
internal sealed class ExtendedSolves(ComputationalForm form, int[] basic, LuFactor factor, WorkMeter meter)
{
    private const int MostCorrections = 12;

    /// <summary>The share of its largest entry to which a solution can be known.</summary>
    private const double Precision = 1e-30;

    /// <summary>No more is asked than this error, or this share of the largest entry if that is below 1.</summary>
    private const double Sufficient = 1e-22;

    /// <summary>Entries up to this multiple of the estimated error are taken for zeros.</summary>
    private const double NoiseMargin = 100;

    /// <summary>However large some entries are, one above this size may matter to a row of ordinary numbers.</summary>
    private const double MostNoise = 1e-18;

    /// <summary>The relative error within which the first solve had an entry right.</summary>
    private const double Agreement = 1e-3;

    private readonly double[] firstSolution = new double[form.Rows];
    private readonly IndexedVector correction = new(form.Rows);
    private readonly DoubleDouble[] residual = new DoubleDouble[form.Rows];

    /// <summary>
    /// Given the nonbasic entries of z, finds the basic ones, which must start as zeros, so that [A −I]·z = 0.
    /// Returns whether the refinement converged.
    /// </summary>
    /// <param name="value">The vector z.</param>
    /// <param name="small">
    /// The share of the largest entry that counts as small, if more than the solve's own error.
    /// </param>
    public bool SolvePrimal(DoubleDouble[] value, double small = 0)
    {
        var matrix = form.Matrix;
        return Refine(value, basic, transposed: false, small, () =>
        {
            Array.Clear(residual);
            for (int j = 0; j < value.Length; j++)
            {
                var entry = value[j];
                if (entry.Value == 0)
                    continue;
                for (int k = matrix.Start[j], end = matrix.Start[j + 1]; k < end; k++)
                    residual[matrix.Index[k]].AddProduct(-matrix.Value[k], entry);
                meter.Add(4L * matrix.Count(j));
            }
        });
    }

    /// <summary>
    /// The same for the y, starting as zeros, for which Bᵀ·y is the given cost of each basic position.
    /// </summary>
    public bool SolveDual(Func<int, double> cost, DoubleDouble[] dual, double small = 0) =>
        Refine(dual, null, transposed: true, small, () =>
        {
            for (int position = 0; position < basic.Length; position++)
                residual[position] = Sum(basic[position], cost(position), dual, out _);
        });

    /// <summary>cost − a·y for one variable, or zero if that is at most a given share of its terms.</summary>
    public double ReducedCost(int variable, double cost, DoubleDouble[] dual, double small = Sufficient)
    {
        double sum = Sum(variable, cost, dual, out double terms).Value;
        return Math.Abs(sum) <= small * terms ? 0 : sum;
    }

    private DoubleDouble Sum(int variable, double cost, DoubleDouble[] dual, out double terms)
    {
        var (matrix, sum, size) = (form.Matrix, new DoubleDouble(cost), 0.0);
        for (int k = matrix.Start[variable], end = matrix.Start[variable + 1]; k < end; k++)
        {
            var entry = dual[matrix.Index[k]];
            if (entry.Value == 0)
                continue;
            sum.AddProduct(-matrix.Value[k], entry);
            size += Math.Abs(matrix.Value[k] * entry.Value);
        }
        meter.Add(4L * matrix.Count(variable));
        terms = size;
        return sum;
    }

    /// <summary>
    /// Unknown k is entry <paramref name="placeOf"/>[k] of the solution, or entry k if there is no such map.
    /// </summary>
    private bool Refine(DoubleDouble[] solution, int[]? placeOf, bool transposed, double small, Action findResidual)
    {
        double previous = 0, error = 0, largest = 0;
        for (int round = 0; round < MostCorrections; round++)
        {
            findResidual();
            double size = SolveForCorrection(transposed);
            if (!double.IsFinite(size))
                return false;
            if (round > 1 && size > previous / 2)
                break;
            foreach (int k in correction.Nonzeros)
            {
                ref var entry = ref solution[placeOf?[k] ?? k];
                entry.Add(correction[k]);
                entry = entry.Normalised();
            }
            if (round == 0)
            {
                correction.Value.CopyTo(firstSolution, 0);
                largest = size;
            }

            // Each round divides the error by about the same factor, which the first does not yet show.
            error = round == 0 ? size : size * Math.Clamp(size / previous, 1e-16, 1);
            previous = size;
            if (error <= Math.Max(Precision * largest, Sufficient * Math.Min(largest, 1)))
                break;
        }

        double noise = NoiseMargin * Math.Max(Math.Min(error, Sufficient * largest), Precision * largest);
        noise = Math.Max(Math.Min(noise, MostNoise), small * largest);
        for (int k = 0; k < form.Rows; k++)
        {
            ref var entry = ref solution[placeOf?[k] ?? k];
            double size = Math.Abs(entry.Value);
            if (size <= noise && Math.Abs(entry.Value - firstSolution[k]) > Agreement * size)
                entry = default;
        }
        return error <= Sufficient * largest;
    }

    /// <summary>Returns the correction's largest magnitude.</summary>
    private double SolveForCorrection(bool transposed)
    {
        correction.Clear();
        for (int k = 0; k < residual.Length; k++)
            correction.Value[k] = residual[k].Value;
        correction.Reindex();
        if (transposed)
            factor.SolveTransposed(correction, SolveFor.Refinement);
        else
            factor.Solve(correction, SolveFor.Refinement);
        meter.Add(8L * residual.Length);
        double largest = 0;
        foreach (int k in correction.Nonzeros)
            largest = Math.Max(largest, Math.Abs(correction[k]));
        return largest;
    }
}
