namespace ParallelLp.Tests.Cli.Commands;

public sealed class SolveCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Quiet_leaves_only_the_two_closing_lines()
    {
        var said = Sandbox.Plp(box.Write("m.mps", Samples.Infeasible), "--quiet").Expect(0);

        Assert.Equal(["Status: infeasible", "Objective: none"], said.Lines);
    }

    [Fact]
    public void The_log_has_sizes_fill_aligned_iterations_and_times()
    {
        var said = Sandbox.Plp(box.Write("m.mps", Samples.Bakery), "--presolve", "off").Expect(0);

        Assert.Contains("3 rows, 2 columns, 4 nonzeros", said.Output);
        Assert.Matches("(?m)^Factor .* ordering, .* nonzeros", said.Output);
        Assert.Matches("(?m)^Time +read .* factor ", said.Output);
        var table = said.Lines.SkipWhile(line => !line.StartsWith("Iter", StringComparison.Ordinal))
            .TakeWhile(line => line.Length > 0).Where(line => !line.StartsWith('.')).ToList();
        Assert.True(table.Count > 3);
        Assert.Single(table.Select(line => line.Length).Distinct());
        Assert.Equal("Status: optimal", said.Lines[^2]);
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("--rhs high", 3)]
    [InlineData("--sense max", 10)]
    [InlineData("--objective minus", -10)]
    [InlineData("--objective minus --ranges narrow", -6)]
    [InlineData("--objective minus --bounds tight", -5)]
    public void Rows_and_sets_are_picked_by_name(string options, double objective)
    {
        var result = box.Solve(Samples.Alternatives, options.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(objective, (double)result["objective"]!, 1e-6);
    }

    [Theory]
    [InlineData("--iteration-limit", "1", "iteration_limit")]
    [InlineData("--time-limit", "0", "time_limit")]
    public void A_limit_is_a_finished_solve(string option, string value, string status) =>
        Assert.Equal(status, (string?)box.Solve(Samples.Bakery, "--presolve", "off", option, value)["status"]);

    [Theory]
    [InlineData("--json")]
    [InlineData("--solution")]
    [InlineData("--report")]
    [InlineData("--checkpoint")]
    public void An_output_that_cannot_be_written_is_found_before_the_model_is_read(string option)
    {
        var said = Sandbox.Plp(box["absent.mps"], option, box["no/such/folder"]).Expect(1);

        Assert.StartsWith($"{box["no/such/folder"]}: error: cannot be written", said.Error);
    }

    [Fact]
    public void A_checkpoint_is_a_file_that_no_result_replaces()
    {
        string model = box.Write("m.mps", Samples.Bakery), state = box["state"];

        Assert.Contains("needs a file", Sandbox.Plp(model, "--checkpoint", "-").Expect(1).Error);
        Assert.Contains("that is read", Sandbox.Plp(model, "--resume", state, "--json", state).Expect(1).Error);
    }

    [Fact]
    public void An_output_never_replaces_the_model_or_another_output()
    {
        string model = box.Write("m.mps", Samples.Bakery);
        File.CreateSymbolicLink(box["link"], "m.mps");

        Sandbox.Plp(model, "--solution", model).Expect(1);
        Sandbox.Plp(model, "--json", box["link"]).Expect(1);
        Sandbox.Plp(model, "--json", box["out"], "--report", box["./out"]).Expect(1);

        Assert.Equal(Samples.Bakery, box.Read("m.mps"));
    }

    [Fact]
    public void A_bad_model_is_located_and_an_old_result_is_left_alone()
    {
        string model = box.Write("m.mps", Samples.Bakery.Replace("bread oven 3", "bread owen 3"));

        var said = Sandbox.Plp(model, "--quiet", "--json", box.Write("r.json", "old")).Expect(3);

        Assert.StartsWith($"{model}:9: error: ", said.Error);
        Assert.Equal("old", box.Read("r.json"));
    }

    [Fact]
    public void Warnings_are_shown_when_quiet()
    {
        string model = box.Write("m.mps", Samples.Bakery.Replace("bread oven 3", "bread oven 1 oven 2"));

        Assert.StartsWith($"{model}:9: warning: ", Sandbox.Plp(model, "--quiet").Expect(0).Error);
    }

    [Fact]
    public void Crossed_bounds_are_named_when_quiet()
    {
        string model = Samples.Bakery.Replace("ENDATA", "BOUNDS\n LO b cake 3\n UP b cake 2\nENDATA");

        Assert.Contains("'cake'", Sandbox.Plp(box.Write("m.mps", model), "--quiet").Expect(0).Error);
    }

    [Fact]
    public void Control_characters_in_names_do_not_reach_the_terminal()
    {
        string model = Samples.Infeasible.Replace("shortage", "a\u009B2Jb").Replace("demand", "c\u202Ed");

        var said = Sandbox.Plp(box.Write("m.mps", model)).Expect(0);

        Assert.Contains("a?2Jb", said.Output);
        Assert.DoesNotContain(said.Output + said.Error, letter => letter is '\u009B' or '\u202E');
    }
}
