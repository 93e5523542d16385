using ParallelLp.Core.Formats.Mps;
using ParallelLp.Core.Models;
using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>Makes any run of the columns or rows of a deterministic equivalent. Threads may share it.</summary>
internal sealed class NodeExpander
{
    private readonly StochasticProgram program;
    private readonly ReadContext context;
    private readonly int[] rowInStage, columnInStage;
    private readonly HashSet<int> integers;

    /// <summary>Where each stage starts, and last, the total.</summary>
    private readonly int[] firstRowOfStage, firstColumnOfStage;

    /// <summary>The caller has seen from <see cref="ExpansionSize"/> that the program is not too large.</summary>
    public NodeExpander(
        StochasticProgram program, StageTemplate[] stages, int[] rowInStage, int[] columnInStage, ReadContext context)
    {
        (this.program, Stages, this.rowInStage, this.columnInStage) = (program, stages, rowInStage, columnInStage);
        (this.context, Tree, integers) = (context, new ScenarioTree(program, context), [.. Core.RelaxedIntegers]);
        (firstRowOfStage, firstColumnOfStage) = (new int[stages.Length + 1], new int[stages.Length + 1]);
        foreach (var (stage, (rows, columns, _)) in stages.Index())
        {
            firstRowOfStage[stage + 1] = firstRowOfStage[stage] + Tree.NodesOf(stage) * rows.Length;
            firstColumnOfStage[stage + 1] = firstColumnOfStage[stage] + Tree.NodesOf(stage) * columns.Length;
        }
    }

    public StageTemplate[] Stages { get; }

    public ScenarioTree Tree { get; }

    private Model Core => program.Core;

    /// <summary>For a program that rank 0 has already accepted.</summary>
    public static NodeExpander Of(StochasticProgram program)
    {
        var stages = StageTemplate.Of(program, out int[] rowInStage, out int[] columnInStage);
        return new(program, stages, rowInStage, columnInStage, new ReadContext("", new ReadOptions()));
    }

    /// <summary>
    /// Allocates the entries of columns that <see cref="AddEntries"/> has counted. Column j is counted at j + 1, and
    /// that place now becomes its start. Filling the column in moves it on to the start of the next.
    /// </summary>
    public static (int[] Index, double[] Value) MakeRoom(int[] start)
    {
        int nonzeros = 0;
        foreach (ref int count in start.AsSpan(1))
            (count, nonzeros) = (nonzeros, nonzeros + count);
        return (GC.AllocateUninitializedArray<int>(nonzeros), GC.AllocateUninitializedArray<double>(nonzeros));
    }

    public (LineRun Run, ColumnEntries Entries) Columns(NodeRun run)
    {
        double[] cost = new double[run.Lines], lower = new double[run.Lines], upper = new double[run.Lines];
        WriteColumns(run, cost, lower, upper);
        var start = new int[run.Lines + 1];
        AddEntries(run, start.AsSpan(1), null, null);
        var (index, value) = MakeRoom(start);
        AddEntries(run, start.AsSpan(1), index, value);
        var lines = new LineRun(FirstColumn(run), lower, upper, () => ColumnNames(run)) { Integers = IntegersIn(run) };
        return (lines, new ColumnEntries(start, index, value, cost));
    }

    public LineRun Rows(NodeRun run)
    {
        double[] lower = new double[run.Lines], upper = new double[run.Lines];
        WriteRows(run, lower, upper);
        return new LineRun(FirstRow(run.FirstNode, run.Stage), lower, upper, () => RowNames(run));
    }

    public NameList ColumnNames(params NodeRun[] runs) =>
        NodeNames.Of(Core.PackedColumnNames, stage => Stages[stage].Columns, runs);

    public NameList RowNames(params NodeRun[] runs) =>
        NodeNames.Of(Core.PackedRowNames, stage => Stages[stage].Rows, runs);

    /// <summary>The copies of the core's integer columns, by their numbers in the model.</summary>
    public int[] IntegersIn(NodeRun run)
    {
        var (first, members) = (FirstColumn(run), Stages[run.Stage].Columns[run.Members]);
        bool IsInteger(int column) => integers.Contains(members[(column - first) % members.Length]);
        return integers.Count == 0 ? [] : [.. Enumerable.Range(first, run.Lines).Where(IsInteger)];
    }

    public void WriteColumns(NodeRun run, Span<double> cost, Span<double> lower, Span<double> upper)
    {
        var (core, members) = (Core.Written, Stages[run.Stage].Columns[run.Members]);
        var values = new double[program.Places.Length];
        int[] randoms = Randoms(run.Stage, place => place.Kind is PlaceKind.Cost or PlaceKind.Lower or PlaceKind.Upper
            && (uint)(columnInStage[place.Column] - run.FirstMember) < members.Length);
        for (int node = run.FirstNode, first = 0; node < run.EndNode; node++, first += members.Length)
        {
            double probability = Tree.ProbabilityOf(node);
            for (int local = 0; local < members.Length; local++)
            {
                cost[first + local] = probability * core.Cost[members[local]];
                (lower[first + local], upper[first + local]) = (core.Lower[members[local]], core.Upper[members[local]]);
            }
            Realise(node, run.Stage, values, randoms.Length > 0);
            foreach (int random in randoms)
            {
                var (kind, ofCore, _) = program.Places[random].Place;
                int column = first + columnInStage[ofCore] - run.FirstMember;
                if (kind == PlaceKind.Cost)
                    cost[column] = probability * Finite(random, values);
                else
                    (kind == PlaceKind.Lower ? lower : upper)[column] = Bound.Of(values[random]);
                if (Bound.AreImpossible(lower[column], upper[column]))
                    throw Infinite(random);
            }
        }
    }

