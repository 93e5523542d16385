using ParallelLp.Reporting.Html;

namespace ParallelLp.Ui.Views;

/// <summary>The style sheets and scripts that are built into the program.</summary>
internal static class Assets
{
    private const string Folder = "ui/";

    public static IEnumerable<string> Scripts => typeof(Assets).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Folder, StringComparison.Ordinal) && Path.GetExtension(name) == ".js")
        .Select(name => name[Folder.Length..]);

    /// <summary>The report's own comes first, so that its parts look the same here.</summary>
    public static string StyleSheet => ReportPage.Resource("report.css").ToString() + Read($"{Folder}ui.css");

    public static string Script(string name) => Read(Folder + name);

    private static string Read(string name)
    {
        using var text = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
