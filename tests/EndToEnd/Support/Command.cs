using System.Collections.Immutable;

namespace ParallelLp.Tests.EndToEnd;

/// <summary>A program to run, with no shell between.</summary>
internal sealed record Command(string Program, params string[] Arguments)
{
    public string? Folder { get; init; }

    public string Input { get; init; } = "";

    public ImmutableDictionary<string, string> Variables { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>A guard against hangs, not a measure of speed.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(4);

    public Command In(TempFolder folder) => this with { Folder = folder.Root };

    public Command With(string variable, string value) => this with { Variables = Variables.SetItem(variable, value) };

    /// <summary>This command as the last words of another, such as a launcher.</summary>
    public Command Under(string program, params string[] arguments) =>
        this with { Program = program, Arguments = [.. arguments, Program, .. Arguments] };

    /// <summary>A test run that was started in the background ignores SIGINT, and so would its children.</summary>
    public Command HeedingSignals() => Under("env", "--default-signal");

    public RunningCommand Start() => new(this);

    /// <summary>Runs to the end, whatever the exit code.</summary>
    public Outcome Run()
    {
        using var running = Start();
        return running.Finish();
    }

    /// <summary>Runs to the end, and fails the test unless the exit code is 0.</summary>
    public Outcome Succeed() => Run().Expect(0);

    public override string ToString() => string.Join(' ', [Program, .. Arguments]);
}

/// <summary>How a command ended, with its standard output and its standard error.</summary>
internal sealed record Outcome(Command Command, int ExitCode, string Output, string Error)
{
    /// <summary>Fails the test, showing all that was printed, unless this was the exit code.</summary>
    public Outcome Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"expected exit code {exitCode} from {this}");
        return this;
    }

    public override string ToString() => $"{Command}\nexit code {ExitCode}\n{Output}\n{Error}";
}
