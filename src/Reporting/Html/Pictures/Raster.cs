namespace ParallelLp.Reporting.Html.Pictures;

/// <summary>
/// A sparsity picture of bounded size. A pixel stands for a block of the matrix: the more entries the block has, the
/// stronger its colour, and even one entry can be seen.
/// </summary>
internal sealed class Raster(int width, int height)
{
    /// <summary>
    /// The most pixels along a side. Three such pictures take under 0.3 MB even if they do not compress.
    /// </summary>
    public const int LongestSide = 256;

    private const int Shades = 16;
    private const double Faintest = 0.45;

    private readonly int[] entries = new int[width * height];
    private readonly int[] owner = new int[width * height];

    /// <summary>The pixels along a side of a matrix with this many rows or columns.</summary>
    public static int Side(int length) => Math.Clamp(length, 1, LongestSide);

    /// <summary>The pixel, along a side, of one of its rows or columns.</summary>
    public static int Pixel(int index, int length) => (int)((long)index * Side(length) / length);

    public void Add(int x, int y, int rank = 0)
    {
        entries[y * width + x]++;
        owner[y * width + x] = rank;
    }

    public string ToDataUri()
    {
        double fullest = Math.Log(1.0 + entries.Max());
        var pixels = new byte[entries.Length];
        for (int k = 0; k < pixels.Length; k++)
        {
            if (entries[k] == 0)
                continue;
            int shade = (int)Math.Ceiling((Shades - 1) * Math.Log(1.0 + entries[k]) / fullest);
            pixels[k] = (byte)(owner[k] % Palette.Count * Shades + Math.Clamp(shade, 1, Shades - 1));
        }

        var numbers = Enumerable.Range(0, Palette.Count * Shades);
        byte[] colours = [.. numbers.SelectMany(number => Convert.FromHexString(Palette.OfRank(number / Shades)[1..]))];
        byte[] opacities = [.. numbers.Select(number => Opacity(number % Shades))];
        return $"data:image/png;base64,{Convert.ToBase64String(Png.Encode(width, pixels, colours, opacities))}";
    }

    private static byte Opacity(int shade) =>
        (byte)(shade == 0 ? 0 : byte.MaxValue * (Faintest + (1 - Faintest) * shade / (Shades - 1)));
}
