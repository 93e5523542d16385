using System.Text;
using System.Text.Json.Nodes;
using ParallelLp.Cli;
using ParallelLp.Cli.Display;

namespace ParallelLp.Tests.Cli;

/// <summary>A temporary folder, and the whole command run in this process.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly string root = Directory.CreateTempSubdirectory("plp-").FullName;

    public string this[string name] => Path.Combine(root, name);

    public static Said Plp(params string[] words)
    {
        using MemoryStream output = new(), error = new();
        int exitCode = Application.Run(words, new Terminal(output, error));
        return new Said(exitCode, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    /// <summary>Solves a model, which stays as model.mps, and gives its JSON result.</summary>
    public JsonNode Solve(string model, params string[] options) =>
        JsonNode.Parse(Plp([Write("model.mps", model), "--json", "-", .. options]).Expect(0).Output)!;

    /// <summary>Solves a model with an output option, and gives the file's text.</summary>
    public string SolveInto(string model, string option, string name)
    {
        Plp(Write("model.mps", model), option, this[name]).Expect(0);
        return Read(name);
    }

    public void Dispose() => Directory.Delete(root, recursive: true);
}

/// <summary>The exit code, standard output and standard error of a command.</summary>
internal sealed record Said(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.TrimEnd('\n').Split('\n');

    public Said Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"expected exit code {exitCode} from {this}");
        return this;
    }
}
