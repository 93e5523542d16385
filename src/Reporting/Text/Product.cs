namespace ParallelLp.Reporting.Text;

/// <summary>The name and version by which the program signs its output.</summary>
internal static class Product
{
    public static string Title => $"ParallelLp {typeof(Product).Assembly.GetName().Version?.ToString(3)}";
}
