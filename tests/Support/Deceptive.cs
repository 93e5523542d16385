using ParallelLp.Core.Models;

namespace ParallelLp.Tests.Support;

/// <summary>
/// Seeded families of small programs in which a basis that holds to 1e-7, or to 1e-30, is far from the answer. Their
/// numbers are whole or short binary fractions, so <see cref="RationalSimplex"/> gives the answer that their author
/// would expect. None is infeasible by less than a tolerance.
/// </summary>
internal static class Deceptive
{
    private const double Inf = double.PositiveInfinity;

    private static readonly Action<ProgramDraft, Random>[] Writers =
        [Amplifier, Ruin, PatientSaver, Dilution, SlowLeak, Differences, HiddenLever, WildScales];

    public static IEnumerable<string> Families => Writers.Select(writer => writer.Method.Name);

    public static LinearProgram Of(string family, int seed)
    {
        var draft = new ProgramDraft();
        Writers.Single(writer => writer.Method.Name == family)(draft, new Random(seed));
        return draft.ToProgram();
    }

    /// <summary>Each stage may pass on several times the slack of the one before, and the first has none.</summary>
    private static void Amplifier(ProgramDraft lp, Random random)
    {
        int stages = random.Next(15, 45), level = lp.Column(upper: 1);
        lp.Row([(level, 1)], lower: 1);
        for (int stage = 1; stage <= stages; stage++)
        {
            int gain = random.Next(3, 40), next = lp.Column(stage == stages ? 1 : 0, upper: 1), spare = lp.Column();
            lp.Equation([(level, gain), (next, -1), (spare, 1)], gain - 1);
            level = next;
        }
    }

    /// <summary>
    /// The chance that a walk which is pulled to its middle leaves at the top, and not at the bottom.
    /// </summary>
    private static void Ruin(ProgramDraft lp, Random random)
    {
        int half = random.Next(10, 18);
        int[] chance = [.. Enumerable.Range(-half, 2 * half + 1).Select(state => lp.Column(state == 0 ? 1 : 0))];
        lp.Row([(chance[^1], 1)], lower: 1);
        for (int k = 1; k < chance.Length - 1; k++)
        {
            double outwards = Math.ScaleB(1, -4 - Math.Abs(k - half) % 3);
            double up = k == half ? random.Next(1, 8) / 8.0 : k > half ? outwards : 1 - outwards;
            lp.Row([(chance[k], 1), (chance[k + 1], -up), (chance[k - 1], up - 1)], lower: 0);
        }
    }

    /// <summary>Savings grow a little faster than the future is discounted, so the tiniest costs matter most.</summary>
    private static void PatientSaver(ProgramDraft lp, Random random)
    {
        int saved = lp.Column(upper: 1), halvings = random.Next(2, 5), periods = random.Next(20, 40);
        for (int period = 1; period <= periods; period++)
        {
            int spent = lp.Column(-Math.ScaleB(1, -halvings * period)), next = lp.Column();
            lp.Row([(spent, 1), (next, 1), (saved, -(1 << halvings) - random.Next(3) / 4.0)], upper: 0);
            saved = next;
        }
    }

    /// <summary>
    /// A stock is diluted many times and concentrated again, and a dear source competes with what is left.
    /// </summary>
    private static void Dilution(ProgramDraft lp, Random random)
    {
        int steps = random.Next(3, 9), amount = lp.Column(1, upper: random.Next(2, 9));
        double factor = Math.ScaleB(1, random.Next(8, 14));
        for (int step = 0; step < 2 * steps; step++)
        {
            int next = lp.Column();
            lp.Row(step < steps ? [(next, factor), (amount, -1)] : [(next, 1), (amount, -factor)], upper: 0);
            amount = next;
        }
        lp.Row([(amount, 1), (lp.Column(random.Next(2, 50)), 1)], lower: random.Next(1, 12));
    }

    /// <summary>A round trip gains or loses so little that no tolerance sees it.</summary>
    private static void SlowLeak(ProgramDraft lp, Random random)
    {
        int[] trade = [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => lp.Column())];
        double scale = Math.ScaleB(1, random.Next(25, 48));
        for (int k = 1; k < trade.Length; k++)
            lp.Row([(trade[k], 1), (trade[k - 1], -1)], upper: random.Next(3));
        double rate = scale + random.Next(-1, 2);
        lp.Row([(trade[0], scale), (trade[^1], -rate), (lp.Column(-1), 1)], upper: random.Next(1, 9));
    }

    /// <summary>A sequence with no negative differences of a high order is extrapolated as low as it can be.</summary>
    private static void Differences(ProgramDraft lp, Random random)
    {
        int order = random.Next(8, 15), length = order + random.Next(10, 22);
        double[] stencil = [1];
        for (int k = 0; k < order; k++)
            stencil = [.. stencil.Prepend(0).Zip(stencil.Append(0), (left, right) => left - right)];
        int[] term = [.. Enumerable.Range(0, length).Select(k => lp.Column(k == length - 1 ? 1 : 0, -Inf))];
        for (int k = 0; k < order; k++)
            lp.Equation([(term[k], 1)], random.Next(-3, 4));
        for (int k = 0; k + order < length; k++)
            lp.Row(term.Skip(k).Zip(stencil), lower: 0);
    }

    /// <summary>Wilkinson's triangle of ones: each row doubles the room that the earlier ones leave.</summary>
    private static void HiddenLever(ProgramDraft lp, Random random)
    {
        int order = random.Next(14, 24), weight = random.Next(4, 30);
        int[] x = [.. Enumerable.Range(0, order).Select(k => lp.Column(k == order - 1 ? -1 : 0, upper: 1))];
        for (int k = 1; k < order; k++)
            lp.Row([(x[k], 1), .. x.Take(k).Select(earlier => (earlier, -(double)weight))], upper: 0);
        lp.Row([(x[0], 1), (lp.Column(upper: 1), -random.Next(2))], upper: 0);
    }

    /// <summary>An ordinary program with a feasible origin, in units that are up to 2⁸⁰ apart.</summary>
    private static void WildScales(ProgramDraft lp, Random random)
    {
        double Wild(int most) => Math.ScaleB(random.Next(-9, 10), random.Next(-most, most));
        int[] x = [.. Enumerable.Range(0, random.Next(3, 8)).Select(_ => lp.Column(Wild(25)))];
        for (int rows = random.Next(3, 9); rows > 0; rows--)
        {
            var terms = x.Where(_ => random.Next(3) > 0).Select(column => (column, Wild(40))).ToArray();
            lp.Row(terms, upper: Math.Abs(Wild(20)));
        }
    }
}
