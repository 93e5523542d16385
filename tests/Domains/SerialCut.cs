using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Domains.Split;
using ParallelLp.Ranks.Communication;

namespace ParallelLp.Tests;

/// <summary>The domain of each row and column of a program that rank 0 holds whole, or −1 for a link.</summary>
internal sealed record SerialCut(int[] OfRow, int[] OfColumn, int Domains)
{
    /// <summary>Longer lines are links, and the components of the rest fill the domains.</summary>
    public static SerialCut Of(SparseMatrix matrix, int longest, int nonzerosPerDomain)
    {
        var rowCount = new int[matrix.Rows];
        foreach (int row in matrix.Index.AsSpan(0, matrix.Nonzeros))
            rowCount[row]++;
        int[] parent = [.. Enumerable.Range(0, matrix.Rows + matrix.Columns)];
        int Root(int line)
        {
            while (parent[line] != line)
                line = parent[line] = parent[parent[line]];
            return line;
        }

        int Length(int line) => line < matrix.Rows ? rowCount[line] : matrix.Count(line - matrix.Rows);
        for (int j = 0; j < matrix.Columns; j++)
        {
            foreach (int row in matrix.Count(j) > longest ? [] : matrix.Indices(j))
            {
                var (one, other) = (Root(row), Root(matrix.Rows + j));
                if (rowCount[row] <= longest)
                    parent[Math.Max(one, other)] = Math.Min(one, other);
            }
        }

        var (weight, domain) = (new long[parent.Length], new int[parent.Length]);
        for (int line = 0; line < parent.Length; line++)
            weight[Root(line)] += Length(line);
        var (count, filled) = (0, long.MaxValue);
        for (int line = 0; line < parent.Length; line++)
        {
            bool opens = Length(line) <= longest && Root(line) == line;
            if (opens && filled >= 2L * nonzerosPerDomain)
                (count, filled) = (count + 1, 0);
            filled += opens ? weight[line] : 0;
            domain[line] = Length(line) > longest ? -1 : opens ? count - 1 : domain[Root(line)];
        }
        return new SerialCut(domain[..matrix.Rows], domain[matrix.Rows..], count);
    }

    /// <summary>All ranks call it together, and only rank 0 has the program and its cut.</summary>
    public static SplitProgram Spread(Communicator ranks, LinearProgram? whole, SerialCut? cut)
    {
        var parts = cut?.Split(whole!);
        var message = new ParcelReader(ranks.Scatter(rank =>
        {
            var parcel = new Parcel();
            var (first, end) = (rank * cut!.Domains / ranks.Size, (rank + 1) * cut.Domains / ranks.Size);
            foreach (var part in parts![(first + 1)..(end + 1)].Prepend(parts[0]))
                part.Put(parcel);
            return parcel.ToArray();
        }));
        var links = Domain.Take(message);
        List<Domain> own = [];
        while (message.HasMore)
            own.Add(Domain.Take(message));
        return SplitProgram.Of(ranks, links.Program, links.Origins, [.. own]);
    }

    /// <summary>The links, and then each domain.</summary>
    private Domain[] Split(LinearProgram whole)
    {
        var rows = new Buckets(Array.ConvertAll(OfRow, domain => domain + 1), Domains + 1);
        var columns = new Buckets(Array.ConvertAll(OfColumn, domain => domain + 1), Domains + 1);
        int[] linkRows = rows[0].ToArray(), linkColumns = columns[0].ToArray();
        return [.. Enumerable.Range(0, Domains + 1).Select(at => Extract([.. rows[at]], [.. columns[at]], at - 1))];

        Domain Extract(int[] ownRows, int[] ownColumns, int domain)
        {
            int[] Touched(SparseMatrix lines, int[] own, int[] labels) =>
            [
                .. own.SelectMany(line => lines.Indices(line).ToArray()).Where(at => domain >= 0 && labels[at] < 0)
                    .Distinct().Order(),
            ];
            int[] haloRows = Touched(whole.Matrix, ownColumns, OfRow);
            int[] haloColumns = Touched(whole.Matrix.Transposed, ownRows, OfColumn);
            int[] allRows = [.. ownRows, .. haloRows], allColumns = [.. ownColumns, .. haloColumns];
            var place = allColumns.Index().ToDictionary(each => each.Item, each => each.Index);
            List<int> start = [0], index = [];
            List<double> value = [];
            var byRows = whole.Matrix.Transposed;
            for (int i = 0; i < allRows.Length; i++, start.Add(index.Count))
            {
                for (int k = byRows.Start[allRows[i]]; k < byRows.Start[allRows[i] + 1]; k++)
                {
                    if (OfColumn[byRows.Index[k]] != domain && (domain < 0 || i >= ownRows.Length))
                        continue;
                    index.Add(place[byRows.Index[k]]);
                    value.Add(byRows.Value[k]);
                }
            }
            var byColumns = new SparseMatrix(allColumns.Length, [.. start], [.. index], [.. value]).Transposed;
            double[] Pick(double[] vector, int[] lines) => Array.ConvertAll(lines, line => vector[line]);
            var program = new LinearProgram(
                new SparseMatrix(byColumns.Rows, byColumns.Start, byColumns.Index, byColumns.Value),
                [.. Pick(whole.Cost, ownColumns), .. new double[haloColumns.Length]], domain < 0 ? whole.Constant : 0,
                Pick(whole.Lower, allColumns), Pick(whole.Upper, allColumns),
                Pick(whole.RowLower, allRows), Pick(whole.RowUpper, allRows));
            return new Domain(
                program, new Origins(ownRows, ownColumns),
                Array.ConvertAll(haloRows, row => Array.BinarySearch(linkRows, row)),
                Array.ConvertAll(haloColumns, column => Array.BinarySearch(linkColumns, column)));
        }
    }
}
