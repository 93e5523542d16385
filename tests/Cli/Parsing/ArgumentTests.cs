using ParallelLp.Cli.Parsing;
using ParallelLp.Options;

namespace ParallelLp.Tests.Cli.Parsing;

public class ArgumentTests
{
    [Fact]
    public void No_option_leaves_the_defaults_of_the_library() => Assert.Equal(new SolverOptions(), Parse(""));

    [Fact]
    public void Every_option_reaches_the_solver()
    {
        var options = Parse(
            "--tolerance 1e-6 --time-limit 2.5 --iteration-limit 7 --memory-limit 3 --threads 5 --presolve off "
            + "--scaling OFF --ordering=rcm --system transposed --dense-columns woodbury --method barrier "
            + "--linear-solver adaptive-pcg --checkpoint new --resume old");

        var expected = new SolverOptions
        {
            Tolerance = 1e-6,
            TimeLimit = TimeSpan.FromSeconds(2.5),
            IterationLimit = 7,
            MemoryLimit = 3 << 20,
            Threads = 5,
            Presolve = false,
            Scaling = false,
            Ordering = OrderingMethod.ReverseCuthillMcKee,
            System = NewtonSystem.Transposed,
            DenseColumns = DenseColumns.Woodbury,
            Method = Method.Barrier,
            LinearSolver = LinearSolver.AdaptivePcg,
            CheckpointFile = "new",
            ResumeFile = "old",
        };
        Assert.Equal(expected, options);
    }

    [Fact]
    public void Each_word_stands_for_its_own_choice()
    {
        Assert.Equal(OrderingMethod.NestedDissection, Parse("--ordering nd").Ordering);
        Assert.Equal(OrderingMethod.MinimumDegree, Parse("--ordering mmd").Ordering);
        Assert.Equal(OrderingMethod.Metis, Parse("--ordering metis").Ordering);
        Assert.All(Enum.GetValues<NewtonSystem>(), system => Assert.Equal(system, Parse($"--system {system}").System));
        Assert.All(Enum.GetValues<Method>(), method => Assert.Equal(method, Parse($"--method {method}").Method));
        Assert.All(
            Enum.GetValues<DenseColumns>(), way => Assert.Equal(way, Parse($"--dense-columns {way}").DenseColumns));
    }

    [Theory]
    [InlineData("yes", "no")]
    [InlineData("True", "FALSE")]
    [InlineData("1", "0")]
    public void The_usual_words_stand_for_on_and_off(string on, string off)
    {
        var options = Parse($"--presolve {off} --scaling {on} --dense-columns {off}");
        Assert.Equal((false, true, DenseColumns.Off), (options.Presolve, options.Scaling, options.DenseColumns));
        Assert.Throws<SolverException>(() => Parse($"--ordering {off}"));
    }

    [Theory]
    [InlineData("--ranging", true)]
    [InlineData("--ranging=on", true)]
    [InlineData("--ranging=False", false)]
    public void A_flag_may_be_given_a_word(string line, bool isOn) => Assert.Equal(isOn, Parse(line).Ranging);

    [Fact]
    public void A_later_option_beats_an_earlier_one_and_any_beats_a_setting()
    {
        var settings = new Dictionary<string, string> { ["THREADS"] = "9", ["ITERATION_LIMIT"] = "12" };

        var options = Parse("--threads 1 --threads 3", settings.GetValueOrDefault);

        Assert.Equal((3, 12), (options.Threads, options.IterationLimit));
    }

    [Fact]
    public void A_bad_setting_is_named() => Assert.StartsWith(
        "PLP_THREADS cannot be 'many'",
        Assert.Throws<SolverException>(() => Parse("", key => key == "THREADS" ? "many" : null)).Cause);

    [Theory]
    [InlineData("m.mps --treads 2", "unknown option '--treads'; did you mean '--threads'?")]
    [InlineData("m.mps --time=5", "did you mean '--time-limit'?")]
    [InlineData("m.mps -quiet", "did you mean '--quiet'?")]
    [InlineData("m.mps --zebra", "unknown option '--zebra'; see 'plp --help'")]
    [InlineData("m.mps --system nromal", "did you mean 'normal'?")]
    [InlineData("m.mps --threads 0", "--threads cannot be '0'")]
    [InlineData("m.mps --threads", "--threads needs a value")]
    [InlineData("m.mps --json --quiet", "it must name a file")]
    [InlineData("m.mps --tolerance nan", "--tolerance cannot be 'nan'")]
    [InlineData("m.mps --tolerance 1,5e-8", "--tolerance cannot be")]
    [InlineData("m.mps --time-limit -1", "--time-limit cannot be '-1'")]
    [InlineData("m.mps --json - --solution -", "only one file can go to standard output")]
    [InlineData("--quiet", "MODEL is missing")]
    [InlineData("--conflict on", "MODEL is missing")]
    [InlineData("--conflict m.mps", "--conflict cannot be 'm.mps': it must be auto, on or off")]
    [InlineData("convert --presolve a.mps b.lp", "--presolve cannot be 'a.mps'")]
    [InlineData("verfy m.mps r.json", "unknown command 'verfy'; did you mean 'verify'?")]
    [InlineData("solve m.mps", "just name the model: plp MODEL")]
    [InlineData("verify m.mps", "RESULT is missing")]
    [InlineData("convert a.mps b.lp c.lp", "unexpected word 'c.lp'")]
    [InlineData("generate qap -o q.mps", "--size N is missing")]
    [InlineData("generate qpa --size 3 -o q.mps", "did you mean 'qap'?")]
    [InlineData("analyse m.mps --ranks 1,,2", "--ranks cannot be '1,,2'")]
    public void A_mistake_gets_one_line_and_exit_code_1(string line, string message)
    {
        var said = Sandbox.Plp(line.Split(' ')).Expect(1);

        Assert.Contains(message, Assert.Single(said.Error.TrimEnd().Split('\n')));
        Assert.Empty(said.Output);
    }

    [Fact]
    public void After_two_dashes_a_word_is_a_file() =>
        Assert.StartsWith("--odd.mps: error", Sandbox.Plp("--", "--odd.mps").Expect(3).Error);

    [Theory]
    [InlineData("--help")]
    [InlineData("analyse --help")]
    [InlineData("generate -h")]
    [InlineData("help convert")]
    [InlineData("verify --help")]
    [InlineData("pcx --help")]
    public void Help_has_examples_and_fits_a_terminal(string line)
    {
        var said = Sandbox.Plp(line.Split(' ')).Expect(0);

        Assert.Contains("Examples:", said.Lines);
        Assert.All(said.Lines, shown => Assert.InRange(shown.Length, 0, 80));
    }

    [Fact]
    public void The_version_is_dotted() => Assert.Matches(@"^ParallelLp \d+\.\d+\.\d+\n$", Sandbox.Plp("-v").Output);

    private static SolverOptions Parse(string line, Func<string, string?>? settings = null)
    {
        var syntax = new Syntax("plp", [], "") { Groups = OptionTable.Groups };
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return new Arguments(syntax, words, settings ?? (_ => null)).ToSolverOptions();
    }
}
