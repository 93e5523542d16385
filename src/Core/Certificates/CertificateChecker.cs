using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Certificates;

/// <summary>
/// Checks a certificate against a program in whole numbers, with no tolerance. It knows nothing of bases, and uses none
/// of the solver's code, so that a fault in the solver cannot hide itself.
/// </summary>
/// <param name="program">The program, with the objective as its author wrote it.</param>
/// <param name="sense">1 if that is minimised, and −1 if it is maximised.</param>
/// <param name="nameOf">How a message speaks of a variable.</param>
/// <param name="token">Ends the check.</param>
internal sealed class CertificateChecker(
    ExactProgram program, int sense, Func<int, string> nameOf, CancellationToken token = default)
{
    /// <summary>A certificate is refused if its fractions have no common denominator as short as this.</summary>
    public long MostBits { get; init; } = long.MaxValue;

    private IEnumerable<int> Variables => Enumerable.Range(0, program.Variables);

    /// <summary>Why the certificate proves nothing, or null if it proves its status.</summary>
    public string? Objection(ExactCertificate certificate, ThreadTeam team)
    {
        var (status, objective, value, dual, ray) = certificate;
        try
        {
            return status switch
            {
                ExactCertificate.Optimal => ToOptimum(
                    objective ?? throw new InvalidDataException("it has no objective"),
                    Sized(value, "value", program.Columns),
                    Sized(dual, "dual", program.Rows),
                    team),
                ExactCertificate.Unbounded => ToPoint(Positions(Sized(value, "value", program.Columns)))
                    ?? ToDirection(Sized(ray, "ray", program.Columns)),
                ExactCertificate.Infeasible =>
                    HasCrossedBounds() ? null : ToMultipliers(Sized(ray, "ray", program.Rows)),
                _ => $"its status is {Quoted.Of(status)}, and not optimal, infeasible or unbounded",
            };
        }
        catch (InvalidDataException misfit)
        {
            return misfit.Message;
        }
    }

    private static Quotient[] Sized(Quotient[]? vector, string name, int length) => vector?.Length == length
        ? vector
        : throw new InvalidDataException($"its {name} has {vector?.Length ?? 0} entries, and the model needs {length}");

    private CommonDenominators NewSums() => new(MostBits, token);

    /// <summary>
    /// The duals bound the objective by a feasible point's exactly when each variable with a reduced cost is at the
    /// bound that this presses on.
    /// </summary>
    private string? ToOptimum(Quotient objective, Quotient[] value, Quotient[] dual, ThreadTeam team)
    {
        (int OverLower, int OverUpper)[] positions = [];
        int[] pressures = [];
        bool objectiveHolds = false;
        Action[] parts =
        [
            () => positions = Positions(value),
            () => pressures = [.. ReducedCosts(NewSums(), dual, program.Cost)
                .Select(cost => sense * cost.Numerator.Sign)],
            () => objectiveHolds = IsObjective(objective, value),
        ];
        team.For(parts.Length, (part, _) => parts[part]());
        if (ToPoint(positions) is { } objection)
            return objection;
        foreach (int variable in Variables)
        {
            var (overLower, overUpper) = positions[variable];
            if (pressures[variable] != 0 && (pressures[variable] > 0 ? overLower : overUpper) != 0)
                return $"{nameOf(variable)} is not at the bound that the duals press it on";
        }
        return objectiveHolds ? null : "its objective is not that of its point";
    }

    private string? ToPoint((int OverLower, int OverUpper)[] positions) =>
        Array.FindIndex(positions, each => each.OverLower < 0 || each.OverUpper > 0) is >= 0 and int variable
            ? $"{nameOf(variable)} is outside its bounds"
            : null;

    private string? ToDirection(Quotient[] ray)
    {
        var sums = NewSums();
        var steps = sums.Enter(ray);
        foreach (var (variable, step) in WithActivities(sums, steps).Index())
        {
            if (step.Numerator.Sign != 0 && Bound(variable, step.Numerator.Sign) is not null)
                return $"a bound of {nameOf(variable)} stops the ray";
        }
        var gain = sums.Sum(steps.Select((step, column) => (program.Cost(column), step)));
        return sense * gain.Numerator.Sign < 0 ? null : "the objective does not improve along the ray";
    }

    /// <summary>With no costs, any point has the objective 0. So there is none if the duals bound it by more.</summary>
    private string? ToMultipliers(Quotient[] ray)
    {
        var sums = NewSums();
        List<(Numeral, CommonDenominators.Term)> terms = [];
        foreach (var (variable, price) in ReducedCosts(sums, ray, _ => default).Index())
        {
            if (price.Numerator.IsZero)
                continue;
            if (Bound(variable, -price.Numerator.Sign) is not { } bound)
                return $"the ray needs a bound that {nameOf(variable)} does not have";
            terms.Add((bound, price));
        }
        return sums.Sum(terms).Numerator.Sign > 0 ? null : "the rows that the ray combines can be met";
    }

    private bool IsObjective(Quotient objective, Quotient[] value)
    {
        var sums = NewSums();
        var terms = sums.Enter(value).Select((entry, column) => (program.Cost(column), entry))
            .Append((program.Constant, CommonDenominators.One)).Append((-Numeral.One, sums.Enter([objective])[0]));
        return sums.Sum(terms).Numerator.IsZero;
    }

    private bool HasCrossedBounds() => Variables.Any(variable => (Bound(variable, 1) - Bound(variable, -1))?.Sign < 0);

    private Numeral? Bound(int variable, int side) => side > 0
        ? double.IsFinite(program.RoundedUpper(variable)) ? program.Upper(variable) : null
        : double.IsFinite(program.RoundedLower(variable)) ? program.Lower(variable) : null;

    /// <summary>The signs of each variable's value less its lower bound, and less its upper one.</summary>
    private (int OverLower, int OverUpper)[] Positions(Quotient[] value)
    {
        var sums = NewSums();
        int Over(CommonDenominators.Term term, int variable, int side) =>
            Bound(variable, side) is { } bound ? sums.Compare(term, bound) : -side;
        return [.. WithActivities(sums, sums.Enter(value)).Select((term, j) => (Over(term, j, -1), Over(term, j, 1)))];
    }

    /// <summary>x, and then A·x.</summary>
    private IEnumerable<CommonDenominators.Term> WithActivities(CommonDenominators sums, CommonDenominators.Term[] x)
    {
        var matrix = program.Rounded.Matrix;
        var rows = new List<(Numeral, CommonDenominators.Term)>?[program.Rows];
        for (int column = 0; column < x.Length; column++)
        {
            for (int k = matrix.Start[column]; k < matrix.Start[column + 1] && !x[column].Numerator.IsZero; k++)
                (rows[matrix.Index[k]] ??= []).Add((program.Entry(k), x[column]));
        }
        return x.Concat(rows.Select(row => row is null ? default : sums.Sum(row)));
    }

    /// <summary>c − Aᵀ·y, and then y.</summary>
    private IEnumerable<CommonDenominators.Term> ReducedCosts(
        CommonDenominators sums, Quotient[] dual, Func<int, Numeral> cost)
    {
        var (matrix, y) = (program.Rounded.Matrix, sums.Enter(dual));
        List<(Numeral, CommonDenominators.Term)> terms = [];
        for (int column = 0; column < program.Columns; column++, terms.Clear())
        {
            terms.Add((cost(column), CommonDenominators.One));
            for (int k = matrix.Start[column]; k < matrix.Start[column + 1]; k++)
            {
                if (!y[matrix.Index[k]].Numerator.IsZero)
                    terms.Add((-program.Entry(k), y[matrix.Index[k]]));
            }
            yield return sums.Sum(terms);
        }
        foreach (var entry in y)
            yield return entry;
    }
}
