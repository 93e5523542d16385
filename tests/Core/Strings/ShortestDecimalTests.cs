using System.Globalization;
using System.Text;
using ParallelLp.Core.Strings;

namespace ParallelLp.Tests.Strings;

public sealed class ShortestDecimalTests
{
    [Fact]
    public void Numbers_are_written_as_the_runtime_writes_them()
    {
        var random = new Random(1);
        double[] edges =
            [0, -0.0, 0.5, 1e-4, 1e-5, 1e10, 1e15, 9999999999.5, 0.99999999996, double.Epsilon, 5e-324, 1e23];
        foreach (double edge in edges.Concat([int.MinValue, int.MaxValue + 2.0, double.MaxValue, double.NaN]))
            Check(edge);
        for (int k = 0; k < 30_000; k++)
        {
            Check(BitConverter.Int64BitsToDouble(random.NextInt64()));
            Check(Math.ScaleB(random.NextDouble() - 0.5, random.Next(-360, 60)));
            long digits = random.NextInt64((long)Math.Pow(10, random.Next(1, 18)));
            double round = double.Parse($"{digits}e{random.Next(-30, 8)}", CultureInfo.InvariantCulture);
            Array.ForEach([round, -Math.BitIncrement(round), Math.BitDecrement(round)], Check);
        }
    }

    private static void Check(double number)
    {
        Span<byte> room = stackalloc byte[ShortestDecimal.Longest];
        string shortest = Encoding.ASCII.GetString(room[..ShortestDecimal.Write(number, room)]);
        string rounded = Encoding.ASCII.GetString(room[..ShortestDecimal.WriteTenDigits(number, room)]);
        Assert.Equal(number.ToString("R", CultureInfo.InvariantCulture), shortest);
        Assert.Equal(number.ToString("g10", CultureInfo.InvariantCulture), rounded);
    }
}
