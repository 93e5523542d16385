using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The deterministic equivalent of a stochastic program. Each node of the tree has a copy of its stage's rows and
/// columns, with costs that are weighted by its probability, and its rows use the columns of its ancestors. A node's
/// place follows from its number, and every array is allocated once, at its final size.
/// </summary>
internal sealed class Expansion
{
    private readonly StochasticProgram program;
    private readonly ScenarioTree tree;
    private readonly ReadContext context;
    private readonly StageTemplate[] stages;
    private readonly int[] rowInStage, columnInStage;

    /// <summary>Where each stage starts, and last, the total.</summary>
    private readonly int[] firstRowOfStage, firstColumnOfStage;

    /// <summary>The random numbers of the node in hand.</summary>
    private readonly double[] values;

    public Expansion(StochasticProgram program, ReadContext context)
    {
        (this.program, this.context) = (program, context);
        stages = StageTemplate.Of(program, out rowInStage, out columnInStage);
        ExpansionSize.Check(program, stages, context);
        tree = new ScenarioTree(program, context);
        values = new double[program.Places.Length];
        (firstRowOfStage, firstColumnOfStage) = (new int[stages.Length + 1], new int[stages.Length + 1]);
        foreach (var (stage, (rows, columns, _)) in stages.Index())
        {
            firstRowOfStage[stage + 1] = firstRowOfStage[stage] + tree.NodesOf(stage) * rows.Length;
            firstColumnOfStage[stage + 1] = firstColumnOfStage[stage] + tree.NodesOf(stage) * columns.Length;
        }
    }

    private Model Core => program.Core;

    public Model ToModel(IEnumerable<int> integersOfCore)
    {
        int rows = firstRowOfStage[^1], columns = firstColumnOfStage[^1];
        var expanded = new LinearProgram(
            Matrix(), Cost: new double[columns], Constant: 0, Lower: new double[columns], Upper: new double[columns],
            RowLower: new double[rows], RowUpper: new double[rows]);
        bool hasRandomConstant = program.Places.Any(each => each.Place.Kind == PlaceKind.MinusConstant);
        double constant = hasRandomConstant ? 0 : Core.Constant;
        double[] sides = [.. Core.Source.Rhs], ranges = [.. sides.Select((_, row) => Core.Source.RangeOf(row))];
        ForEachNode((node, stage) =>
        {
            constant += WriteColumns(node, stage, expanded);
            WriteRows(node, stage, expanded, sides, ranges);
        });
        var columnNames = Names(Core.ColumnTable, program.Periods.OfColumn, stage => stage.Columns);
        var rowNames = Names(Core.RowTable, program.Periods.OfRow, stage => stage.Rows);
        Stage[] sizes = [.. stages.Select((each, stage) =>
            new Stage(program.Periods.Names[stage], tree.NodesOf(stage), each.Rows.Length, each.Columns.Length))];
        return new Model(Core.Name, Core.Sense, expanded with { Constant = constant }, columnNames, rowNames)
        {
            Source = ModelSource.Of(expanded) with { ObjectiveName = Core.Source.ObjectiveName, Stages = sizes },
        }.WithRelaxedIntegers([.. integersOfCore.SelectMany(CopiesOf)]);
    }

    private int FirstRow(int node, int stage) =>
        firstRowOfStage[stage] + (node - tree.FirstOf(stage)) * stages[stage].Rows.Length;

    private int FirstColumn(int node, int stage) =>
        firstColumnOfStage[stage] + (node - tree.FirstOf(stage)) * stages[stage].Columns.Length;

    private IEnumerable<int> CopiesOf(int column)
    {
        int stage = program.Periods.OfColumn[column];
        return Enumerable.Range(tree.FirstOf(stage), tree.NodesOf(stage))
            .Select(node => FirstColumn(node, stage) + columnInStage[column]);
    }

    private void ForEachNode(Action<int, int> visit)
    {
        for (int stage = 0, node = 0; stage < stages.Length; stage++)
        {
            for (; node < tree.FirstOf(stage + 1); node++)
            {
                context.Options.Cancellation.ThrowIfCancellationRequested();
                tree.Realise(node, stage, values);
                visit(node, stage);
            }
        }
    }

