using System.Runtime.Intrinsics;
using ParallelLp.ParallelCholesky.Kernels;

namespace ParallelLp.Tests.Kernels;

public sealed unsafe class TileKernelTests : KernelTests
{
    private delegate void Kernel(int depth, int strips, in Strips a, double* b, in Strips c, bool add);

    [Theory]
    [InlineData(512)]
    [InlineData(256)]
    [InlineData(128)]
    [InlineData(64)]
    public void Every_width_gives_the_bits_of_a_plain_loop(int bits)
    {
        Kernel kernel = bits switch
        {
            512 => TileKernel<Lanes512, Vector512<double>>.Multiply,
            256 => TileKernel<Lanes256, Vector256<double>>.Multiply,
            128 => TileKernel<Lanes128, Vector128<double>>.Multiply,
            _ => TileKernel<OneLane, double>.Multiply,
        };
        foreach (var (depth, strips) in Sizes(18, 7))
        {
            int rows = strips * Strips.Rows;
            var (a, b, c) = (RandomPanel(rows, depth), RandomPanel(8, depth), RandomPanel(rows + 8, 8));
            bool add = (depth + strips) % 2 == 0;
            var expected = Read(c, rows + 8, 8);
            foreach (var (i, j) in Places(rows, 8))
                expected[i, j] = Dot(a, i, b, j, depth) + (add ? expected[i, j] : 0);

            kernel(depth, strips, a, b.Start, c, add);
            Assert.Equal(expected, Read(c, rows + 8, 8));
        }
    }

    [Fact]
    public void A_sum_of_lanes_is_the_same_in_every_rotation()
    {
        double[] lanes = [1e16, 3, -1e16, 0.1, 7e-9, -5, 1e8, 0.7];
        var sums = Enumerable.Range(0, 8)
            .Select(shift => DenseKernels.Sum(Vector512.Create([.. lanes[shift..], .. lanes[..shift]])));
        Assert.Single(sums.Distinct());
    }
}
