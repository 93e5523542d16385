using System.Runtime.InteropServices;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Posting;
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
        LinearProgram links, List<Letter<RowHead>> rows, List<Letter<ColumnHead>> columns, List<Letter<Entry>> entries,
        List<Letter<LinkEntry>> linkEntries)
    {
        var origins = new Origins(new int[Count(rows)], new int[Count(columns)]);
        var index = GC.AllocateUninitializedArray<int>(Count(entries) + Count(linkEntries));
        var value = GC.AllocateUninitializedArray<double>(index.Length);
        int next = 0;
        foreach (var letter in entries)
        {
            foreach (var entry in letter.Items)
                (index[next], value[next++]) = entry;
        }
        int[] linkRows = NumberLinkRows(index.AsSpan(0, next), origins.Rows.Length, links.Rows);

        List<int> linkColumns = [], linkStarts = [];
        foreach (var letter in linkEntries)
        {
            foreach (var (link, row, entry) in letter.Items)
            {
                if (linkColumns.Count == 0 || linkColumns[^1] != link)
                {
                    linkColumns.Add(link);
                    linkStarts.Add(next);
                }
                (index[next], value[next++]) = (row, entry);
            }
        }

        int allRows = origins.Rows.Length + linkRows.Length, allColumns = origins.Columns.Length + linkColumns.Count;
        var program = new LinearProgram(
            new SparseMatrix(allRows, new int[allColumns + 1], index, value), new double[allColumns], 0,
            new double[allColumns], new double[allColumns], new double[allRows], new double[allRows]);
        var domain = new Domain(program, origins, linkRows, [.. linkColumns]);
        FillRows(domain, rows, links);
        FillColumns(domain, columns, links);
        linkStarts.CopyTo(program.Matrix.Start, domain.OwnColumns);
        program.Matrix.Start[^1] = next;
        return domain;
    }

    private static int Count<T>(List<Letter<T>> letters)
        where T : unmanaged => letters.Sum(letter => letter.Length);

    private static void FillRows(Domain domain, List<Letter<RowHead>> rows, LinearProgram links)
    {
        var (origin, lower, upper, i) = (domain.Origins.Rows, domain.Program.RowLower, domain.Program.RowUpper, 0);
        foreach (var letter in rows)
        {
            foreach (var head in letter.Items)
                (origin[i], lower[i], upper[i++]) = head;
        }
        foreach (int link in domain.LinkRows)
            (lower[i], upper[i++]) = (links.RowLower[link], links.RowUpper[link]);
    }

    private static void FillColumns(Domain domain, List<Letter<ColumnHead>> columns, LinearProgram links)
    {
        var (program, origin, start, j) = (domain.Program, domain.Origins.Columns, domain.Program.Matrix.Start, 0);
        foreach (var letter in columns)
        {
            foreach (var head in letter.Items)
            {
                (origin[j], int count, program.Cost[j], program.Lower[j], program.Upper[j]) = head;
                start[j + 1] = start[j++] + count;
            }
        }
        foreach (int link in domain.LinkColumns)
            (program.Lower[j], program.Upper[j++]) = (links.Lower[link], links.Upper[link]);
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
