using System.ComponentModel;
using System.Diagnostics;
using ParallelLp.Reporting.Html;

namespace ParallelLp.Ui;

/// <summary>Opens the page in the desktop's browser.</summary>
internal static class Browser
{
    /// <summary>Without a display, the opener would start a text browser in the terminal.</summary>
    private static bool HasDesktop => !OperatingSystem.IsLinux()
        || Array.Exists(["DISPLAY", "WAYLAND_DISPLAY"], name => Environment.GetEnvironmentVariable(name) is [_, ..]);

    /// <summary>
    /// Every user of a host can read a process's arguments, so the token must not be among them. The browser is given
    /// a page in the private folder, which sends it on. If that fails, the user still has the printed address.
    /// </summary>
    public static void TryToOpen(string address, string privateFolder)
    {
        if (!HasDesktop)
            return;
        string path = Path.Combine(privateFolder, "open.html");
        Markup page = $"""
            <!DOCTYPE html><meta charset="utf-8"><title>ParallelLp</title>
            <meta http-equiv="refresh" content="0;url={address}"><a href="{address}">Open ParallelLp</a>
            """;
        try
        {
            File.WriteAllText(path, page.ToString());
            Process.Start(new ProcessStartInfo(path) { UseShellExecute = true })?.Dispose();
        }
        catch (Exception fault) when (fault is Win32Exception or IOException)
        {
            // There is no opener, such as xdg-open.
        }
    }
}
