namespace ParallelLp.Ordering;

/// <summary>
/// The predicted time of a factorisation and its solves, in rough processor cycles. The machines are fixed ones, so
/// that the ranks and threads of a run never change its order.
/// </summary>
/// <param name="Work">The time on one core.</param>
/// <param name="Path">The time on any number of cores: the critical path through the elimination tree.</param>
internal readonly record struct IterationTime(double Work, double Path)
{
    private const int ClusterCores = 16, LaptopCores = 2;

    /// <summary>About a millisecond. Messages and waking threads would take what shortening it saves.</summary>
    private const double LeastPathToShorten = 3e6;

    private const double CyclesPerColumn = 100, FlopsPerCycle = 24;

    /// <summary>Each of about five solves reads an entry of L twice.</summary>
    private const double CyclesPerEntry = 12.5;

    /// <summary>Cores share the rows of a longer column, so only this many of its entries lie on the path.</summary>
    private const int SerialEntries = 192;

    /// <summary>Whether the path is long, and holds any number of cores to a speed-up of less than four.</summary>
    public bool IsBoundByPath => Path >= LeastPathToShorten && 4 * Path > Work;

    /// <summary>The geometric mean of its times on a laptop and on a cluster.</summary>
    public double OnLaptopAndCluster => Math.Sqrt(On(LaptopCores) * On(ClusterCores));

    /// <summary>The work on some columns of L, given their entries and flops in all.</summary>
    public static double WorkOf(double columns, double entries, double flops) =>
        CyclesPerColumn * columns + CyclesPerEntry * entries + flops / FlopsPerCycle;

    public static IterationTime Of(Elimination elimination)
    {
        var (parent, counts) = (elimination.Parent, elimination.ColumnCount);
        var pathBelow = new double[parent.Length];
        double work = 0, longest = 0;
        for (int column = 0; column < parent.Length; column++)
        {
            work += Cycles(counts[column]);
            double path = pathBelow[column] + SerialCycles(counts[column]);
            longest = Math.Max(longest, path);
            if (parent[column] is int above and >= 0)
                pathBelow[above] = Math.Max(pathBelow[above], path);
        }
        return new(work, longest);
    }

    /// <summary>What a column of L with so many entries adds to a path.</summary>
    public static double SerialCycles(int entries) => Cycles(Math.Min(entries, SerialEntries));

    /// <summary>Brent's bound on the time with so many cores.</summary>
    public double On(int cores) => Path + (Work - Path) / cores;

    /// <summary>
    /// Whether it is twice as fast on a cluster, and no slower on a laptop. A smaller gain would not repay the memory
    /// of a larger factor.
    /// </summary>
    public bool Beats(IterationTime other) =>
        2 * On(ClusterCores) <= other.On(ClusterCores) && On(LaptopCores) <= other.On(LaptopCores);

    private static double Cycles(double entries) => WorkOf(1, entries, entries * entries);
}
