using System.Text;
using ParallelLp.Core.Generators;
using ParallelLp.Tests.Files;
using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Formats;

/// <summary>A stock that is bought once and sold over two more stages.</summary>
public sealed class SmpsReaderTests : IDisposable
{
    private const string Core = """
        NAME stock
        ROWS
         N cost
         L room
         L early
         L late
        COLUMNS
         buy cost 4 room 1
         buy early -1 late -1
         sell cost -8 early 1
         sell late 1
         dump cost -2 late 1
        RHS
         rhs room 10 late 3
        BOUNDS
         UP bnd dump 7
        ENDATA

        """;

    private const string Time = """
        TIME stock
        PERIODS
         buy room ONE
         sell early TWO
         dump late THREE
        ENDATA

        """;

    private const string Independent = """
        STOCH stock
        INDEP DISCRETE
         rhs early 1 TWO 0.25
         rhs early 2 TWO 0.75
         dump cost -16 THREE 0.5
         dump cost -32 THREE 0.5
        ENDATA

        """;

    private const string Blocks = """
        BLOCKS DISCRETE
         BL first TWO 0.25
         rhs early 1
         BL first TWO 0.75
         rhs early 2
         BL second THREE 0.5
         dump cost -16
         BL second THREE 0.5
         dump cost -32
        ENDATA
        """;

    private const string Scenarios = """
        SCENARIOS
         SC a 'ROOT' 0.125 ONE
         rhs early 1
         dump cost -16
         SC b ROOT 0.375 TWO
         rhs early 2
         dump cost -16
         SC c a 0.125 THREE
         dump cost -32
         SC d b 0.375 THREE
         rhs early 2
         dump cost -32
        ENDATA
        """;

    private const string Mixed = """
        SCENARIOS DISCRETE ADD
         SC a ROOT 0.25 TWO
         rhs early 1
         SC b a 0.75 TWO
         rhs early 2
        INDEP DISCRETE MULTIPLY
         dump cost 8 0.5
         dump cost 16 0.5
        ENDATA
        """;

    private const string Equivalent = """
        min 4 buy - 2 sell@1 - 6 sell@2 - 2 dump@3 - 4 dump@4 - 6 dump@5 - 12 dump@6
        st room: buy <= 10
           early@1: sell@1 - buy <= 1
           early@2: sell@2 - buy <= 2
           late@3: dump@3 + sell@1 - buy <= 3
           late@4: dump@4 + sell@1 - buy <= 3
           late@5: dump@5 + sell@2 - buy <= 3
           late@6: dump@6 + sell@2 - buy <= 3
        bounds dump@3 <= 7 dump@4 <= 7 dump@5 <= 7 dump@6 <= 7
        end
        """;

