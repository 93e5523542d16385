using ParallelLp.Core.Scaling;
using ParallelLp.Driver.Factors;
using ParallelLp.Driver.Forms;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Adaptive;

/// <summary>
/// A preconditioner for AΘAᵀ from the factor of an earlier AΘ̂Aᵀ. It solves exactly with AΘ̃Aᵀ, where Θ̃ = κΘ̂ except
/// in the few columns that changed most, which have their true weights through a low-rank correction.
/// </summary>
internal sealed class StaleFactor(Workspace space, IFactor factor, int mostCorrections)
{
    /// <summary>In the endgame a large weight within this many binary places of κΘ̂ is replaced by κΘ̂.</summary>
    private const double PerturbedPlaces = 1;

    /// <summary>A smaller change, in binary places, is cheaper to leave to conjugate gradients.</summary>
    private const double CorrectedPlaces = 3;

    /// <summary>The limit of the large weights is found to the exponent and this many bits of the mantissa.</summary>
    private const int LimitBits = 12;

    private readonly LocalForm form = space.Form;
    private readonly LowRankCorrection correction =
        new(space, space.Times, space.TransposeTimes, linesAreRows: false, mostCorrections);

    /// <summary>
    /// First the lesser of each column's Θ⁻¹ then and now, and later the binary places that it changed by.
    /// </summary>
    private readonly double[] keys = space.ColumnVector();
    private readonly int[] corrected = new int[mostCorrections];
    private readonly double[] changes = new double[mostCorrections];
    private double kappa;

    /// <summary>Θ̂⁻¹, the weights that were factored.</summary>
    public double[] Reference { get; } = space.ColumnVector();

    /// <summary>Θ̃.</summary>
    public double[] Theta { get; } = space.ColumnVector();

    /// <summary>
    /// Fits the preconditioner to new weights, and returns the solves that this took. With <paramref name="perturb"/>,
    /// it first moves the large weights that are near κΘ̂ onto it. That is Wang's modified direction: such a column has
    /// a tiny z, so the change to the step equations is tiny, and it takes the column out of the difference altogether.
    /// </summary>
    public int Fit(double[] inverseTheta, double[] ratios, bool perturb)
    {
        for (int j = 0; j < form.Width; j++)
            keys[j] = form.Kind[j] == ColumnKind.Padding ? double.NaN : Math.Min(inverseTheta[j], Reference[j]);
        double limit = LimitOfLargeWeights();
        kappa = PowerOfTwo.Nearest(MeanChange(inverseTheta, limit));

        for (int j = 0; j < form.Width; j++)
        {
            Theta[j] = form.Kind[j] == ColumnKind.Padding ? 0 : kappa / Reference[j];
            bool isLarge = keys[j] <= limit;
            keys[j] = isLarge ? Math.Abs(PowerOfTwo.Log(Theta[j] * inverseTheta[j])) : 0;
            if (isLarge && perturb && keys[j] <= PerturbedPlaces && inverseTheta[j] < 1)
                Perturb(j, inverseTheta, ratios);
        }

        int count = ChooseCorrections(inverseTheta);
        correction.Prepare(factor, corrected.AsSpan(0, count), changes.AsSpan(0, count));
        return count;
    }

    public void Solve(double[] vector)
    {
        var rows = new KktVector(vector, []);
        factor.Solve(rows, rows);
        correction.Apply(rows);
        space.Rows.Combine(vector, 1 / kappa, 0, vector);
    }

    /// <summary>
    /// About as many columns as there are rows decide the matrix: those with the largest weights, then or now. The Θ⁻¹
    /// that parts them from the rest is found by bisection on its bits, since no rank has all the columns to sort.
    /// </summary>
    private double LimitOfLargeWeights()
    {
        const int DroppedBits = 52 - LimitBits;
        long low = 0, high = BitConverter.DoubleToInt64Bits(double.PositiveInfinity) >> DroppedBits;
        while (low < high)
        {
            long middle = (low + high) / 2;
            double limit = BitConverter.Int64BitsToDouble(middle << DroppedBits);
            double count = space.Columns.Tally((keys, limit), static (s, from, to) =>
            {
                int below = 0;
                for (int j = from; j < to; j++)
                    below += s.keys[j] <= s.limit ? 1 : 0;
                return new Total(below);
            }).Value;
            (low, high) = count >= form.Whole.Rows ? (low, middle) : (middle + 1, high);
        }
        return BitConverter.Int64BitsToDouble(low << DroppedBits);
    }

    /// <summary>The mean of the binary places by which the large weights have grown.</summary>
    private double MeanChange(double[] inverseTheta, double limit)
    {
        var (sum, count) = space.Columns.Tally((keys, Reference, inverseTheta, limit), static (s, from, to) =>
        {
            double sum = 0, count = 0;
            for (int j = from; j < to; j++)
            {
                if (s.keys[j] <= s.limit)
                    (sum, count) = (sum + PowerOfTwo.Log(s.Reference[j] / s.inverseTheta[j]), count + 1);
            }
            return new Both<Total, Total>(new(sum), new(count));
        });
        return sum.Value / Math.Max(count.Value, 1);
    }

    /// <summary>Gives the columns that changed most their true weights, and returns how many they are.</summary>
    private int ChooseCorrections(double[] inverseTheta)
    {
        int count = 0;
        for (; count < corrected.Length && MostChanged() is { Places: > CorrectedPlaces } most; count++)
        {
            (corrected[count], changes[count]) = (-1, 0);
            if (most.Column.Rank != space.Ranks.Rank)
                continue;
            int j = corrected[count] = most.Column.Place;
            changes[count] = (1 / inverseTheta[j] - Theta[j]) / kappa;
            (Theta[j], keys[j]) = (1 / inverseTheta[j], 0);
        }
        return count;
    }

    private Change MostChanged() => space.Columns.Tally((keys, space.Ranks.Rank), static (s, from, to) =>
    {
        var most = default(Change);
        for (int j = from; j < to; j++)
            most = most.Then(new Change(s.keys[j], new Location(s.Rank, j)));
        return most;
    });

    private void Perturb(int column, double[] inverseTheta, double[] ratios)
    {
        double change = 1 / (Theta[column] * inverseTheta[column]);
        inverseTheta[column] *= change;
        ratios[column] *= change;
        if (form.HasUpper(column))
            ratios[form.Width + column] *= change;
    }

    private readonly record struct Change(double Places, Location Column) : ITally<Change>
    {
        public Change Then(in Change next) => next.Places > Places ? next : this;
    }
}
