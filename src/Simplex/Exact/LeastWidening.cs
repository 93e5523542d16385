using ParallelLp.Core.Exact;
using ParallelLp.Core.Models;

namespace ParallelLp.Simplex.Exact;

/// <summary>
/// Solves a program that is infeasible by very little, with the sides of the rows that conflict moved apart. Each
/// certificate names more such rows, and shows by how much at least one of them must be missed. All are widened by one
/// amount, which is within a factor of two of the least that will do.
/// </summary>
/// <param name="form">The program as it is.</param>
/// <param name="limit">The most by which a row may be missed.</param>
internal sealed class LeastWidening(ExactForm form, double limit)
{
    /// <summary>An amount that is known in doubles is raised by this factor, to be sure that it suffices.</summary>
    private const double Margin = 1 + 1e-6;

    /// <summary>Each row that has been widened, with its share in the certificate that named it.</summary>
    private readonly Dictionary<int, double> shares = [];

    /// <summary>How much each row matters. It is zero for a row that has not been widened.</summary>
    public double[] Weights => [.. Enumerable.Range(0, form.Program.Rows).Select(row => shares.GetValueOrDefault(row))];

    public double Width { get; private set; }

    /// <summary>
    /// If the result is still infeasible, its certificate shows that a row is missed by about the limit or more.
    /// </summary>
    public ExactResult Solve(ExactResult.Infeasible proof)
    {
        while (proof.Multipliers.Length > 0)
        {
            // The shortfall that the rows' widths have not yet made up is spread over all the certificate's rows.
            long exponent = proof.Multipliers.Where(y => y.Sign != 0).Max(y => y.Exponent);
            double[] weights = Array.ConvertAll(proof.Multipliers, y => Math.Abs(y.Shifted((int)-exponent).ToDouble()));
            double total = weights.Sum(), shortfall = proof.Shortfall.Shifted((int)-exponent).ToDouble();
            double needed = Margin * (shortfall + Width * shares.Keys.Sum(row => weights[row])) / total;
            if (!(needed <= limit))
                break;
            int before = shares.Count;
            foreach (var (row, multiplier) in proof.Multipliers.Index())
            {
                if (multiplier.Sign != 0)
                    shares.TryAdd(row, Math.Max(weights[row] / total, double.Epsilon));
            }
            if (needed > Width || shares.Count == before)
                Width = Math.Clamp(Math.Max(needed, 2 * Width), double.Epsilon, limit);

            var (status, columns) = (proof.Status, form.Program.Columns);
            var start = new Basis(status[..columns], status[columns..]);
            var result = new ExactSolver(form with { Program = Widened() }).Solve(start, isNearlyOptimal: true);
            if (result is not ExactResult.Infeasible next)
                return result;
            proof = next;
        }
        return proof;
    }

    private ExactProgram Widened()
    {
        var (program, width, rows) = (form.Program, Numeral.OfDouble(Width), shares.Keys.ToHashSet());
        Numeral By(int variable) => rows.Contains(variable - program.Columns) ? width : default;
        Numeral Lower(int variable) => program.Lower(variable) - By(variable);
        Numeral Upper(int variable) => program.Upper(variable) + By(variable);
        double[] Rounded(double[] sides, Func<int, Numeral> exact) =>
        [
            .. sides.Select((side, row) =>
                double.IsFinite(side) && rows.Contains(row) ? ExactProgram.Round(exact(program.Columns + row)) : side),
        ];

        var rounded = program.Rounded with
        {
            RowLower = Rounded(program.Rounded.RowLower, Lower),
            RowUpper = Rounded(program.Rounded.RowUpper, Upper),
        };
        return program with { Rounded = rounded, Lower = Lower, Upper = Upper };
    }
}
