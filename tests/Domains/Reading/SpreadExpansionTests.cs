namespace ParallelLp.Tests.Reading;

/// <summary>
/// A stochastic program expands to the same model wherever its runs of nodes end, and whoever has them.
/// </summary>
public sealed class SpreadExpansionTests : IDisposable
{
    private const string Core = """
        NAME tree
        ROWS
         N cost
         L budget
         G second
         E spare
         G third
        COLUMNS
         buy cost 2 budget 1
         buy second 1 third 0.5
         keep cost 1 budget 1
         keep third 1
         M 'MARKER' 'INTORG'
         lease cost 3 second 1
         M 'MARKER' 'INTEND'
         lease spare 1 third 1
         sell cost -1 spare -1
         rush cost 9 third 1
        RHS
         rhs budget 10 second 2
         rhs third 4
        RANGES
         rng spare 3
        ENDATA
        """;

    private const string Time = "TIME tree\nPERIODS\n buy budget one\n lease second two\n rush third three\nENDATA";

    private const string Scenarios = """
        SCENARIOS DISCRETE
         SC a ROOT 0.5 two
          rhs second 3
         SC b a 0.2 three
          rush cost 12
         SC c ROOT 0.3 two
          buy second 2
        """;

    private const string Independent = """
        INDEP DISCRETE
         rhs third 4 three 0.25
         rhs third 6 three 0.25
         rhs third 7 three 0.5
         keep third 0 three 0.5
         keep third 2 three 0.5
         rng spare 1 two 0.5
         rng spare -2 two 0.5
         UP bnd sell 5 two 0.5
         UP bnd sell 6 two 0.5
         rhs cost 0.1 three 0.3
         rhs cost 0.7 three 0.7
        """;

    private readonly ModelFiles files = new();

    [Theory]
    [InlineData(1, 2, 16)]
    [InlineData(2, 1, 100)]
    [InlineData(3, 2, 400)]
    [InlineData(5, 1, 16)]
    [InlineData(3, 1, 1 << 19)]
    public void Any_layout_gives_the_whole_model(int ranks, int threads, int chunkBytes)
    {
        foreach (string stoch in (string[])[Scenarios, Independent, $"{Scenarios}\n{Independent}"])
        {
            string path = Save(stoch);
            var whole = ModelFiles.Serially(path);
            Assert.DoesNotContain("error", whole[^1], StringComparison.Ordinal);
            Assert.Equal(whole, ModelFiles.OnSeveralRanks(path, ranks, threads, chunkBytes));
        }
    }

    [Fact]
    public void An_infinite_number_on_any_rank_gets_the_same_error()
    {
        string path = Save(Independent.Replace("third 7", "third 1e30", StringComparison.Ordinal));
        var whole = ModelFiles.Serially(path);
        Assert.EndsWith("'third' is infinite where it cannot be", whole[^1], StringComparison.Ordinal);
        Assert.Equal(whole, ModelFiles.OnSeveralRanks(path, 5, 1, 16));
    }

    public void Dispose() => files.Dispose();

    private string Save(string stoch)
    {
        files.Save("tree.tim", Time);
        files.Save("tree.sto", $"STOCH tree\n{stoch}\nENDATA\n");
        return files.Save("tree.cor", Core);
    }
}
