using ParallelLp.Core.Memory;
using ParallelLp.Core.Presolve;
using ParallelLp.Core.Presolve.Editing;
using ParallelLp.Domains.Split;

namespace ParallelLp.Domains.Presolve;

/// <summary>A domain after a pass of presolve over its own lines. Its links keep their numbers.</summary>
/// <param name="Reduced">
/// What is left. Its copies of the links' sides are out of date until the links have had their turn.
/// </param>
/// <param name="Changes">What the links must take in.</param>
/// <param name="Undo">The way back, or null if the domain sat the pass out.</param>
internal sealed record DomainPass(Domain Reduced, LinkChanges Changes, DomainUndo? Undo)
{
    public static DomainPass Skipped(Domain domain) => new(domain, Unchanged(domain), null);

    /// <param name="domain">The domain before the pass.</param>
    /// <param name="spare">The work arrays of earlier passes.</param>
    /// <param name="arrays">What the other passes of this round have kept.</param>
    public static DomainPass Run(Domain domain, SpareEntries spare, ArrayInterner arrays)
    {
        var working = Open(domain, spare);
        var removed = Presolver.RunOnPart(working);
        var (costs, shifts) = (CostsOfLinks(domain, working), ShiftsOfLinks(domain, working));
        var entries = TakeFill(domain, working);
        var (handedRows, handed) = TakeSingletons(domain, working);
        DropUntouchedLinks(domain, working.Matrix);

        int[] rows = working.Matrix.KeptRows(), columns = working.Matrix.KeptColumns();
        var (ownRows, linkRows) = Divide(rows, domain.OwnRows, domain.LinkRows);
        var (ownColumns, linkColumns) = Divide(columns, domain.OwnColumns, domain.LinkColumns);
        var left = working.Compress(rows, columns);
        working.Matrix.ReturnTo(spare);
        working.Log.Trim();
        left.Cost.AsSpan(ownColumns.Length).Clear();
        var origins = new Origins(Pick(domain.Origins.Rows, ownRows), Pick(domain.Origins.Columns, ownColumns));
        var reduced = new Domain(left with { Constant = 0 }, origins, linkRows, linkColumns).Interned(arrays, domain);
        var changes = Unchanged(reduced) with
        {
            IsContradictory = working.Verdict != PresolveVerdict.Reduced,
            Constant = left.Constant,
            Costs = costs,
            Shifts = shifts,
            Entries = entries,
            Handed = handed,
            Removed = removed,
        };
        var undo = new PartUndo(
            working.Log, working.Rows, working.Columns, arrays.Intern(ownRows), arrays.Intern(ownColumns));
        return new(reduced, changes, new DomainUndo(undo, domain.LinkRows, domain.LinkColumns, handedRows));
    }

    /// <summary>Only which links the domain touches, and how it locks them.</summary>
    private static LinkChanges Unchanged(Domain domain)
    {
        var (program, locks) = (domain.Program, new Locks[domain.LinkColumns.Length]);
        for (int k = 0; k < locks.Length; k++)
        {
            foreach (var (row, entry) in Line.Of(program.Matrix, domain.OwnColumns + k))
                locks[k].Count(new Interval(program.RowLower[row], program.RowUpper[row]), entry, entry == 0 ? 0 : 1);
        }
        return new(false, 0, [], [], [], [], [], domain.LinkRows, domain.LinkColumns, locks);
    }

    /// <summary>
    /// A link row's finite sides start at zero, so that they end as the shift that the domain has made.
    /// </summary>
    private static WorkingProgram Open(Domain domain, SpareEntries spare)
    {
        var program = domain.Program;
        double[] lower = [.. program.RowLower], upper = [.. program.RowUpper];
        for (int i = domain.OwnRows; i < program.Rows; i++)
            (lower[i], upper[i]) = new Interval(lower[i], upper[i]).Directions;
        var shared = new SharedLines(new bool[program.Rows], new bool[program.Columns], OwnsBounds: false);
        shared.Rows.AsSpan(domain.OwnRows).Fill(true);
        shared.Columns.AsSpan(domain.OwnColumns).Fill(true);
        return new(program with { RowLower = lower, RowUpper = upper }, CancellationToken.None, shared, spare);
    }

    private static LinkTerm[] CostsOfLinks(Domain domain, WorkingProgram working) =>
    [
        .. domain.LinkColumns.Select((link, k) => new LinkTerm(link, working.Cost(domain.OwnColumns + k)))
            .Where(term => term.Amount != 0),
    ];

    private static LinkTerm[] ShiftsOfLinks(Domain domain, WorkingProgram working) =>
    [
        .. domain.LinkRows.Select((link, k) => new LinkTerm(link, working.Sides(domain.OwnRows + k).SmallerBound))
            .Where(term => term.Amount != 0),
    ];

    /// <summary>Removes the entries that substitutions have made between link rows and link columns.</summary>
    private static LinkEntry[] TakeFill(Domain domain, WorkingProgram working)
    {
        var matrix = working.Matrix;
        List<(int Row, int Column, double Entry)> fill = [];
        for (int row = domain.OwnRows; row < working.Rows; row++)
        {
            foreach (var (column, entry) in matrix.HasRow(row) ? matrix.Row(row) : default)
            {
                if (column >= domain.OwnColumns)
                    fill.Add((row, column, entry));
            }
        }
        fill.ForEach(each => matrix.Add(each.Row, each.Column, -each.Entry));
        return
        [
            .. fill.Select(each => new LinkEntry(
                domain.LinkRows[each.Row - domain.OwnRows], domain.LinkColumns[each.Column - domain.OwnColumns],
                each.Entry)),
        ];
    }

    private static (int[] Rows, HandedRow[] Handed) TakeSingletons(Domain domain, WorkingProgram working)
    {
        var matrix = working.Matrix;
        List<int> rows = [];
        List<HandedRow> handed = [];
        for (int row = 0; row < domain.OwnRows; row++)
        {
            if (!matrix.HasRow(row) || matrix.RowLength(row) != 1 || matrix.Row(row).Index[0] < domain.OwnColumns)
                continue;
            var entries = matrix.RemoveRow(row);
            int link = domain.LinkColumns[entries.Index[0] - domain.OwnColumns];
            rows.Add(row);
            handed.Add(new HandedRow(domain.Origins.Rows[row], link, entries.Value[0], working.Sides(row)));
        }
        return ([.. rows], [.. handed]);
    }

    private static void DropUntouchedLinks(Domain domain, EditableMatrix matrix)
    {
        for (int row = domain.OwnRows; row < domain.Program.Rows; row++)
        {
            if (matrix.HasRow(row) && matrix.RowLength(row) == 0)
                matrix.RemoveRow(row);
        }
        for (int column = domain.OwnColumns; column < domain.Program.Columns; column++)
        {
            if (matrix.HasColumn(column) && matrix.ColumnLength(column) == 0)
                matrix.RemoveColumn(column);
        }
    }

    /// <summary>The domain's own lines among those that are kept, and the links' numbers for the others.</summary>
    private static (int[] Own, int[] Links) Divide(int[] kept, int own, int[] links)
    {
        int found = Array.BinarySearch(kept, own), count = found >= 0 ? found : ~found;
        return (kept[..count], Array.ConvertAll(kept[count..], line => links[line - own]));
    }

    private static int[] Pick(int[] origins, int[] lines) =>
        lines.Length == origins.Length ? origins : Array.ConvertAll(lines, line => origins[line]);
}
