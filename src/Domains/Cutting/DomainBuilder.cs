using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Split;

namespace ParallelLp.Domains.Cutting;

/// <summary>A row on its way to its domain.</summary>
internal readonly record struct RowHead(int Origin, double Lower, double Upper);

/// <summary>A column on its way, with the number of its entries.</summary>
internal readonly record struct ColumnHead(int Origin, int Entries, double Cost, double Lower, double Upper);

/// <summary>An entry of such a column. Its row is one of the domain's, or the complement of a link's number.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Entry(int Row, double Value);

/// <summary>An entry of a link column in one of a domain's rows.</summary>
internal readonly record struct LinkEntry(int Link, int Row, double Value);

/// <summary>Makes a domain of what the slices have sent it, all in the order of the program's lines.</summary>
internal static class DomainBuilder
{
    public static Domain Build(
        LinearProgram links, RowHead[] rows, ColumnHead[] columns, Entry[][] entries, LinkEntry[] linkEntries)
    {
        int ownEntries = entries.Sum(letter => letter.Length);
        var index = GC.AllocateUninitializedArray<int>(ownEntries + linkEntries.Length);
        var value = GC.AllocateUninitializedArray<double>(index.Length);
        int next = 0;
        foreach (var letter in entries)
        {
            foreach (var entry in letter)
                (index[next], value[next++]) = entry;
        }
        int[] linkRows = NumberLinkRows(index.AsSpan(0, ownEntries), rows.Length, links.Rows);

        List<int> linkColumns = [], linkStarts = [];
        foreach (var (link, row, entry) in linkEntries)
        {
            if (linkColumns.Count == 0 || linkColumns[^1] != link)
            {
                linkColumns.Add(link);
                linkStarts.Add(next);
            }
            (index[next], value[next++]) = (row, entry);
        }

        int allRows = rows.Length + linkRows.Length, allColumns = columns.Length + linkColumns.Count;
        var origins = new Origins(new int[rows.Length], new int[columns.Length]);
        var program = new LinearProgram(
            new SparseMatrix(allRows, new int[allColumns + 1], index, value), new double[allColumns], 0,
            new double[allColumns], new double[allColumns], new double[allRows], new double[allRows]);
        int[] start = program.Matrix.Start;
        for (int i = 0; i < rows.Length; i++)
            (origins.Rows[i], program.RowLower[i], program.RowUpper[i]) = rows[i];
        for (int k = 0, i = rows.Length; k < linkRows.Length; k++, i++)
            (program.RowLower[i], program.RowUpper[i]) = (links.RowLower[linkRows[k]], links.RowUpper[linkRows[k]]);
        for (int j = 0; j < columns.Length; j++)
        {
            (origins.Columns[j], int count, program.Cost[j], program.Lower[j], program.Upper[j]) = columns[j];
            start[j + 1] = start[j] + count;
        }
        for (int k = 0, j = columns.Length; k < linkColumns.Count; k++, j++)
        {
            (program.Lower[j], program.Upper[j]) = (links.Lower[linkColumns[k]], links.Upper[linkColumns[k]]);
            start[j] = linkStarts[k];
        }
        start[^1] = next;
        return new Domain(program, origins, linkRows, [.. linkColumns]);
    }

    /// <summary>Gives the link rows that occur the numbers after the domain's own, and returns them.</summary>
    private static int[] NumberLinkRows(Span<int> index, int ownRows, int links)
    {
        if (!index.ContainsAnyInRange(int.MinValue, -1))
            return [];
        var (number, touched) = (new int[links], new List<int>());
        foreach (int row in index)
        {
            if (row < 0 && number[~row]++ == 0)
                touched.Add(~row);
        }
        touched.Sort();
        for (int k = 0; k < touched.Count; k++)
            number[touched[k]] = ownRows + k;
        foreach (ref int row in index)
            row = row < 0 ? number[~row] : row;
        return [.. touched];
    }
}
