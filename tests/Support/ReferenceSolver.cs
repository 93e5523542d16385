using ParallelLp.Core.Models;
using ParallelLp.Core.Verification;

namespace ParallelLp.Tests.Support;

/// <summary>
/// A plain dense path-following method for small programs, which shares nothing with the solver under test. Its
/// variables v are the columns and then the row activities, tied by [A −I]·v = 0.
/// </summary>
internal sealed class ReferenceSolver
{
    private const int MostIterations = 120;
    private const double Target = 1e-10;
    private const double Regularization = 1e-11;
    private const double Centring = 0.2;
    private const double StepShare = 0.95;

    private readonly LinearProgram program;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] point;
    private readonly Barrier[] barriers;

    private ReferenceSolver(LinearProgram program)
    {
        this.program = program;
        lower = [.. program.Lower, .. program.RowLower];
        upper = [.. program.Upper, .. program.RowUpper];
        point = new double[lower.Length + program.Rows];
        var unfixed = Enumerable.Range(0, lower.Length).Where(k => lower[k] < upper[k]).ToList();
        barriers =
        [
            .. unfixed.Where(k => double.IsFinite(lower[k])).Select(k => new Barrier(k, 1, lower[k])),
            .. unfixed.Where(k => double.IsFinite(upper[k])).Select(k => new Barrier(k, -1, upper[k])),
        ];
    }

    /// <summary>The best point seen. Like the solver's it is interior, with values clipped to their bounds.</summary>
    public static Point Solve(LinearProgram program)
    {
        var solver = new ReferenceSolver(program);
        var (best, leastError) = (solver.Current(), double.PositiveInfinity);
        for (int iteration = 0; iteration < MostIterations && leastError > Target; iteration++)
        {
            solver.Step();
            var current = solver.Current();
            if (Optimality.Measure(program, current).Worst is var error && error < leastError)
                (best, leastError) = (current, error);
        }
        return best;
    }

    private Point Current() => new(
        [.. point[..program.Columns].Select((value, j) => Math.Clamp(value, lower[j], upper[j]))],
        point[lower.Length..]);

    private void Step()
    {
        double target = Centring * barriers.Select(b => b.Slack * b.Price).DefaultIfEmpty().Average();
        var direction = SolveAugmented(NewtonSystem(target));
        var moves = Array.ConvertAll(barriers, b => b.Move(point[b.Variable], direction[b.Variable], target));
        double shrink = barriers.Zip(moves, (b, move) => Math.Max(-move.Slack / b.Slack, -move.Price / b.Price))
            .Append(StepShare).Max();
        double step = StepShare / shrink;
        for (int k = 0; k < point.Length; k++)
            point[k] += step * direction[k];
        foreach (var (barrier, move) in barriers.Zip(moves))
            (barrier.Slack, barrier.Price) = (barrier.Slack + step * move.Slack, barrier.Price + step * move.Price);
    }

    /// <summary>The equations for the change of (v, y), with the right-hand side as a last column.</summary>
    private double[][] NewtonSystem(double target)
    {
        int order = point.Length;
        var system = Array.ConvertAll(point, _ => new double[order + 1]);
        void Couple(int row, int variable, double entry)
        {
            int dual = lower.Length + row;
            (system[variable][dual], system[dual][variable]) = (-entry, entry);
            system[variable][order] += entry * point[dual];
            system[dual][order] -= entry * point[variable];
        }

        for (int k = 0; k < order; k++)
            (system[k][k], system[k][order]) = (Regularization, k < program.Columns ? -program.Cost[k] : 0);
        for (int j = 0; j < program.Columns; j++)
        {
            for (int k = program.Matrix.Start[j]; k < program.Matrix.Start[j + 1]; k++)
                Couple(program.Matrix.Index[k], j, program.Matrix.Value[k]);
        }
        for (int i = 0; i < program.Rows; i++)
            Couple(i, program.Columns + i, -1);
        foreach (var b in barriers)
        {
            system[b.Variable][b.Variable] += b.Price / b.Slack;
            system[b.Variable][order] += b.Sign * (b.Price + b.Move(point[b.Variable], 0, target).Price);
        }
        foreach (int k in Enumerable.Range(0, lower.Length).Where(k => lower[k] == upper[k]))
        {
            Array.Clear(system[k]);
            (system[k][k], system[k][order]) = (1, lower[k] - point[k]);
        }
        return system;
    }

    private static double[] SolveAugmented(double[][] rows)
    {
        for (int k = 0; k < rows.Length; k++)
        {
            int best = Enumerable.Range(k, rows.Length - k).MaxBy(i => Math.Abs(rows[i][k]));
            (rows[k], rows[best]) = (rows[best], rows[k]);
            for (int i = k + 1; i < rows.Length; i++)
            {
                double factor = rows[i][k] / rows[k][k];
                for (int j = k; j <= rows.Length && factor != 0; j++)
                    rows[i][j] -= factor * rows[k][j];
            }
        }
        var solution = new double[rows.Length];
        for (int k = rows.Length - 1; k >= 0; k--)
        {
            double rest = rows[k][^1];
            for (int j = k + 1; j < rows.Length; j++)
                rest -= rows[k][j] * solution[j];
            solution[k] = rest / rows[k][k];
        }
        return solution;
    }

    /// <summary>The bound sign·(v − bound) = slack ≥ 0, and its multiplier.</summary>
    private sealed class Barrier(int variable, int sign, double bound)
    {
        public int Variable => variable;

        public int Sign => sign;

        public double Slack { get; set; } = 100;

        public double Price { get; set; } = 100;

        public (double Slack, double Price) Move(double value, double change, double target)
        {
            double slackMove = sign * (value + change - bound) - Slack;
            return (slackMove, (target - Price * slackMove) / Slack - Price);
        }
    }
}
