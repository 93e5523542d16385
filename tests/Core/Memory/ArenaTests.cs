using CsCheck;
using ParallelLp.Core.Memory;

namespace ParallelLp.Tests.Memory;

public unsafe class ArenaTests
{
    private const int CacheLine = 64;

    private static readonly Gen<int[]> Lengths = Gen.OneOf(Gen.Int[0, 100], Gen.Int[0, 3 << 20]).Array[1, 12];

    [Fact]
    public void Arrays_are_aligned_and_a_spare_line_apart() => Lengths.Holds(50, lengths =>
    {
        using var arena = new Arena();

        var arrays = lengths.Select(length => (Start: (long)arena.Take<byte>(length), length)).Order().ToList();

        Assert.All(arrays, array => Assert.Equal(0, array.Start % CacheLine));
        Assert.All(arrays.Zip(arrays.Skip(1)), pair =>
            Assert.True(pair.First.Start + pair.First.length + CacheLine <= pair.Second.Start));
    });

    [Fact]
    public void A_job_that_is_repeated_gets_the_same_memory() => Lengths.Holds(50, lengths =>
    {
        using var arena = new Arena();
        long[] Job() => [.. lengths.Select(length => (long)arena.Take<byte>(length))];
        long[] first = Job();

        arena.Reset();

        Assert.Equal(first, Job());
    });

    [Fact]
    public void Memory_that_is_used_again_can_be_had_cleared()
    {
        using var arena = new Arena();
        arena.Filled(1000, 7);
        arena.Reset();

        Assert.Equal(new int[100 + CacheLine / 4], new Span<int>(arena.Zeroed<int>(100), 100 + CacheLine / 4));
    }
}
