using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace ParallelLp.Ui.Children;

/// <summary>Finds and starts programs. A command is a list of words, which no shell ever sees.</summary>
internal static class Programs
{
    /// <summary>The words that start this program again.</summary>
    public static string[] Plp => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, "plp.dll")]
        : [Environment.ProcessPath!];

    /// <summary>Looks in PATH alone, where <see cref="Process"/> would try the working folder first.</summary>
    public static string? Find(string name)
    {
        if (Path.GetFileName(name) != name)
            return File.Exists(name) ? Path.GetFullPath(name) : null;
        string file = OperatingSystem.IsWindows() && !Path.HasExtension(name) ? $"{name}.exe" : name;
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Where(Path.IsPathFullyQualified).Select(folder => Path.Combine(folder, file)).FirstOrDefault(File.Exists);
    }

    /// <summary>Starts a command with pipes for its three streams, and perhaps a folder for temporary files.</summary>
    public static Process Start(string[] command, string? temporaryFolder = null)
    {
        string program = Find(command[0]) ?? throw CannotStart(command, "there is no such program");
        var start = new ProcessStartInfo(program, command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        if (temporaryFolder is not null)
            start.Environment["TMPDIR"] = temporaryFolder;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception fault)
        {
            throw CannotStart(command, new Win32Exception(fault.NativeErrorCode).Message);
        }
    }

    private static SolverException CannotStart(string[] command, string cause) =>
        new(FaultKind.Usage, $"cannot start {command[0]}: {cause}");
}