    /// <summary>One pass counts each column's entries, and the next fills them in, by ascending rows.</summary>
    private SparseMatrix Matrix()
    {
        // Column j is counted at j + 1, and that place then moves from its start to its end, the start of the next.
        var start = new int[firstColumnOfStage[^1] + 1];
        var firstColumns = new int[stages.Length];
        int[]? index = null;
        double[]? value = null;
        ForEachNode(AddEntries);
        int nonzeros = 0;
        foreach (ref int count in start.AsSpan(1))
            (count, nonzeros) = (nonzeros, nonzeros + count);
        index = GC.AllocateUninitializedArray<int>(nonzeros);
        value = GC.AllocateUninitializedArray<double>(nonzeros);
        ForEachNode(AddEntries);
        return new SparseMatrix(firstRowOfStage[^1], start, index, value);

        void AddEntries(int node, int stage)
        {
            for (int earlier = stage, ancestor = node; earlier >= 0; earlier--, ancestor = tree.ParentOf(ancestor))
                firstColumns[earlier] = FirstColumn(ancestor, earlier);
            int firstRow = FirstRow(node, stage);
            foreach (ref readonly var entry in stages[stage].Entries.AsSpan())
            {
                double number = entry.Place == StageEntry.NotRandom ? entry.Value : Finite(entry.Place);
                if (number == 0)
                    continue;
                int place = start[firstColumns[entry.ColumnStage] + entry.Column + 1]++;
                if (index is not null)
                    (index[place], value![place]) = (firstRow + entry.Row, number);
            }
        }
    }

    /// <summary>Returns the node's share of a random constant.</summary>
    private double WriteColumns(int node, int stage, LinearProgram expanded)
    {
        var (core, members) = (Core.Written, stages[stage].Columns);
        int first = FirstColumn(node, stage);
        double probability = tree.ProbabilityOf(node), constant = 0;
        for (int local = 0; local < members.Length; local++)
        {
            expanded.Cost[first + local] = probability * core.Cost[members[local]];
            expanded.Lower[first + local] = core.Lower[members[local]];
            expanded.Upper[first + local] = core.Upper[members[local]];
        }
        foreach (int random in tree.PlacesOf(stage))
        {
            var (kind, ofCore, _) = program.Places[random].Place;
            int column = ofCore < 0 ? -1 : first + columnInStage[ofCore];
            if (kind == PlaceKind.MinusConstant)
                constant -= probability * Finite(random);
            else if (kind == PlaceKind.Cost)
                expanded.Cost[column] = probability * Finite(random);
            else if (kind is PlaceKind.Lower or PlaceKind.Upper)
                (kind == PlaceKind.Lower ? expanded.Lower : expanded.Upper)[column] = Bound.Of(values[random]);
            if (column >= 0 && Bound.AreImpossible(expanded.Lower[column], expanded.Upper[column]))
                throw Infinite(random);
        }
        return constant;
    }

    private void WriteRows(int node, int stage, LinearProgram expanded, double[] sides, double[] ranges)
    {
        var (core, members) = (Core.Written, stages[stage].Rows);
        int first = FirstRow(node, stage);
        for (int local = 0; local < members.Length; local++)
        {
            expanded.RowLower[first + local] = core.RowLower[members[local]];
            expanded.RowUpper[first + local] = core.RowUpper[members[local]];
        }
        foreach (int random in tree.PlacesOf(stage))
        {
            var (kind, _, row) = program.Places[random].Place;
            if (kind is not (PlaceKind.Side or PlaceKind.Range))
                continue;
            (kind == PlaceKind.Side ? sides : ranges)[row] = values[random];
            var (lower, upper) = MpsSides.BoundsOf(Core.Source.RowTypes[row], sides[row], ranges[row]);
            if (Bound.AreImpossible(lower.Value, upper.Value))
                throw Infinite(random);
            expanded.RowLower[first + rowInStage[row]] = lower.Value;
            expanded.RowUpper[first + rowInStage[row]] = upper.Value;
        }
    }

    private NameList Names(NameTable core, int[] stageOf, Func<StageTemplate, int[]> members)
    {
        foreach (string name in members(stages[0]).Select(member => core[member]))
        {
            if (name.LastIndexOf('@') is > 0 and int sign && core.IndexOf(name[..sign]) is >= 0 and int stem
                && int.TryParse(name.AsSpan(sign + 1), out int node)
                && node >= Math.Max(tree.FirstOf(stageOf[stem]), 1) && node < tree.FirstOf(stageOf[stem] + 1))
            {
                throw context.ErrorAt(0, $"the core's {Quoted.Of(name)} is also the name of a node's copy; rename it");
            }
        }
        return NodeNames.Of(core, [.. stages.Select(members)], tree);
    }

    private double Finite(int random) => double.IsFinite(values[random]) ? values[random] : throw Infinite(random);

    private SolverException Infinite(int random)
    {
        var (_, column, row) = program.Places[random].Place;
        string name = column >= 0 ? Core.ColumnNames[column] : row >= 0 ? Core.RowNames[row] : "the objective";
        return context.ErrorAt(0, $"a random number of {Quoted.Of(name)} is infinite where it cannot be");
    }
}
