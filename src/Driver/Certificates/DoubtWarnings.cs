using static System.FormattableString;

namespace ParallelLp.Driver.Certificates;

/// <summary>Tells a modeller what exact arithmetic has found that the answer does not show, and what to do.</summary>
internal sealed class DoubtWarnings(Model model)
{
    public const string OfLostProof =
        "this answer was proved in exact arithmetic, and rounding it to doubles loses the proof, so plp verify may "
        + "refuse the result. Rescale the model, or use --certificate to get the fractions";

    public const string OfUnsettledDoubt =
        "this answer holds to the tolerances, but the model is so sensitive that the true one may differ, and a limit "
        + "ended the check in exact arithmetic. Solve it without that limit, or with --exact";

    /// <param name="weights">A multiplier for each row, which is zero unless the row takes part.</param>
    /// <param name="miss">The most by which the answer misses a row.</param>
    public string OfNearMiss(double[] weights, double miss) =>
        $"taken exactly, the model is infeasible: {Rows(weights)} cannot be met within the columns' bounds. "
        + $"The answer misses by {(miss > 0 ? Invariant($"{miss:0.#e0} at most") : "less than doubles show")}"
        + ", which is taken for rounding in the data. Give those numbers more digits, or the rows some slack";

    /// <summary>For a model whose widened rows have an optimum that is none of the model itself.</summary>
    public string OfSlightConflict(double[] weights, double miss) =>
        Invariant($"the model is infeasible by very little: {Rows(weights)} can be met to {miss:0.#e0}. ")
        + "But even so little moves the objective by more than the tolerance, so no optimum is given. Give those "
        + "numbers more digits, or the rows some slack";

    /// <param name="status">The exact status.</param>
    /// <param name="optimum">The exact optimum of the minimisation, if there is one.</param>
    public string OfLastBits(SolveStatus status, double? optimum)
    {
        double? objective = model.Sense == ObjectiveSense.Maximize ? 0 - optimum : optimum;
        string exact = status == SolveStatus.Unbounded
            ? "make it unbounded"
            : Invariant($"give the optimum {objective:g12}");
        return $"taken exactly, the model's doubles {exact}. The last bits of computed numbers explain the difference, "
            + "as when one row is a rounded multiple of another, so the answer within the tolerances is given. Remove "
            + "such rows, or use --exact if every digit is meant";
    }

    public string OfDecisiveRows(double[] weights) =>
        $"the objective hangs on the seventh or a later digit of {Rows(weights)}. If some of these rows are meant to "
        + "say the same thing, keep only one; otherwise check that their numbers are known so well";

    private string Rows(double[] weights) => (weights.Count(weight => weight != 0) > 1 ? "rows " : "row ")
        + Explanations.Heaviest(model.RowNames, Array.ConvertAll(weights, Math.Abs));
}
