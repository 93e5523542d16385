using System.Numerics;
using CsCheck;
using ParallelLp.Simplex.Exact.Modular;
using ParallelLp.Simplex.Factorisation;

namespace ParallelLp.Tests.Exact;

public class PadicSolverTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 1_000_000];
    private static readonly PrimeField Field = PrimeField.All[0];

    /// <summary>By Miller and Rabin's test, for which these witnesses suffice below 2⁶⁴.</summary>
    [Fact]
    public void The_moduli_are_prime() => Assert.All(PrimeField.All, field =>
    {
        ulong last = field.Prime - 1;
        int twos = BitOperations.TrailingZeroCount(last);
        foreach (int witness in (int[])[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37])
        {
            var powers = Enumerable.Range(1, twos).Select(k => BigInteger.ModPow(witness, last >> k, field.Prime));
            Assert.True(powers.Last().IsOne || powers.Contains(last));
        }
    });

    [Fact]
    public void Digits_give_their_number_back() => Seeds.Holds(500, seed =>
    {
        var random = new Random(seed);
        var edge = BigInteger.Pow(Field.Prime, random.Next(5)) / random.Next(1, 3) + random.Next(-2, 3);
        foreach (var number in (BigInteger[])[Whole(random, 600), edge, -edge, (BigInteger.One << seed % 300) - 1])
        {
            long[] digits = BalancedDigits.Of(number, Field);
            Assert.All(digits, digit => Assert.InRange(Math.Abs(digit), 0, (long)Field.Prime / 2));
            Assert.Equal(number,
                digits.Reverse().Aggregate(BigInteger.Zero, (sum, digit) => sum * Field.Prime + digit));
            Assert.Equal(number, BalancedDigits.ToInteger(digits, Field));
        }
    });

    [Fact]
    public void A_solution_leaves_no_residual() => Seeds.Holds(150, seed =>
    {
        var random = new Random(seed);
        int order = random.Next(1, 40), bits = random.GetItems<int>([2, 20, 70, 200], 1)[0];
        var matrix = new SparseRows<BigInteger>();
        for (int row = 0; row < order; row++, matrix.EndRow())
        {
            // Only the diagonal is odd, so the determinant is.
            foreach (int column in Enumerable.Range(0, order).Where(k => k == row || random.Next(order) < seed % 9))
            {
                if (2 * Whole(random, bits) + (column == row ? 1 : 0) is { IsZero: false } entry)
                    matrix.Add(column, entry);
            }
        }
        BigInteger[] side = [.. Enumerable.Range(0, order).Select(_ => Whole(random, seed % 2 == 0 ? 3 : 400))];

        var meter = new WorkMeter { Budget = 1_000_000_000 };
        var (numerators, denominator) = new PadicSolver(matrix, Field, meter).Solve(side, meter);
        Assert.True(denominator > 0);
        for (int row = 0; row < order; row++)
        {
            var sum = matrix[row].ToArray().Aggregate(BigInteger.Zero, (sum, e) => sum + e.Value * numerators[e.Index]);
            Assert.Equal(side[row] * denominator, sum);
        }
    });

    [Theory]
    [InlineData(4)]
    [InlineData(60)]
    public void A_dependent_row_is_left_without_a_pivot(int order)
    {
        // Each row is the difference of two neighbours on a ring, so all of them sum to zero.
        var matrix = new SparseRows<BigInteger>();
        for (int row = 0; row < order; row++, matrix.EndRow())
        {
            matrix.Add(row, 1);
            matrix.Add((row + 1) % order, -1);
        }
        var factor = new PadicSolver(matrix, Field, new WorkMeter()).Factor;
        Assert.True(factor.IsSingular);
        Assert.Single(factor.RowsWithoutPivot);
        Assert.Single(factor.ColumnsWithoutPivot);
    }

    [Fact]
    public void Long_rows_take_linear_work_and_leave_no_residual()
    {
        const int Order = 3000, LongRows = 3;
        var (random, matrix) = (new Random(1), new SparseRows<BigInteger>());
        for (int row = 0; row < Order; row++, matrix.EndRow())
        {
            foreach (int column in row < LongRows ? Enumerable.Range(0, Order) : [row - LongRows, row])
                matrix.Add(column, row < LongRows ? random.Next(1, 9) : 1);
        }
        var meter = new WorkMeter();
        var solver = new PadicSolver(matrix, Field, meter);
        Assert.InRange(meter.Spent, 0, 1000 * Order);

        BigInteger[] expected = [.. Enumerable.Range(0, Order).Select(_ => (BigInteger)random.Next(99))];
        BigInteger Side(int row) =>
            matrix[row].ToArray().Aggregate(BigInteger.Zero, (sum, e) => sum + e.Value * expected[e.Index]);
        var (numerators, denominator) = solver.Solve([.. Enumerable.Range(0, Order).Select(Side)], meter);
        Assert.Equal(expected, numerators);
        Assert.True(denominator.IsOne);
    }

    private static BigInteger Whole(Random random, int mostBits)
    {
        var bytes = new byte[mostBits / 8 + 1];
        random.NextBytes(bytes);
        return new BigInteger(bytes) >> (8 * bytes.Length - random.Next(1, mostBits + 1));
    }
}
