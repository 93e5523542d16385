using ParallelLp.Core.Models;
using ParallelLp.ParallelCholesky.Forecasts;

namespace ParallelLp.Reporting.Records;

/// <summary>What reading a model took, and what it would take on other ranks.</summary>
/// <param name="Seconds">Its wall time.</param>
/// <param name="IsOnRanks">Whether all ranks read it, and so could keep it.</param>
/// <param name="StreamSeconds">The part in which rank 0 alone takes in the file's text, and inflates it.</param>
internal readonly record struct ReadingCost(double Seconds, bool IsOnRanks = false, double StreamSeconds = 0);

/// <summary>A model as it was read and analysed here, on so many threads in all.</summary>
internal sealed record Rehearsal(ModelHeader Model, ReadingCost Reading, Analysis Analysis, int Cores);

/// <summary>A prediction of a whole solve on some number of ranks. The bytes are those of the fullest rank.</summary>
/// <param name="Iteration">One of its iterations.</param>
/// <param name="Phases">The time of each phase but crossover, which cannot be foreseen.</param>
/// <param name="SetupBytes">The peak in reading, the cut, presolve and analysis.</param>
/// <param name="IterationBytes">That in the iterations.</param>
/// <param name="CrossoverBytes">That in crossover, or 0 if there would be none.</param>
internal sealed record SolveForecast(
    IterationForecast Iteration,
    (string Name, double Seconds)[] Phases,
    long SetupBytes,
    long IterationBytes,
    long CrossoverBytes)
{
    /// <summary>The iterations that a whole solve is predicted for. Most models take from 15 to 100.</summary>
    public const int UsualIterations = 40;

    /// <summary>
    /// More ranks are recommended only while each still gives this share of what the fewest that fit give.
    /// </summary>
    private const double LeastEfficiency = 0.5;

    /// <summary>
    /// The share of a divided phase that does not shrink. With it, 16 ranks take a tenth of one's time.
    /// </summary>
    private const double SerialShare = 0.04;

    /// <summary>
    /// One core's seconds for what an analysis does not run: to build the parts, for each presolved entry; to postsolve
    /// and check, for each entry; and to write the JSON result, for each row and column.
    /// </summary>
    private const double BuildPerEntry = 200e-9, CheckPerEntry = 100e-9, WritePerLine = 300e-9;

    /// <summary>
    /// The most that all ranks hold for each entry and line while they read, and then work by domains.
    /// </summary>
    private const long ReadPerEntry = 24, ReadPerLine = 120, DomainsPerEntry = 90, DomainsPerLine = 280;

    /// <summary>
    /// What each rank holds meanwhile beside its share: buffers and garbage, and a label for each row.
    /// </summary>
    private const long BufferBytes = 16 << 20, LabelPerRow = 8;

    /// <summary>What the ranks keep of a model by domains, and what a whole model takes with its names.</summary>
    private const long KeptPerEntry = 60, WholePerEntry = 12, WholePerLine = 60;

    public int Ranks => Iteration.Ranks;

    public double Seconds => Phases.Sum(phase => phase.Seconds);

    public long PeakWithoutCrossover => Math.Max(SetupBytes, IterationBytes);

    public long PeakBytes => Math.Max(PeakWithoutCrossover, CrossoverBytes);

    public static SolveForecast Of(Rehearsal here, int ranks, int threads, MachineRates rates)
    {
        var iteration = IterationForecast.Of(here.Analysis, ranks, rates);
        var (setup, iterating, crossover) = Memory(here, ranks, iteration.PeakBytes);
        return new(iteration, Times(here, (double)ranks * threads, iteration.Seconds), setup, iterating, crossover);
    }

    /// <summary>
    /// The ranks among which a model must be shared, if it falls into domains, so that each stays within a limit. It
    /// goes by the model's size alone, for a solve that ran out of memory before its analysis. Null if none would do.
    /// </summary>
    public static long? RanksByDomains(ModelHeader model, long limit)
    {
        long room = limit - RankMemory.ProcessBytes - BufferBytes - LabelPerRow * model.Rows;
        long shared = DomainsPerEntry * model.Nonzeros + DomainsPerLine * ((long)model.Rows + model.Columns);
        return room > 0 ? (shared + room - 1) / room : null;
    }

    /// <summary>The fastest count that fits and uses its ranks well, or null if none fits.</summary>
    public static int? Recommend(IEnumerable<SolveForecast> fitting)
    {
        static double Booked(SolveForecast forecast) => forecast.Ranks * forecast.Seconds;
        var forecasts = fitting.ToList();
        var fewest = forecasts.MinBy(forecast => forecast.Ranks);
        return forecasts
            .Where(forecast => LeastEfficiency * Booked(forecast) <= Booked(fewest!))
            .MinBy(forecast => forecast.Seconds)?.Ranks;
    }

    private static (string, double)[] Times(Rehearsal here, double cores, double iteration)
    {
        var (model, reading, analysis, coresHere) = here;

        // The most cores that each phase can use.
        double readers = reading.IsOnRanks ? double.PositiveInfinity : 1, presolvers = Math.Max(1, analysis.Domains);
        double analysers = analysis.Symbolic is { IsOutline: true } ? presolvers : 1;
        double Share(double most) => ShareOn(Math.Min(cores, most));
        double Rescaled(double seconds, double most) => seconds * Share(most) / ShareOn(Math.Min(coresHere, most));

        double stream = Math.Min(reading.StreamSeconds, reading.Seconds);
        double build = BuildPerEntry * (analysis.Presolve?.NonzerosAfter ?? model.Nonzeros);
        return
        [
            ("read", stream + Rescaled(reading.Seconds - stream, readers)),
            ("presolve", Rescaled(analysis.PresolveSeconds, presolvers)),
            ("analyse", Rescaled(analysis.AnalyseSeconds, analysers) + build * Share(analysers)),
            ("iterate", (UsualIterations + 1) * iteration),
            ("check", CheckPerEntry * model.Nonzeros * Share(presolvers)),
            ("write", WritePerLine * ((double)model.Rows + model.Columns) * ShareOn(cores)),
        ];
    }

    /// <summary>Amdahl's law.</summary>
    private static double ShareOn(double cores) => SerialShare + (1 - SerialShare) / cores;

    /// <summary>
    /// An iteration's own peak covers a model without domains on rank 0, and one by domains on the ranks.
    /// </summary>
    private static (long Setup, long Iterations, long Crossover) Memory(Rehearsal here, int ranks, long iteration)
    {
        var (model, reading, analysis, _) = here;
        long Bytes(long perEntry, long perLine) =>
            perEntry * model.Nonzeros + perLine * ((long)model.Rows + model.Columns);
        long whole = Bytes(WholePerEntry, WholePerLine), read = Bytes(ReadPerEntry, ReadPerLine);
        long fixedBytes = RankMemory.ProcessBytes + (reading.IsOnRanks ? BufferBytes : 0) + LabelPerRow * model.Rows;
        if (analysis.Domains == 0)
            return (fixedBytes + whole + (reading.IsOnRanks ? read / ranks : read), iteration, analysis.CrossoverBytes);

        // Domains are not divided, so the fullest rank has a whole number of them.
        double share = Math.Ceiling((double)analysis.Domains / ranks) / analysis.Domains;
        long kept = (long)(share * Bytes(KeptPerEntry, 0)), onRoot = reading.IsOnRanks ? 0 : whole;
        long byDomains = onRoot + (long)(share * Bytes(DomainsPerEntry, DomainsPerLine));
        return (
            fixedBytes + Math.Max(byDomains, reading.IsOnRanks ? 0 : whole + read),
            iteration + (analysis.Symbolic is { IsOutline: true } ? onRoot : kept),
            analysis.CrossoverBytes > 0 ? analysis.CrossoverBytes + kept : 0);
    }
}
