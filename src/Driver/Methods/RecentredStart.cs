using ParallelLp.Ranks.Communication;

namespace ParallelLp.Driver.Methods;

/// <summary>
/// A starting point made from the solution of a nearby problem. That lies on the boundary, where no step has room. So
/// each pair v, z is moved inside until v·z = μ, with v/σ − σ·z kept as it was: the one that was large stays, the one
/// that was zero becomes small, and two zeros both grow. Here σ² is the usual ratio of a value to a multiplier.
/// <para>
/// The run then has only the way down from μ to go. That μ is the mean of what the old solution's errors are worth in
/// the objective: the complementarity, and each residual times its multiplier. A large change so starts far inside.
/// </para>
/// </summary>
internal static class RecentredStart
{
    /// <summary>The point holds the earlier x and y, and gets its v and z.</summary>
    public static void Place(MethodState state)
    {
        var (form, point, residuals) = (state.Form, state.Point, state.Residuals);
        PlaceOnBoundary(state);
        residuals.Measure(point);
        var (worth, values, multipliers) = Measure(state);
        long pairs = Math.Max(form.Whole.FiniteBounds, 1);
        double mu = Math.Max(residuals.Mu + worth / pairs, state.Tolerance * residuals.ObjectiveUnit / pairs);
        double sigma = Math.Sqrt((1 + values) / (1 + multipliers));
        for (int slot = 0; slot < form.Bound.Length; slot++)
        {
            if (!form.IsActive(slot) || point.V[slot] * point.Z[slot] >= mu)
                continue;
            double lead = point.V[slot] / sigma - sigma * point.Z[slot];
            double larger = (Math.Abs(lead) + Math.Sqrt(lead * lead + 4 * mu)) / 2;
            point.V[slot] = sigma * (lead > 0 ? larger : mu / larger);
            point.Z[slot] = mu / point.V[slot];
        }
    }

    /// <summary>Moves x inside its bounds, and gives each reduced cost to the bound that it presses on.</summary>
    private static void PlaceOnBoundary(MethodState state)
    {
        var (form, point, reducedCost) = (state.Form, state.Point, state.Space.ColumnVector());
        state.Space.TransposeTimes.Add(form.Cost, -1, point.Y, reducedCost);
        for (int j = 0, upper = form.Width; j < form.Width; j++, upper++)
        {
            if (!form.HasLower(j))
                continue;
            point.X[j] = Math.Clamp(point.X[j], form.Bound[j], form.HasUpper(j) ? form.Bound[upper] : double.MaxValue);
            (point.V[j], point.Z[j]) = (point.X[j] - form.Bound[j], Math.Max(reducedCost[j], 0));
            if (form.HasUpper(j))
                (point.V[upper], point.Z[upper]) = (form.Bound[upper] - point.X[j], Math.Max(-reducedCost[j], 0));
        }
    }

    private static Sums Measure(MethodState state) => state.Space.RowsAndColumns.Tally(
        state,
        static (s, from, to) =>
        {
            double worth = 0;
            for (int i = from; i < to; i++)
                worth += Math.Abs(s.Point.Y[i] * s.Residuals.Primal[i]);
            return new Sums(worth, 0, 0);
        },
        static (s, from, to) =>
        {
            var sums = default(Sums);
            for (int j = from; j < to; j++)
            {
                double x = Math.Abs(s.Point.X[j]);
                double z = s.Point.Z[j] + (s.Form.HasUpper(j) ? s.Point.Z[s.Form.Width + j] : 0);
                sums = sums.Then(new Sums(x * Math.Abs(s.Residuals.Dual[j]), x, z));
            }
            return sums;
        });

    private readonly record struct Sums(double Worth, double Values, double Multipliers) : ITally<Sums>
    {
        public Sums Then(in Sums next) => new(Worth + next.Worth, Values + next.Values, Multipliers + next.Multipliers);
    }
}
