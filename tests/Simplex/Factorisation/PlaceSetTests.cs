using CsCheck;
using ParallelLp.Simplex.Factorisation;
using ParallelLp.Tests.Support;

namespace ParallelLp.Tests;

public class PlaceSetTests
{
    [Fact]
    public void It_walks_as_a_sorted_set_does() => Gen.Int[0, 1_000_000].Holds(40, seed =>
    {
        var random = new Random(seed);
        int length = random.Next(1, 1 << random.Next(1, 13));
        var (places, expected) = (new PlaceSet(length), new SortedSet<int>());
        for (int step = 0; step < 100; step++)
        {
            int from = random.Next(length), to = random.Next(from, length) + 1, near = Math.Min(to, from + 70);
            switch (random.Next(4))
            {
                case 0:
                    places.Add(from);
                    expected.Add(from);
                    break;
                case 1:
                    places.Remove(expected.Min);
                    expected.Remove(expected.Min);
                    break;
                case 2:
                    places.Add(from, near);
                    expected.UnionWith(Enumerable.Range(from, near - from));
                    break;
                default:
                    places.Remove(from, to);
                    expected.RemoveWhere(place => place >= from && place < to);
                    break;
            }
            from = random.Next(length);
            to = random.Next(from, length) + 1;
            var within = expected.GetViewBetween(from, to - 1);
            Assert.Equal(within.Count > 0 ? within.Min : to, places.Next(from, to));
            Assert.Equal(within.Count > 0 ? within.Max : from - 1, places.Previous(to - 1, from));
        }
    });
}
