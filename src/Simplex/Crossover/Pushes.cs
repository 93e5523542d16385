using ParallelLp.Core.Sparse;
using ParallelLp.Simplex.Bases;

namespace ParallelLp.Simplex.Crossover;

/// <summary>The loop that the primal and the dual pushes share.</summary>
internal static class Pushes
{
    /// <summary>A push ignores tableau entries up to this size, since a pivot on one would spoil the basis.</summary>
    public const double LeastPivot = 1e-6;

    /// <summary>How far a push may take another variable past its bound, or its reduced cost past zero.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>
    /// The mean cost of the pushes shows early that a budget will not suffice. The first can be the dearest, so it is
    /// believed only after this many of them, and after this share of the budget.
    /// </summary>
    private const double Sample = 200, SampleShare = 0.05;

    /// <summary>
    /// A push may put its column or row into the factor, where all later solves meet it. So the short ones go first.
    /// </summary>
    public static List<int> SparsestFirst(IEnumerable<int> variables, Func<int, int> entries)
    {
        int[] unsorted = [.. variables], lengths = Array.ConvertAll(unsorted, variable => entries(variable));
        return [.. new Buckets(lengths, lengths.DefaultIfEmpty().Max() + 1).Arrange<int>(unsorted)];
    }

    /// <summary>
    /// Pushes each variable in turn. A push returns false if its pivot was inexact, and is tried once more on a new
    /// factor. If it fails again, the variable is left for the simplex method.
    /// </summary>
    /// <param name="solution">Its basis must be factored.</param>
    /// <param name="variables">Those that are due.</param>
    /// <param name="tryPush">Takes one push.</param>
    /// <param name="pauses">
    /// Hears the number of pushes that are left and the mean work of those taken. If it says so, this returns false.
    /// </param>
    public static bool Run(
        BasicSolution solution, List<int> variables, Func<int, bool> tryPush, Func<int, double, bool>? pauses = null)
    {
        var (meter, tableau) = (solution.Meter, solution.Tableau);
        long before = meter.Spent;
        double sampleWork = meter.Budget < long.MaxValue ? SampleShare * meter.Budget : 0;
        for (int done = 0; done < variables.Count; done++)
        {
            long spent = meter.Spent - before;
            if (done >= Sample && pauses?.Invoke(variables.Count - done, (double)spent / done) == true)
                return false;
            meter.Check(done < Sample || spent < sampleWork ? 0 : 0.5 * spent / done * (variables.Count - done));
            if (tableau.IsDueForRefactor)
                solution.Refactor();
            if (!tryPush(variables[done]) && !tableau.IsFresh)
            {
                solution.Refactor();
                tryPush(variables[done]);
            }
        }
        return true;
    }
}