    public void WriteRows(NodeRun run, Span<double> lower, Span<double> upper)
    {
        var (core, source, members) = (Core.Written, Core.Source, Stages[run.Stage].Rows);
        double[] sides = Array.ConvertAll(members, row => source.Rhs[row]);
        double[] ranges = Array.ConvertAll(members, source.RangeOf);
        var values = new double[program.Places.Length];
        int[] randoms = Randoms(run.Stage, place => place.Kind is PlaceKind.Side or PlaceKind.Range);
        for (int node = run.FirstNode, first = 0; node < run.EndNode; node++, first += members.Length)
        {
            for (int local = 0; local < members.Length; local++)
                (lower[first + local], upper[first + local]) =
                    (core.RowLower[members[local]], core.RowUpper[members[local]]);
            Realise(node, run.Stage, values, randoms.Length > 0);
            foreach (int random in randoms)
            {
                var (kind, _, row) = program.Places[random].Place;
                (kind == PlaceKind.Side ? sides : ranges)[rowInStage[row]] = values[random];
            }
            foreach (int random in randoms)
            {
                int row = program.Places[random].Place.Row, local = rowInStage[row];
                var (low, high) = MpsSides.BoundsOf(source.RowTypes[row], sides[local], ranges[local]);
                if (Bound.AreImpossible(low.Value, high.Value))
                    throw Infinite(random);
                (lower[first + local], upper[first + local]) = (low.Value, high.Value);
            }
        }
    }

    /// <summary>The constant of the objective. If it is random, the nodes' shares are added in their order.</summary>
    public double Constant()
    {
        int random = Array.FindIndex(program.Places, each => each.Place.Kind == PlaceKind.MinusConstant);
        if (random < 0)
            return Core.Constant;
        var (stage, values, constant) = (program.Places[random].Stage, new double[program.Places.Length], 0.0);
        for (int node = Tree.FirstOf(stage); node < Tree.FirstOf(stage + 1); node++)
        {
            Realise(node, stage, values, isNeeded: true);
            constant -= Tree.ProbabilityOf(node) * Finite(random, values);
        }
        return constant;
    }

    /// <summary>Expands one node after another, so that the error does not depend on where the runs ended.</summary>
    public void ThrowFirstFault()
    {
        foreach (var (stage, (rows, columns, _)) in Stages.Index())
        {
            for (int node = Tree.FirstOf(stage); node < Tree.FirstOf(stage + 1); node++)
            {
                Columns(new NodeRun(stage, node, node + 1, 0, columns.Length));
                Rows(new NodeRun(stage, node, node + 1, 0, rows.Length));
            }
        }
        Constant();
    }

    /// <summary>
    /// A column has entries in the rows of its node and of all that follow it. With no arrays to fill, this counts
    /// them. Otherwise it puts them, by ascending rows, at each column's next place.
    /// </summary>
    public void AddEntries(NodeRun run, Span<int> next, int[]? index, double[]? value)
    {
        var values = new double[program.Places.Length];
        var (firstNode, endNode) = (run.FirstNode, run.EndNode);
        for (int stage = run.Stage; stage < Stages.Length; stage++)
        {
            if (stage > run.Stage)
                (firstNode, endNode) = (Tree.FirstChildFrom(firstNode, stage), Tree.FirstChildFrom(endNode, stage));
            var entries = Stages[stage].EntriesIn(run.Stage, run.FirstMember, run.EndMember);
            bool isRandom = entries.Any(entry => entry.Place != StageEntry.NotRandom);
            for (int node = firstNode; node < endNode && entries.Count > 0; node++)
            {
                Realise(node, stage, values, isRandom);
                int owner = node, firstRow = FirstRow(node, stage);
                while (owner >= run.EndNode)
                    owner = Tree.ParentOf(owner);
                int offset = (owner - run.FirstNode) * (run.EndMember - run.FirstMember) - run.FirstMember;
                foreach (ref readonly var entry in entries.AsSpan())
                {
                    double number = entry.Place == StageEntry.NotRandom ? entry.Value : Finite(entry.Place, values);
                    if (number == 0)
                        continue;
                    int place = next[offset + entry.Column]++;
                    if (index is not null)
                        (index[place], value![place]) = (firstRow + entry.Row, number);
                }
            }
        }
    }

    private int FirstRow(int node, int stage) =>
        firstRowOfStage[stage] + (node - Tree.FirstOf(stage)) * Stages[stage].Rows.Length;

    private int FirstColumn(NodeRun run) => firstColumnOfStage[run.Stage] + run.FirstMember
        + (run.FirstNode - Tree.FirstOf(run.Stage)) * Stages[run.Stage].Columns.Length;

    private int[] Randoms(int stage, Func<Place, bool> isWanted) =>
        Array.FindAll(Tree.PlacesOf(stage), random => isWanted(program.Places[random].Place));

    private void Realise(int node, int stage, double[] values, bool isNeeded)
    {
        context.Options.Cancellation.ThrowIfCancellationRequested();
        if (isNeeded)
            Tree.Realise(node, stage, values);
    }

    private double Finite(int random, double[] values) =>
        double.IsFinite(values[random]) ? values[random] : throw Infinite(random);

    private SolverException Infinite(int random)
    {
        var (_, column, row) = program.Places[random].Place;
        string name = column >= 0 ? Core.ColumnNames[column] : row >= 0 ? Core.RowNames[row] : "the objective";
        return context.ErrorAt(0, $"a random number of {Quoted.Of(name)} is infinite where it cannot be");
    }
}
