using ParallelLp.Core.Exact;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Systems;

/// <summary>
/// A point in fractions, at which forms are compared with a model's numbers. A comparison is first made in doubles, and
/// repeated exactly only where their rounding could matter.
/// </summary>
internal sealed class ExactPoint
{
    /// <summary>The relative error of an estimate that is of ordinary size.</summary>
    public const double EstimateError = 1e-8;

    /// <summary>Products of numbers between this and its reciprocal neither overflow nor underflow.</summary>
    private const double Largest = 1e140;

    /// <summary>More than the share of a sum's magnitudes that each term's rounding adds to its error.</summary>
    private const double RoundingPerTerm = 4e-16;

    private readonly LinearForms forms;
    private readonly WorkMeter meter;
    private readonly QuotientSum sum;
    private readonly double[] estimates;

    public ExactPoint(LinearForms forms, Quotient[] entries, WorkMeter meter)
    {
        (this.forms, Entries, this.meter, sum) = (forms, entries, meter, new QuotientSum(meter));
        estimates = Array.ConvertAll(entries, Estimate);
    }

    public Quotient[] Entries { get; }

    /// <summary>Whether an estimate is within <see cref="EstimateError"/>. Any other has only the right sign.</summary>
    public static bool IsOrdinary(double estimate) => Math.Abs(estimate) is 0 or (> 1 / Largest and < Largest);

    /// <summary>A variable's form, less a number.</summary>
    public Quotient Excess(int variable, Numeral subtracted = default)
    {
        sum.Add(forms, variable, Entries);
        sum.Add(-subtracted);
        return sum.Take();
    }

    /// <summary>An estimate of a variable's form. It has the right sign, and is zero only if that is.</summary>
    public double Estimate(int variable) => EstimateExcess(variable, 0, static _ => default);

    /// <summary>The same less a number, which is given as its nearest double and as a way to get it exactly.</summary>
    public double EstimateExcess(int variable, double rounded, Func<int, Numeral> exact)
    {
        if (double.IsInfinity(rounded))
            return -rounded;
        var form = forms[variable];
        var (excess, size, isOrdinary) = (-rounded, Math.Abs(rounded), IsOrdinary(rounded));
        foreach (var term in form)
        {
            if (estimates[term.Unknown] is not 0 and var entry)
            {
                (excess, size) = (excess + term.Rounded * entry, size + Math.Abs(term.Rounded * entry));
                isOrdinary &= IsOrdinary(term.Rounded) && IsOrdinary(entry);
            }
        }
        meter.Add(10 + 2L * form.Length);
        return isOrdinary && EstimateError * Math.Abs(excess) >= RoundingPerTerm * (form.Length + 1) * size
            ? excess
            : Estimate(Excess(variable, exact(variable)));
    }

    private double Estimate(Quotient value)
    {
        if (value.Sign == 0)
            return 0;
        meter.Add(3 * QuotientSum.ProductWork(value.Denominator, 1));
        return value.Sign * Math.Clamp(Math.Abs(value.ToDouble()), double.Epsilon, double.MaxValue);
    }
}
