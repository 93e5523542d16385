namespace ParallelLp.Core.Verification;

/// <summary>
/// A sum that carries its own rounding error, and so is as exact as one taken in twice the precision.
/// </summary>
internal struct CompensatedSum
{
    private double sum;
    private double error;

    public readonly double Value => sum + error;

    public void Add(double term)
    {
        double next = sum + term;
        double part = next - sum;
        error += sum - (next - part) + (term - part);
        sum = next;
    }
}