    private readonly ScratchFolder folder = new();
    private readonly List<ModelWarning> warnings = [];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Independent)]
    [InlineData(Blocks)]
    [InlineData(Scenarios)]
    [InlineData(Mixed)]
    public void Each_kind_of_section_gives_the_deterministic_equivalent(string stoch)
    {
        var model = ReadSmps(stoch);

        AssertSame(Read(Equivalent), model);
        Assert.Equal([("ONE", 1), ("TWO", 2), ("THREE", 4)], model.Stages.Select(s => (s.Name, s.Nodes)));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("STOCH", "NAME")]
    [InlineData("STOCH stock\n", "")]
    [InlineData("INDEP", "  indep")]
    [InlineData("DISCRETE", "DISCRETE REPLACE")]
    [InlineData("\n ", "\n")]
    [InlineData(" ", "\t")]
    [InlineData("\n", "\r\n* a comment\r\n\r\n")]
    [InlineData(" rhs", " RHS")]
    [InlineData(" TWO", "")]
    public void Another_spelling_of_the_stoch_file_gives_the_same_model(string part, string spelling)
    {
        AssertSame(Read(Equivalent), ReadSmps(Independent.Changed(part, spelling)));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("PERIODS IMPLICIT\n buy cost ONE\n sell early TWO\n dump late THREE\n")]
    [InlineData("TIME\nPERIODS EXPLICIT\n ONE\n TWO\n THREE\nROWS\n cost ONE\n late THREE\n room ONE\n early TWO\n"
        + "COLUMNS\n buy ONE\n dump THREE\n sell TWO\nENDATA")]
    public void A_time_file_may_be_implicit_or_explicit(string time) =>
        AssertSame(Read(Equivalent), ReadSmps(Independent, time));

    [Fact]
    public void A_later_outcome_of_a_block_keeps_the_changes_of_the_first()
    {
        var model = ReadSmps("BLOCKS\n BL b TWO 0.5\n rhs early 1 late 5\n BL b TWO 0.5\n rhs early 2\nENDATA");

        Assert.Equal([10, 1, 2, 5, 5], model.RowUpper);
    }

    [Fact]
    public void A_scenario_keeps_its_parents_numbers_and_shares_the_cores_nodes_before_it_branches()
    {
        var model = ReadSmps("SCENARIOS\n SC a ROOT 0.25 THREE\n rhs late 5\n SC b ROOT 0.25 THREE\n"
            + " SC c a 0.5 TWO\n rhs early 2\nENDATA");

        Assert.Equal([10, 0, 2, 5, 3, 5], model.RowUpper);
        Assert.Equal([4, -4, -4, -0.5, -0.5, -1], model.Cost);
    }

    [Fact]
    public void Entries_bounds_ranges_and_the_constant_may_be_random()
    {
        const string Stoch = """
            BLOCKS DISCRETE
             BL b THREE 0.25
             sell late 0
             buy late -3
             UP bnd dump 9
             LO dump 1
             rng late 2
             rhs cost -8
             BL b THREE 0.75
             sell late 5
             FX bnd dump 4
             rhs late 6 cost -4
            ENDATA
            """;
        const string Expected = """
            min 4 buy - 8 sell@1 - 0.5 dump@2 - 1.5 dump@3 + 5
            st room: buy <= 10
               early@1: sell@1 - buy <= 0
               late@2: 1 <= dump@2 - 3 buy <= 3
               late@3: 4 <= dump@3 + 5 sell@1 - 3 buy <= 6
            bounds 1 <= dump@2 <= 9 dump@3 = 4
            end
            """;

        AssertSame(Read(Expected), ReadSmps(Stoch, core: Core.Changed(" sell late 1\n", "")));
    }

    [Fact]
    public void A_random_side_keeps_the_range_of_its_row()
    {
        string core = Core.Changed("L early", "E early").Changed("BOUNDS", "RANGES\n span early -4\nBOUNDS");

        var model = ReadSmps(Independent, core: core);

        Assert.Equal([(-3, 1), (-2, 2)], new[] { 1, 2 }.Select(row => (model.RowLower[row], model.RowUpper[row])));
    }

    [Fact]
    public void Names_with_blanks_stand_in_the_fixed_columns()
    {
        const string FixedTime = "PERIODS\n    B 1 2     FLOUR 1                  NOW\n    W 1 2     OR DER    LATER\n";
        const string Stoch = "INDEP\n    RHS 1     OR DER    21             LATER     1\nENDATA";

        Assert.Equal([40, 100, 21], ReadSmps(Stoch, FixedTime, MpsReaderTests.Fixed).RowUpper);
    }

    [Theory]
    [InlineData("0.75", "0.7496", 3, "sum to 0.9996")]
    [InlineData("ENDATA\n", "", 6, "ends before ENDATA")]
    public void A_doubtful_file_is_used_as_written_with_a_warning(string part, string doubt, long line, string mention)
    {
        var model = ReadSmps(Independent.Changed(part, doubt));

        Assert.Equal(-8 * (doubt == "" ? 0.75 : 0.7496), model.Cost[2]);
        Assert.Equal((folder["m.sto"], line), (Assert.Single(warnings).File, warnings[0].Line));
        Assert.Contains(mention, warnings[0].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Independent, "INDEP", "CHANCE\n G cc late 0.9\nINDEP", 2, "chance constraints")]
    [InlineData(Independent, "ENDATA", " ICC\nENDATA", 7, "integrated chance")]
    [InlineData(Independent, "DISCRETE", "NORMAL", 2, "'NORMAL', and only DISCRETE")]
    [InlineData(Independent, "INDEP DISCRETE", "INDEPS", 2, "expected a section")]
    [InlineData(Independent, "dump cost -32", "dumb cost -32", 6, "no column, RHS set or RANGES set named 'dumb'")]
    [InlineData(Independent, "early 2", "erly 2", 4, "'erly'")]
    [InlineData(Independent, "dump cost -32", "dump early -32", 6, "of a later period")]
    [InlineData(Independent, "TWO 0.75", "2ND 0.75", 4, "no period named '2ND'")]
    [InlineData(Independent, "0.75", "75", 4, "not a probability")]
    [InlineData(Independent, "0.75", "0,75", 4, "commas")]
    [InlineData(Independent, "rhs early", "rhs room", 4, "first period")]
    [InlineData(Independent, "-32", "inf", 0, "infinite")]
    [InlineData(Blocks, "dump cost -32", "sell cost -32", 9, "before that of its block")]
    [InlineData(Blocks, " BL first TWO 0.25\n", "", 2, "starts with BL")]
    [InlineData(Scenarios, "SC c a", "SC c z", 8, "no scenario named 'z'")]
    [InlineData(Scenarios, "SC c a", "SC b a", 8, "two scenarios")]
    [InlineData(Scenarios, "SC d b", "SC d a", 10, "whose node it shares")]
    public void A_bad_line_of_the_stoch_file_is_named(string stoch, string part, string bad, long line, string cause) =>
        AssertRefused(() => ReadSmps(stoch.Changed(part, bad)), line, cause);

    [Theory]
    [InlineData("sell early", "sel early", 4, "no column named 'sel'")]
    [InlineData("dump late", "dump room", 5, "order of time")]
    [InlineData("THREE", "TWO", 5, "two periods")]
    [InlineData("sell early TWO", "sell late TWO", 0, "'early' has an entry in column 'sell'")]
    [InlineData(" buy room ONE\n", " ONE\n", 0, "'room' is given no period")]
    public void A_bad_time_file_is_named(string part, string bad, long line, string mention) =>
        AssertRefused(() => ReadSmps(Independent, Time.Changed(part, bad)), line, mention);

    [Fact]
    public void A_vast_tree_is_refused_with_its_count()
    {
        var stoch = new StringBuilder("BLOCKS\n");
        for (int outcome = 0; outcome < 800; outcome++)
            stoch.Append(null, $" BL b{outcome / 10} THREE 0.1\n");

        AssertRefused(() => ReadSmps($"{stoch}ENDATA"), 0, "1.0e80 scenarios");
    }

    [Fact]
    public void The_files_are_found_by_a_list_by_any_one_of_them_or_one_after_another()
    {
        string core = Core.Changed("UP bnd", "UI bnd");
        var model = ReadSmps(Independent, core: core);
        File.WriteAllBytes(folder["other.sto.gz"], Gzip(Blocks));
        File.WriteAllText(folder["all.smps"], "other.sto.gz\r\nm.cor\r\n\r\nm.tim\r\n");

        Model[] others = [Model.Read(folder["all.smps"]), Model.Read(folder["m.tim"]), Read(core + Time + Blocks)];
        foreach (var same in others)
        {
            AssertSame(model, same);
            Assert.Equal([3, 4, 5, 6], same.RelaxedIntegers);
        }
    }

    [Fact]
    public void A_missing_file_is_named_and_a_core_alone_gets_a_warning()
    {
        ReadSmps(Independent);
        File.WriteAllText(folder["m.smps"], "m.cor\nm.tim\nm.sto\n");
        File.Delete(folder["m.sto"]);
        AssertRefused(() => Model.Read(folder["m.cor"]), 0, "also needs 'm.sto'");
        AssertRefused(() => Model.Read(folder["m.smps"]), 0, "it lists 'm.sto'");

        File.Delete(folder["m.tim"]);
        AssertSame(Read(Core), Model.Read(folder["m.cor"], new ReadOptions { Warn = warnings.Add }));
        Assert.Contains("nothing is random", Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void Expanding_allocates_little_more_than_the_model()
    {
        foreach (var (suffix, write) in ProblemGenerator.Parts("stochastic", 1, seed: 1))
        {
            using var file = File.Create(folder["m" + suffix]);
            write(file);
        }
        var demands = Enumerable.Range(0, 40).Select(k => $" RHS R{22 + k / 10} {k} 0.1\n");
        File.WriteAllText(folder["m.sto"], $"INDEP\n{string.Concat(demands)}ENDATA");
        long before = GC.GetAllocatedBytesForCurrentThread();

        var model = Model.Read(folder["m.cor"]);

        Assert.Equal(10_000, model.Stages[^1].Nodes);
        Assert.InRange((GC.GetAllocatedBytesForCurrentThread() - before) / model.NonzeroCount, 12, 45);
    }

    private Model ReadSmps(string stoch, string time = Time, string core = Core)
    {
        File.WriteAllText(folder["m.cor"], core);
        File.WriteAllText(folder["m.tim"], time);
        File.WriteAllText(folder["m.sto"], stoch);
        return Model.Read(folder["m.cor"], new ReadOptions { Warn = warnings.Add });
    }
}
