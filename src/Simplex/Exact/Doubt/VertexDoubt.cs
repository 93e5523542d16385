using ParallelLp.Core.Models;
using ParallelLp.Simplex.Bases;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Simplex.Exact.Doubt;

internal enum DoubtLevel
{
    None,

    /// <summary>
    /// Some zeros are not exact, in a model whose computed numbers make that likely and mostly harmless.
    /// </summary>
    Slight,
    Serious,
}

/// <summary>
/// Decides whether a basis that is optimal within the tolerances might not be optimal exactly, at a small part of the
/// cost of solving it exactly. Its values and reduced costs must have been refined in double-double arithmetic.
/// <para>
/// One solve on each side, with a random disturbance of the size of rounding, shows how well each number is known
/// (Kenney and Laub). A sign that is clear of that is believed. Any other distance to a bound, or reduced cost, has to
/// be exactly zero, as those of a degenerate vertex are, and <see cref="ModularVertex"/> tests that.
/// </para>
/// </summary>
internal sealed class VertexDoubt(BasicSolution solution)
{
    /// <summary>
    /// The objective is in doubt if it is this many times more sensitive to the rows' numbers than it is large.
    /// </summary>
    public const double IllConditioned = 1e6;

    /// <summary>The disturbance is a thousand times the rounding, since a single sample may fall short.</summary>
    private const double Disturbance = 1e-13;

    /// <summary>Double-double arithmetic can leave this share of a vector's largest entry in place of a zero.</summary>
    private const double Noise = 1e-28;

    private readonly ComputationalForm form = solution.Form;
    private readonly IndexedVector error = new(solution.Form.Rows);
    private ulong random;
    private bool? hasComputed;

    /// <summary>Whether a number has the wrong sign, but is so small that it may be the refinement's noise.</summary>
    private bool seemsViolated;

    /// <summary>Whether nothing could be done about a slight doubt, so that none is looked for.</summary>
    public bool IgnoresSlight { get; init; }

    private bool IsAtMostSlight => !seemsViolated && (hasComputed ??= LastDigits.HasComputed(form.Program));

    /// <summary>
    /// Whether a violation above rounding has survived the refinement. This takes one pass over the variables, and is
    /// all that a solve from a kept factor can afford.
    /// </summary>
    public static bool ShowsViolation(BasicSolution solution)
    {
        foreach (int j in solution.Tableau.Basic)
        {
            if (solution.PrimalInfeasibility(j) > Disturbance * (1 + Math.Abs(solution.Value[j])))
                return true;
        }
        for (int j = 0; j < solution.Status.Length; j++)
        {
            if (solution.DualInfeasibility(j) > Disturbance * (1 + Math.Abs(solution.Cost[j])))
                return true;
        }
        return false;
    }

    /// <param name="program">The exact numbers of the solution's program.</param>
    /// <param name="meter">Counts the work of the test for zeros.</param>
    /// <param name="known">The solution modulo a prime, if that has been computed already.</param>
    public DoubtLevel Measure(ExactProgram program, WorkMeter meter, ModularVertex? known = null)
    {
        double[] dual = solution.ReducedCost[form.Columns..], rowTerms = RowTerms();
        if (IsIllConditioned(dual, rowTerms) || OnBounds(rowTerms) is not { } onBounds || Ties(dual) is not { } ties)
            return DoubtLevel.Serious;
        if (onBounds.Count + ties.Count == 0 || (IgnoresSlight && IsAtMostSlight))
            return DoubtLevel.None;
        var vertex = known ?? new ModularVertex(program, solution.Status, meter);
        return !vertex.IsSingular && vertex.AreOnBounds(onBounds) && vertex.HaveNoReducedCost(ties) ? DoubtLevel.None
            : IsAtMostSlight ? DoubtLevel.Slight
            : DoubtLevel.Serious;
    }

    private bool IsIllConditioned(double[] dual, double[] rowTerms)
    {
        double sensitivity = 0, objective = 0;
        for (int row = 0; row < dual.Length; row++)
            sensitivity += Math.Abs(dual[row]) * rowTerms[row];
        for (int j = 0; j < form.Columns; j++)
            objective += form.Cost[j] * solution.Value[j];
        return !(sensitivity <= IllConditioned * (form.ObjectiveScale + Math.Abs(objective)));
    }

    /// <summary>The basic variables that seem to be on a bound. Null if one is clearly beyond it.</summary>
    private List<(int Variable, bool IsUpper)>? OnBounds(double[] rowTerms)
    {
        Disturb(row => rowTerms[row]);
        solution.Tableau.Factor.Solve(error, SolveFor.Refinement);
        List<(int, bool)> onBounds = [];
        double noise = Noise * DenseVectors.Largest(solution.Value);
        foreach (var (position, j) in solution.Tableau.Basic.Index())
        {
            double value = solution.Value[j], below = value - form.Lower[j], above = form.Upper[j] - value;
            double room = Math.Min(below, above), blur = Math.Abs(error[position]) + Disturbance * Math.Abs(value);
            if (!(room >= -blur - noise))
                return null;
            seemsViolated |= room < -blur;
            if (room <= blur)
                onBounds.Add((j, above < below));
        }
        return onBounds;
    }

    /// <summary>
    /// The nonbasic variables that seem to have no reduced cost. Null if one clearly has the wrong sign.
    /// </summary>
    private List<int>? Ties(double[] dual)
    {
        Disturb(position => ColumnTerms(solution.Tableau.Basic[position], dual));
        solution.Tableau.Factor.SolveTransposed(error, SolveFor.Refinement);
        List<int> ties = [];
        double noise = Noise * DenseVectors.Largest(dual);
        for (int j = 0; j < form.Variables; j++)
        {
            if (solution.Moves[j] == Moves.None)
                continue;
            double blur = Math.Abs(form.Matrix.Dot(j, error.Value)) + Disturbance * ColumnTerms(j, dual);
            double violation = solution.DualInfeasibility(j);
            if (!(violation <= blur + noise))
                return null;
            seemsViolated |= violation > blur;
            if (violation > 0 || Math.Abs(solution.ReducedCost[j]) <= blur)
                ties.Add(j);
        }
        return ties;
    }

    /// <summary>The random shares come from Knuth's linear congruential generator.</summary>
    private void Disturb(Func<int, double> size)
    {
        error.Clear();
        for (int k = 0; k < form.Rows; k++)
        {
            random = random * 6364136223846793005 + 1442695040888963407;
            double share = Math.ScaleB((long)random, -63);
            error.Value[k] = Disturbance * (share + Math.CopySign(1, share)) * size(k);
        }
        error.Reindex();
    }

    private double[] RowTerms()
    {
        var (matrix, terms) = (form.Matrix, new double[form.Rows]);
        for (int j = 0; j < form.Variables; j++)
        {
            for (int k = matrix.Start[j]; k < matrix.Start[j + 1] && solution.Value[j] != 0; k++)
                terms[matrix.Index[k]] += Math.Abs(matrix.Value[k] * solution.Value[j]);
        }
        return terms;
    }

    private double ColumnTerms(int variable, double[] dual)
    {
        var (matrix, terms) = (form.Matrix, Math.Abs(form.Cost[variable]));
        for (int k = matrix.Start[variable]; k < matrix.Start[variable + 1]; k++)
            terms += Math.Abs(matrix.Value[k] * dual[matrix.Index[k]]);
        return terms;
    }
}
