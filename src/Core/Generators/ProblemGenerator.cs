using System.Globalization;
using System.IO.Compression;
using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Generators;

/// <summary>
/// Makes test problems of any size. Each has an optimum, and depends only on its family, its size and its seed.
/// </summary>
internal static class ProblemGenerator
{
    private const int LongestName = 24;

    /// <summary>The kinds of problem.</summary>
    public static IReadOnlyList<ProblemFamily> Families { get; } =
    [
        new("multicommodity", "ten commodities that share a network's capacities", "nodes: 14 N rows, 40 N columns",
            5_000_000, (size, seed) => new MulticommodityFlow(Math.Max(size, 2), seed)),
        new("qap", "the relaxation of a quadratic assignment problem", "facilities: 2 N^3 rows, N^4 / 2 columns",
            140, (size, seed) => new QapRelaxation((int)size, seed)),
        new("staircase", "a production plan over many periods", "periods: 30 N rows, 60 N columns",
            3_000_000, (size, seed) => new Staircase(size, seed)),
        new("grid", "least-cost flow on a three-dimensional grid", "nodes along an edge: N^3 rows, 3 N^3 columns",
            400, (size, seed) => new GridFlow(size, seed)),
        new("stochastic", "capacities that are built before demand is known", "scenarios: 50 N rows, 150 N columns",
            1_000_000, (size, seed) => new CapacityPlan(size, seed)),
    ];

    /// <summary>Writes a problem to a stream as MPS, in constant memory unless it is stochastic.</summary>
    /// <exception cref="SolverException">There is no such family, or the size is out of its range.</exception>
    public static void Write(string family, long size, ulong seed, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        var parts = Parts(family, size, seed);
        if (parts is [var mps])
            mps.Write(stream);
        else
            MpsWriter.Write(Create(family, size, seed), stream, warn: _ => { });
    }

    /// <summary>The files that hold a problem, with their suffixes: one in MPS, or the three of SMPS.</summary>
    /// <exception cref="SolverException">There is no such family, or the size is out of its range.</exception>
    public static (string Suffix, Action<Stream> Write)[] Parts(string family, long size, ulong seed)
    {
        var problem = Find(family, size).Make(size, seed);
        void WriteMps(Stream stream) => Write(problem, $"{family}-{size}-{seed}", stream);
        return problem is CapacityPlan plan
            ? [(".cor", WriteMps), (".tim", AsText(CapacityPlan.WriteTime)), (".sto", AsText(plan.WriteStoch))]
            : [(".mps", WriteMps)];
    }

    /// <summary>
    /// Writes a problem to a file that is named as for <see cref="Model.Write"/>. Only MPS is streamed.
    /// </summary>
    /// <exception cref="SolverException">The family or the size is wrong, or the file cannot be written.</exception>
    public static void Write(string family, long size, ulong seed, string path)
    {
        Find(family, size);
        if (ModelWriter.FormatOf(path) == ".mps")
            ModelWriter.WriteFile(path, stream => Write(family, size, seed, stream));
        else
            Create(family, size, seed).Write(path);
    }

    /// <summary>Makes a problem in memory.</summary>
    /// <exception cref="SolverException">There is no such family, or the size is out of its range.</exception>
    public static Model Create(string family, long size, ulong seed)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            Array.ForEach(Parts(family, size, seed), part => part.Write(gzip));
        packed.Position = 0;
        return Model.Read(packed, family);
    }

    private static ProblemFamily Find(string name, long size)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Families.FirstOrDefault(each => each.Name == name) is not { } family)
        {
            string known = string.Join(", ", Families.Select(each => each.Name));
            throw new SolverException(FaultKind.Usage, $"there is no family {Quoted.Of(name)}; there are {known}");
        }
        if (size < 1 || size > family.LargestSize)
        {
            throw new SolverException(FaultKind.Usage,
                $"the size of {name} must be from 1 to {family.LargestSize} ({family.SizeMeaning}), not {size}");
        }
        return family;
    }

    private static Action<Stream> AsText(Action<TextWriter> write) => stream =>
    {
        using var text = new StreamWriter(stream, leaveOpen: true);
        write(text);
    };

    private static void Write(GeneratedProblem problem, string name, Stream stream)
    {
        var output = new MpsOutput(stream);
        output.Name(name);
        WriteRows(problem, output);
        WriteColumns(problem, output);
        WriteSides(problem, output);
        WriteBounds(problem, output);
        output.End();
    }

    private static void WriteRows(GeneratedProblem problem, MpsOutput output)
    {
        Span<byte> name = stackalloc byte[LongestName];
        output.Line("ROWS"u8);
        output.Row('N', "COST"u8);
        for (long row = 0; row < problem.Rows; row++)
            output.Row(problem.Row(row).Type, Name('R', row, name));
    }

    private static void WriteColumns(GeneratedProblem problem, MpsOutput output)
    {
        long column = 0;
        output.Line("COLUMNS"u8);
        problem.Columns((cost, _, entries) =>
        {
            Span<byte> rowName = stackalloc byte[LongestName];
            var name = Name('C', column++, stackalloc byte[LongestName]);
            if (cost != 0)
                output.Entry(name, "COST"u8, cost);
            foreach (var (row, value) in entries)
                output.Entry(name, Name('R', row, rowName), value);
        });
    }

    private static void WriteSides(GeneratedProblem problem, MpsOutput output)
    {
        Span<byte> name = stackalloc byte[LongestName];
        output.Line("RHS"u8);
        for (long row = 0; row < problem.Rows; row++)
        {
            if (problem.Row(row).Side is not 0 and var side)
                output.Entry("RHS"u8, Name('R', row, name), side);
        }
    }

    private static void WriteBounds(GeneratedProblem problem, MpsOutput output)
    {
        long column = 0;
        output.Line("BOUNDS"u8);
        problem.Columns((_, upper, _) =>
        {
            if (double.IsFinite(upper))
                output.Bound("UP"u8, Name('C', column, stackalloc byte[LongestName]), upper);
            column++;
        });
    }

    private static ReadOnlySpan<byte> Name(char letter, long index, Span<byte> room)
    {
        room[0] = (byte)letter;
        (index + 1).TryFormat(room[1..], out int digits, default, CultureInfo.InvariantCulture);
        return room[..(1 + digits)];
    }
}
