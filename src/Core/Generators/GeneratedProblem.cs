namespace ParallelLp.Core.Generators;

/// <summary>Receives a column, whose lower bound is 0.</summary>
internal delegate void ColumnSink(double cost, double upper, params ReadOnlySpan<(long Row, double Value)> entries);

/// <summary>
/// A minimisation that is computed as it is written, and never stored. Each random number is a hash of the seed and of
/// the place where it is used, so rows and columns agree without remembering anything. All data are whole numbers.
/// </summary>
internal abstract class GeneratedProblem(ulong seed)
{
    public abstract long Rows { get; }

    /// <summary>The type of a row (E, L or G) and its side.</summary>
    public abstract (char Type, double Side) Row(long row);

    public abstract void Columns(ColumnSink add);

    /// <summary>A whole number from <paramref name="least"/> to <paramref name="most"/>.</summary>
    protected int Draw(Quantity quantity, long place, int least, int most)
    {
        ulong bits = Mix(Mix(Mix(seed) + (ulong)quantity) + (ulong)place);
        return least + (int)Math.BigMul(bits, (ulong)(most - least + 1), out _);
    }

    /// <summary>The output function of SplitMix64.</summary>
    private static ulong Mix(ulong bits)
    {
        bits += 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }

    /// <summary>Keeps the random numbers of different purposes apart.</summary>
    protected enum Quantity
    {
        Cost,
        Flow,
        Capacity,
        Demand,
        Usage,
        Choice,
    }
}
