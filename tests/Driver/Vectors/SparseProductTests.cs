using ParallelLp.Core.Threading;
using ParallelLp.Driver.Vectors;
using ParallelLp.Ranks.Communication;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests.Vectors;

public class SparseProductTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5)]
    [InlineData(255)]
    [InlineData(257)]
    [InlineData(3000)]
    public void Columns_of_every_length_give_their_dot_products(int columns)
    {
        const int Rows = 70;
        var random = new Random(columns);
        var byColumn = Enumerable.Range(0, columns)
            .Select(_ => Enumerable.Range(random.Next(5), random.Next(65))
                .ToDictionary(i => i, _ => 1.0 + random.Next(9)))
            .ToList();
        var matrix = DenseLp.FromRows(byColumn, Rows).Transposed;
        double[] vector = [.. Enumerable.Range(0, Rows).Select(_ => (double)random.Next(-9, 10))];
        double[] result = new double[columns], size = new double[columns];

        using var team = new ThreadTeam(3);
        new SparseProduct(matrix, team).Run(vector, new Kept(result, size));

        Assert.Equal(byColumn.Select(column => column.Sum(entry => entry.Value * vector[entry.Key])), result);
        Assert.Equal(byColumn.Select(column => column.Sum(entry => Math.Abs(entry.Value * vector[entry.Key]))), size);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(4096)]
    [InlineData(100_008)]
    public void A_sum_has_the_same_bits_on_any_team(int length)
    {
        var random = new Random(length);
        double[] vector = [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
        double alone = SweepOf(ThreadTeam.Serial, length).Dot(vector, vector);
        Assert.Equal(vector.Sum(entry => entry * entry), alone, 1e-9);
        foreach (int threads in (int[])[2, 3, 7])
        {
            using var team = new ThreadTeam(threads);
            Assert.Equal(alone, SweepOf(team, length).Dot(vector, vector));
        }
    }

    private static Sweep SweepOf(ThreadTeam team, int length) => new(
        Communicator.Alone(), team,
        [.. Enumerable.Range(0, length / 1000 + 1).Select(k => new Segment(Math.Min(length, 1000 * (k + 1)), k))],
        index => index);

    private readonly struct Kept(double[] sums, double[] sizes) : SparseProduct.IOutput
    {
        public static bool NeedsSize => true;

        public void Take(int column, double sum, double size) => (sums[column], sizes[column]) = (sum, size);
    }
}
