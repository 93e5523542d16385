using CsCheck;
using ParallelLp.Core.Models;

namespace ParallelLp.Tests.Models;

public class NameTableTests
{
    [Fact]
    public void Behaves_as_a_dictionary_for_names_of_every_length() =>
        Gen.String[Gen.Char["abé"], 1, 11].Array[0, 2000].Holds(30, names =>
        {
            var table = new NameTable();
            var expected = new OrderedDictionary<string, int>();
            foreach (string name in names)
            {
                Assert.Equal(expected.GetValueOrDefault(name, -1), table.IndexOf(name));
                expected.TryAdd(name, expected.Count);
                Assert.Equal(expected[name], table.Intern(name));
            }
            Assert.Equal(expected.Keys, table);
        });
}
