namespace ParallelLp.Tests.Support;

/// <summary>A column's value or a row's activity, with bounds and a multiplier that are complementary to it.</summary>
internal readonly record struct PlantedVariable(double Value, double Lower, double Upper, double Multiplier)
{
    private const double Inf = double.PositiveInfinity;

    public static PlantedVariable Fixed(Random random, double value) => new(value, value, value, random.Next(-4, 5));

    public static PlantedVariable Free(double value) => new(value, -Inf, Inf, 0);

    /// <summary>On a bound or between bounds. Some that are on a bound are degenerate: their multiplier is 0.</summary>
    public static PlantedVariable Bounded(Random random, double value)
    {
        double below = value - random.Next(1, 6), above = value + random.Next(1, 6), price = random.Next(5);
        return random.Next(12) switch
        {
            < 3 => new(value, value, Inf, price),
            3 => new(value, value, above, price),
            4 => new(value, -Inf, value, -price),
            5 => new(value, below, value, -price),
            < 9 => new(value, below, Inf, 0),
            9 => new(value, -Inf, above, 0),
            _ => new(value, below, above, 0),
        };
    }
}
