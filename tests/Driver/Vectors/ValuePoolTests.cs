using ParallelLp.Driver.Vectors;

namespace ParallelLp.Tests.Vectors;

public class ValuePoolTests
{
    [Theory]
    [InlineData(3, 100)]
    [InlineData(1_000_000, 400_000)]
    public void Every_list_is_found_again_and_repeats_take_no_room(int kinds, int mostKept)
    {
        var random = new Random(kinds);
        var lists = Enumerable.Range(0, 50_000).Select(_ => random.Next(kinds))
            .Select(kind => Enumerable.Range(kind, 4 * (kind % 3)).Select(value => value / 7.0).ToArray()).ToList();
        var pool = new ValuePool<double>(lists.Sum(list => list.Length));
        var starts = lists.ConvertAll(list => pool.Add(list));
        double[] values = pool.Finish();

        Assert.True(lists.Zip(starts).All(each => values.AsSpan(each.Second).StartsWith(each.First)));
        Assert.InRange(values.Length, 0, mostKept);
    }
}
