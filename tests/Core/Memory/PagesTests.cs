using ParallelLp.Core.Memory;

namespace ParallelLp.Tests.Memory;

public class PagesTests
{
    [Fact]
    public void Discarding_an_array_leaves_its_neighbours_alone()
    {
        double[][] arrays = [.. Enumerable.Range(0, 3).Select(_ => Enumerable.Repeat(1.0, 100_001).ToArray())];

        Pages.Discard(arrays[1]);

        Assert.All([arrays[0], arrays[2]], neighbour => Assert.Equal(100_001, neighbour.Sum()));
        Assert.Equal(100_001, arrays[1].Length);
        Assert.Equal(OperatingSystem.IsLinux() ? 0 : 1, arrays[1][50_000]);
    }
}
