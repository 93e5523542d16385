using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace ParallelLp.Ui.Children;

/// <summary>
/// Stops a child: plp itself, or a launcher with ranks below it. Signals go to the ranks where they can be found,
/// because Open MPI's launcher, if it is signalled itself, kills them before they have written their result.
/// </summary>
internal static partial class ProcessTree
{
    private const int SigKill = 9, SigTerm = 15;

    /// <summary>How long a launcher gets to remove its shared memory and its processes on other hosts.</summary>
    private static readonly TimeSpan TimeToTidy = TimeSpan.FromSeconds(3);

    /// <summary>Asks a solve to write its best point and end. Windows has no signal for that.</summary>
    public static void Interrupt(int root)
    {
        if (OperatingSystem.IsWindows())
            End(root);
        else
            SignalRanks(root, SigTerm);
    }

    /// <summary>Ends all the processes, and returns when they have gone.</summary>
    public static void End(int root)
    {
        try
        {
            using var process = Process.GetProcessById(root);
            if (!OperatingSystem.IsWindows())
            {
                SignalRanks(root, SigKill);
                if (process.WaitForExit(TimeToTidy))
                    return;
            }
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeToTidy);
        }
        catch (Exception fault) when (
            fault is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It ended by itself in the meantime.
        }
    }

    private static void SignalRanks(int root, int signal)
    {
        int[] ranks = OperatingSystem.IsLinux() ? RanksIn(root) : [];
        foreach (int rank in ranks)
            _ = Kill(rank, signal);
        if (ranks.Length == 0)
            _ = Kill(root, SigTerm);
    }

    /// <summary>The processes of the tree, its root included, that run this program.</summary>
    private static int[] RanksIn(int root)
    {
        var children = Directory.EnumerateDirectories("/proc")
            .Select(folder => Number(Path.GetFileName(folder))).OfType<int>().ToLookup(ParentOf);
        IEnumerable<int> Tree(int id) => children[id].SelectMany(Tree).Prepend(id);
        string? own = ProgramOf(Environment.ProcessId);
        return [.. Tree(root).Where(id => ProgramOf(id) == own)];
    }

    /// <summary>The record reads "id (name) state parent …", and the name may hold anything: see proc(5).</summary>
    private static int? ParentOf(int id) => UnlessGone(() => File.ReadAllText($"/proc/{id}/stat")) is { } record
        && record[(record.LastIndexOf(')') + 1)..].Split(' ') is [_, _, var parent, ..]
            ? Number(parent)
            : null;

    private static string? ProgramOf(int id) => UnlessGone(() => new FileInfo($"/proc/{id}/exe").LinkTarget);

    private static string? UnlessGone(Func<string?> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static int? Number(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int Kill(int process, int signal);
}
