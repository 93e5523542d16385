using ParallelLp.Core.Formats.Text;

namespace ParallelLp.Core.Formats.Mps;

/// <summary>
/// A basis in MPS's format. It lists the departures from the basis of all the rows, with each column at its lower
/// bound. XU or XL makes a column basic in the place of a row, whose activity is then at its upper or lower side.
/// UL or LL puts a column at its upper or lower bound.
/// </summary>
internal static class BasisFile
{
    /// <summary>
    /// Reads a basis in this format or in that of HiGHS. Names that the model lacks are passed over with a warning, so
    /// the basis of a changed model may have too many or too few basic entries. Nothing is held at an infinite bound.
    /// </summary>
    public static Basis Read(string path, Model model, Action<ModelWarning>? warn = null)
    {
        using var stream = ModelReader.Open(path);
        return Read(stream, path, model, warn);
    }

    public static Basis Read(Stream stream, string file, Model model, Action<ModelWarning>? warn = null)
    {
        var context = new ReadContext(file, new ReadOptions { Warn = warn });
        return ModelReader.Guarded(context, () =>
        {
            using var input = new ModelInput(stream, context.Options);
            var lines = new LineReader(input, input.ExpectedBytes, context);
            if (!lines.MoveToText())
                throw context.ErrorAt(0, "the file is empty");
            if (HighsBasisReader.Starts(lines.Line))
                return new HighsBasisReader(lines, context).Read(model);
            lines.Repeat();
            return new BasisReader(model, context).Read(lines);
        });
    }

    /// <summary>Writes a basis, whole or not at all. It is compressed if the name ends in .gz or .bz2.</summary>
    public static void Write(string path, Model model, Basis basis) =>
        ModelWriter.WriteFile(path, stream => Write(stream, model, basis));

    public static void Write(Stream stream, Model model, Basis basis)
    {
        if (basis.Columns.Length != model.ColumnCount || basis.Rows.Length != model.RowCount
            || basis.Columns.Count(BasisStatus.Basic) + basis.Rows.Count(BasisStatus.Basic) != model.RowCount)
        {
            throw new ArgumentException("The basis does not fit the model.", nameof(basis));
        }
        var columns = new BasisNames(model.ColumnTable).Written;
        var rows = new BasisNames(model.RowTable).Written;
        var output = new MpsOutput(stream);
        output.Name(model.Name);
        for (int column = 0, row = 0; column < model.ColumnCount; column++)
        {
            if (basis.Columns[column] == BasisStatus.Basic)
            {
                row += basis.Rows[row..].IndexOfAnyExcept(BasisStatus.Basic);
                var code = basis.Rows[row] == BasisStatus.AtUpper ? "XU"u8 : "XL"u8;
                output.Status(code, columns.Bytes(column), rows.Bytes(row++));
            }
            else if (basis.Columns[column] == BasisStatus.AtUpper)
            {
                // The second name means nothing, but Clp passes over a line that has none.
                output.Status("UL"u8, columns.Bytes(column), "_dummy_"u8);
            }
        }
        output.End();
    }
}
