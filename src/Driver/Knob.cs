namespace ParallelLp.Driver;
internal static class Knob
{
    public static int Solves;
    public static readonly System.Collections.Concurrent.ConcurrentDictionary<string, double?> Known = new();
    public static double Get(string name, double usual) => Known.GetOrAdd(name, n => Environment.GetEnvironmentVariable("K_" + n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : null) ?? usual;
}
