using ParallelLp.Core.Memory;

namespace ParallelLp.Tests.Memory;

public class ArrayInternerTests
{
    [Fact]
    public void Arrays_with_the_same_bits_are_shared()
    {
        var arrays = new ArrayInterner();
        double[] first = [1, 0, 2], earlier = [3];

        Assert.Same(first, arrays.Intern(first));
        Assert.Same(first, arrays.Intern<double>([1, 0, 2], earlier));
        Assert.Same(earlier, arrays.Intern<double>([3], earlier));
    }

    [Fact]
    public void The_sign_of_zero_and_the_type_tell_arrays_apart()
    {
        var arrays = new ArrayInterner();
        double[] zero = arrays.Intern<double>([0]), negative = [-0.0];
        int[] sameBytes = [0, 0];

        Assert.Same(negative, arrays.Intern(negative, zero));
        Assert.Same(sameBytes, arrays.Intern(sameBytes));
    }
}
