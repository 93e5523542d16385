namespace ParallelLp.Reporting.Text;

/// <summary>Quantities as people read them. Its callers run in the invariant culture.</summary>
internal static class Units
{
    public static string Count(long count) => $"{count:N0}";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    public static string Size(int rows, int columns, long nonzeros) =>
        $"{Count(rows, "row")}, {Count(columns, "column")}, {Count(nonzeros, "nonzero")}";

    public static string Bytes(double bytes) => Scaled(bytes, 1024, ["B", "KiB", "MiB", "GiB", "TiB", "PiB"]);

    public static string Flops(double flops) =>
        Scaled(flops, 1000, ["Flop", "kFlop", "MFlop", "GFlop", "TFlop", "PFlop", "EFlop"]);

    public static string Seconds(double seconds) => seconds switch
    {
        0 => "0 ms",
        < 1e-3 => $"{seconds * 1e3:0.00} ms",
        < 0.9995 => $"{ThreeDigits(seconds * 1e3)} ms",
        _ => $"{ThreeDigits(seconds)} s",
    };

    public static string Percent(double part, double whole) => $"{(whole > 0 ? 100 * part / whole : 0):0}%";

    public static string Error(double error) => error == 0 ? "0" : $"{error:0.0e+00}";

    /// <summary>Fifteen digits, which hides the rounding of the last bit.</summary>
    public static string Objective(double? objective) =>
        objective is { } value ? $"{value + 0.0:g15}" : "none";

    private static string Scaled(double amount, double step, ReadOnlySpan<string> units)
    {
        int unit = 0;
        for (; amount >= 999.5 && unit < units.Length - 1; unit++)
            amount /= step;
        return $"{(unit == 0 ? $"{amount:0}" : ThreeDigits(amount))} {units[unit]}";
    }

    private static string ThreeDigits(double amount) => amount switch
    {
        < 9.995 => $"{amount:0.00}",
        < 99.95 => $"{amount:0.0}",
        _ => $"{amount:N0}",
    };
}
