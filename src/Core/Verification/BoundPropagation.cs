using ParallelLp.Core.Models;

namespace ParallelLp.Core.Verification;

/// <summary>Bounds that every feasible point keeps, because a row and the other columns' bounds imply them.</summary>
internal sealed class BoundPropagation
{
    /// <summary>The passes over the matrix that the search may cost.</summary>
    private const int MostPasses = 50;

    /// <summary>A bound moves only if that takes this share off its column's range, or makes it finite.</summary>
    private const double LeastGain = 0.05;

    private readonly LinearProgram program;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly Queue<int> due;
    private readonly bool[] isDue;

    private BoundPropagation(LinearProgram program)
    {
        (this.program, lower, upper) = (program, [.. program.Lower], [.. program.Upper]);
        (due, isDue) = (new Queue<int>(Enumerable.Range(0, program.Rows)), new bool[program.Rows]);
        Array.Fill(isDue, true);
    }

    public static (double[] Lower, double[] Upper) Of(LinearProgram program)
    {
        var search = new BoundPropagation(program);
        long workLeft = MostPasses * (long)program.Matrix.Nonzeros;
        while (workLeft > 0 && search.due.TryDequeue(out int row))
        {
            search.isDue[row] = false;
            search.Narrow(row, 1, program.RowUpper[row]);
            search.Narrow(row, -1, -program.RowLower[row]);
            workLeft -= program.Matrix.Transposed.Count(row);
        }
        return (search.lower, search.upper);
    }

    /// <summary>Narrows the bounds by sign·row·x ≤ limit. A term is at most the limit less the others' least.</summary>
    private void Narrow(int row, double sign, double limit)
    {
        var columns = program.Matrix.Transposed.Indices(row);
        var entries = program.Matrix.Transposed.Values(row);
        var (room, endlessTerms) = (new DoubleDouble(limit), 0);
        for (int k = 0; k < columns.Length && double.IsFinite(limit); k++)
        {
            double entry = sign * entries[k], bound = entry > 0 ? lower[columns[k]] : upper[columns[k]];
            if (double.IsFinite(bound))
                room.AddProduct(-entry, bound);
            else
                endlessTerms++;
        }
        for (int k = 0; k < columns.Length && double.IsFinite(limit) && endlessTerms <= 1; k++)
        {
            double entry = sign * entries[k], bound = entry > 0 ? lower[columns[k]] : upper[columns[k]];
            if (entry != 0 && double.IsFinite(bound) == (endlessTerms == 0))
                Move(columns[k], entry > 0, (endlessTerms == 0 ? bound : 0) + room.Value / entry);
        }
    }

    private void Move(int column, bool isUpper, double bound)
    {
        double range = upper[column] - lower[column], old = isUpper ? upper[column] : lower[column];
        double gain = isUpper ? old - bound : bound - old;
        if (!double.IsFinite(bound) || !(double.IsInfinity(old) || (gain > LeastGain * range && range > 0)))
            return;
        (isUpper ? upper : lower)[column] = isUpper ? Math.Max(bound, lower[column]) : Math.Min(bound, upper[column]);
        foreach (int row in program.Matrix.Indices(column))
        {
            if (!isDue[row])
                due.Enqueue(row);
            isDue[row] = true;
        }
    }
}
