using ParallelLp.Core.Memory;
using ParallelLp.Core.Models;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Split;

namespace ParallelLp.Domains.Presolve;

/// <summary>
/// The links' turn in a round of presolve, which every rank takes alike. They add up the domains' changes, and the
/// rows that were handed to them follow their own. Then the rules run on them. A link that no domain touches any more
/// is an ordinary line, and one that some domain touches can still have its bounds narrowed, or closed if nothing locks
/// it.
/// </summary>
internal sealed class LinkPass
{
    private readonly int[] newRow;
    private readonly int[] newColumn;

    public LinkPass(LinearProgram links, Origins origins, List<LinkChanges> changes)
    {
        HandedRow[] handed = [.. changes.SelectMany(domain => domain.Handed)];
        var joined = Join(links, changes, handed);
        var shared = new SharedLines(
            Marks(joined.Rows, changes.SelectMany(domain => domain.Rows)),
            Marks(joined.Columns, changes.SelectMany(domain => domain.Columns)),
            OwnsBounds: true)
        {
            LocksElsewhere = new Locks[joined.Columns],
        };
        foreach (var (column, locks) in changes.SelectMany(domain => domain.Columns.Zip(domain.Locks)))
            shared.LocksElsewhere[column] += locks;
        var working = new WorkingProgram(joined, CancellationToken.None, shared);
        Removed = Presolver.RunOnPart(working);
        IsContradictory = working.Verdict != PresolveVerdict.Reduced;

        // A handed row that stays must take its place in the order of the origins.
        int[] rowOrigins = [.. origins.Rows, .. handed.Select(row => row.Origin)];
        int[] rows = [.. working.Matrix.KeptRows().OrderBy(row => rowOrigins[row])];
        int[] columns = working.Matrix.KeptColumns();
        var left = working.Compress(rows, columns);
        var unsorted = new Block(left.Matrix, Identity(left.Rows), Identity(left.Columns));
        Reduced = left with { Matrix = Block.Join([unsorted], left.Rows, left.Columns) };
        Origins = new([.. rows.Select(row => rowOrigins[row])], [.. columns.Select(column => origins.Columns[column])]);
        Undo = new PartUndo(working.Log, working.Rows, working.Columns, rows, columns);
        (newRow, newColumn) = (Inverse(rows, working.Rows), Inverse(columns, working.Columns));
    }

    public LinearProgram Reduced { get; }

    public Origins Origins { get; }

    public PartUndo Undo { get; }

    /// <summary>The rows and columns that each rule has removed.</summary>
    public (int Rows, int Columns)[] Removed { get; }

    public bool IsContradictory { get; }

    /// <summary>
    /// A domain with its links' new numbers, sides and bounds, and whether those may let its rules find more.
    /// </summary>
    public (Domain Domain, bool HasNews) Update(Domain domain, ArrayInterner arrays)
    {
        int[] rows = [.. domain.LinkRows.Select(row => newRow[row])];
        int[] columns = [.. domain.LinkColumns.Select(column => newColumn[column])];
        var old = domain.Program;
        var program = old with
        {
            Lower = WithTail(old.Lower, Reduced.Lower, columns, arrays),
            Upper = WithTail(old.Upper, Reduced.Upper, columns, arrays),
            RowLower = WithTail(old.RowLower, Reduced.RowLower, rows, arrays),
            RowUpper = WithTail(old.RowUpper, Reduced.RowUpper, rows, arrays),
        };
        bool hasNews = program.Lower != old.Lower || program.Upper != old.Upper;
        return (new Domain(program, domain.Origins, rows, columns), hasNews);
    }

    /// <summary>The array itself if it already ends on the links' values, and else a copy that does.</summary>
    private static double[] WithTail(double[] vector, double[] ofLinks, int[] links, ArrayInterner arrays)
    {
        double[] tail = Array.ConvertAll(links, link => ofLinks[link]);
        return vector.AsSpan().EndsWith(tail)
            ? vector
            : arrays.Intern<double>([.. vector.AsSpan(..^tail.Length), .. tail]);
    }

    private static LinearProgram Join(LinearProgram links, List<LinkChanges> changes, HandedRow[] handed)
    {
        var constant = new DoubleDouble(links.Constant);
        changes.ForEach(domain => constant.Add(domain.Constant));
        var shifts = changes.SelectMany(domain => domain.Shifts);
        var entries = Enumerable.Range(0, links.Columns)
            .SelectMany(j => Enumerable.Range(links.Matrix.Start[j], links.Matrix.Count(j))
                .Select(k => new LinkEntry(links.Matrix.Index[k], j, links.Matrix.Value[k])))
            .Concat(changes.SelectMany(domain => domain.Entries))
            .Concat(handed.Select((row, k) => new LinkEntry(links.Rows + k, row.Column, row.Entry)));
        return new LinearProgram(
            Sum([.. entries], links.Rows + handed.Length, links.Columns),
            Sum(links.Cost, changes.SelectMany(domain => domain.Costs)),
            constant.Value,
            links.Lower,
            links.Upper,
            [.. Sum(links.RowLower, shifts), .. handed.Select(row => row.Sides.Lower)],
            [.. Sum(links.RowUpper, shifts), .. handed.Select(row => row.Sides.Upper)]);
    }

    private static double[] Sum(double[] vector, IEnumerable<LinkTerm> terms)
    {
        double[] sum = [.. vector];
        foreach (var (link, amount) in terms)
            sum[link] = Tolerances.Sum(sum[link], amount);
        return sum;
    }

    /// <summary>Amounts for one entry are added in the order in which they are given.</summary>
    private static SparseMatrix Sum(LinkEntry[] entries, int rows, int columns)
    {
        entries = new Buckets(Array.ConvertAll(entries, entry => entry.Row), rows).Arrange<LinkEntry>(entries);
        var byColumn = new Buckets(Array.ConvertAll(entries, entry => entry.Column), columns);
        var (start, index, value) = (new int[columns + 1], new List<int>(), new List<double>());
        for (int j = 0; j < columns; start[++j] = index.Count)
        {
            foreach (int k in byColumn[j])
            {
                if (index.Count > start[j] && index[^1] == entries[k].Row)
                {
                    value[^1] = Tolerances.Sum(value[^1], entries[k].Amount);
                    continue;
                }
                index.Add(entries[k].Row);
                value.Add(entries[k].Amount);
            }
        }
        return new SparseMatrix(rows, start, [.. index], [.. value]);
    }

    private static bool[] Marks(int length, IEnumerable<int> members)
    {
        var marks = new bool[length];
        foreach (int member in members)
            marks[member] = true;
        return marks;
    }

    private static int[] Identity(int lines) => [.. Enumerable.Range(0, lines)];

    private static int[] Inverse(int[] kept, int lines)
    {
        var place = new int[lines];
        for (int k = 0; k < kept.Length; k++)
            place[kept[k]] = k;
        return place;
    }
}
