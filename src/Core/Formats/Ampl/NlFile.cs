using ParallelLp.Core.Files;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Models;

namespace ParallelLp.Core.Formats.Ampl;

/// <summary>A model from AMPL, Pyomo or JuMP, with the header that its .sol file has to answer.</summary>
internal sealed record NlFile(NlHeader Header, Model Model)
{
    /// <summary>The suffix in which AMPL passes a basis to a solver, and takes one back.</summary>
    public const string StatusSuffix = "sstatus";

    /// <summary>That suffix of each column, or 0 where the file gives none.</summary>
    public int[] ColumnStatuses { get; private init; } = [];

    public int[] RowStatuses { get; private init; } = [];

    public static NlFile Read(string path, ReadOptions options)
    {
        using var stream = ModelReader.Open(path);
        return Read(stream, path, options);
    }

    public static NlFile Read(Stream stream, string path, ReadOptions options)
    {
        var context = new ReadContext(path, options);
        return ModelReader.Guarded(context, () =>
        {
            long fileBytes = stream.CanSeek ? stream.Length : int.MaxValue;
            using var buffered = new PeekStream(stream, 1 << 16);
            var header = NlHeader.Read(buffered, fileBytes, context);
            NlInput input = header.IsBinary
                ? new NlBinaryInput(buffered, header.IsBigEndian, context)
                : new NlTextInput(new LineReader(buffered, fileBytes, context), context);
            if (header.IsBinary)
                context.Line = 0;
            var reader = new NlReader(header, input, context);
            var (program, sense) = reader.Read();
            var model = new Model(Path.GetFileNameWithoutExtension(path), sense, program,
                Names(header, Path.ChangeExtension(path, ".col"), 'v', header.Columns),
                Names(header, Path.ChangeExtension(path, ".row"), 'c', header.Rows));
            return new NlFile(header, ModelReader.WithFiniteSums(model, context).WithRelaxedIntegers(header.Integers))
            {
                ColumnStatuses = reader.ColumnStatuses,
                RowStatuses = reader.RowStatuses,
            };
        });
    }

    /// <summary>
    /// The names in the file beside the model, if it has enough different ones, or else numbered names.
    /// </summary>
    private static NameTable Names(NlHeader header, string path, char prefix, int count)
    {
        var names = new NameTable();
        if (header.HasNames && File.Exists(path))
        {
            foreach (string name in TextFile.ReadLines(path).Take(count).Where(name => name != ""))
                names.Intern(name);
        }
        return names.Count == count ? names : NameTable.Numbered(prefix, count);
    }
}
