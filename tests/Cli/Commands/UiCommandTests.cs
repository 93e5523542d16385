using System.Diagnostics;
using System.Text.RegularExpressions;
using CsCheck;
using ParallelLp.Cli.Commands;
using ParallelLp.Cli.Parsing;
using ParallelLp.Options;
using ParallelLp.Ui.Children;
using ParallelLp.Ui.Files;
using ParallelLp.Ui.Form;
using ParallelLp.Ui.Views;
using ParallelLp.Ui.Work;

namespace ParallelLp.Tests.Cli.Commands;

/// <summary>The page and the commands that it starts understand each other.</summary>
public sealed class UiCommandTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Every_option_in_the_help_is_on_the_form_or_always_given()
    {
        static string[] Names(string text, string after) =>
            [.. Regex.Matches(text, $"(?m)(?<={after})--[a-z-]+").Select(hit => hit.Value)];

        string[] inHelp = Names(Sandbox.Plp("--help").Output, after: "^  ");
        string[] onForm = Names(FormView.Render().ToString(), after: " name=\"");

        Assert.Equal(["--json", "--quiet", "--report", "--solution"], inHelp.Except(onForm).Order());
        Assert.Empty(onForm.Except(inHelp));
    }

    [Fact]
    public void The_iterations_are_read_from_the_real_log_and_the_figures_from_the_real_result()
    {
        string model = sandbox.Write("m.mps", Samples.Bakery);
        var said = Sandbox.Plp(model, "--presolve", "off", "--json", sandbox["r.json"]);
        var log = new RunLog();

        foreach (string line in said.Expect(0).Lines)
            log.AddOutput(line);
        using var file = File.OpenRead(sandbox["r.json"]);
        var result = new ResultHead(file);

        var iterations = log.History().Iterations;
        int count = (int)result.Number("iterations")!;
        Assert.Equal(Enumerable.Range(0, count + 1), iterations.Select(each => each.Iteration));
        Assert.Equal(-36, iterations[^1].DualObjective, 1e-4);
        Assert.InRange(iterations[^1].Errors.Worst, 0, 1e-4 * iterations[0].Errors.Worst);
        Assert.Equal(("optimal", 3.0), (result.Text("status"), result.Number("model", "rows")));
        Assert.Equal(result.Number("seconds", "total")!.Value, result.Phases.Sum(phase => phase.Seconds), 1e-9);
        Assert.Equal(said.Lines[2..], log.LinesFrom(2));
    }

    [Fact]
    public void The_ranges_leave_out_zeros_and_infinities_and_come_before_the_analysis()
    {
        string model = sandbox.Write(
            "m.lp", "min\n 5 x - 2e6 y + 0 z\nst\n x - 0.00025 y + 40 z >= -7\n x + y <= 0\nend\n");

        string[] views = Sandbox.Plp(Inspection.Command, model).Expect(0).Lines;

        Assert.Equal(2, views.Length);
        Assert.Contains(
            "Matrix 2.5e-4 40 Costs 5 2e6 Row bounds 7 7 Column bounds none",
            Regex.Replace(views[0], "(<.*?>| )+", " "));
        Assert.Equal([false, true], views.Select(view => view.Contains("Recommended", StringComparison.Ordinal)));
    }

    [Fact]
    public void Any_name_reaches_the_solver_whole_from_the_page_and_from_a_shell()
    {
        var form = new SolveForm(new Mpiexec(_ => null));
        var names = Gen.OneOf(
            Gen.OneOfConst(":", "--json", "-AMPL", "--help", "=", "@file", "a=b", "--"),
            Gen.String[Gen.Char["ab-=:@'\"\\$`;&|<>*?~#!(){} é"], 1, 8]
                .Select(name => name.Trim()).Where(name => name != ""));

        names.Holds(60, name =>
        {
            var filled = form.Read(new Dictionary<string, string> { ["--rhs"] = name }, new FileStore("unused", 0));
            string[] pasted = SplitByShell(filled.CommandLine("-it's.mps"));
            Assert.Equal(["plp", "./-it's.mps"], pasted[..2]);
            Assert.Equal(name, RhsIn(pasted[1..]));
            Assert.Equal(name, RhsIn(["m.mps", .. filled.Settings.Select(setting => setting.Argument("out"))]));
        });
    }

    private static string? RhsIn(string[] words) =>
        new Arguments(new SolveCommand().Syntax, words, _ => null).Get(OptionTable.RhsSet);

    private static string[] SplitByShell(string line)
    {
        using var shell = Process.Start(
            new ProcessStartInfo("sh", ["-c", $"printf '%s\\n' {line}"]) { RedirectStandardOutput = true })!;
        return shell.StandardOutput.ReadToEnd().TrimEnd('\n').Split('\n');
    }
}
