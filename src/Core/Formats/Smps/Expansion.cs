using ParallelLp.Core.Formats.Chunks;
using ParallelLp.Core.Models;
using ParallelLp.Core.Sparse;
using ParallelLp.Core.Strings;
using ParallelLp.Core.Threading;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The deterministic equivalent of a stochastic program. Each node of the tree has a copy of its stage's rows and
/// columns, with costs that are weighted by its probability, and its rows use the columns of its ancestors. A node's
/// place follows from its number, so every rank and thread expands its own runs of them, and no entry is sent.
/// </summary>
internal sealed class Expansion
{
    /// <summary>A run has about as many lines and entries as a chunk of text with this many bytes for each.</summary>
    private const int BytesPerWeight = 16;

    private readonly StochasticProgram program;
    private readonly ReadContext context;
    private readonly NodeExpander expander;

    /// <summary>Refuses a program whose expansion is too large.</summary>
    /// <param name="program">What the files say.</param>
    /// <param name="context">That of the stoch file.</param>
    /// <param name="ranks">How many ranks will hold the expansion, or null if it is to be one whole model.</param>
    public Expansion(StochasticProgram program, ReadContext context, int? ranks)
    {
        (this.program, this.context) = (program, context);
        var stages = StageTemplate.Of(program, out int[] rowInStage, out int[] columnInStage);
        ExpansionSize.Check(program, stages, context, ranks);
        expander = new NodeExpander(program, stages, rowInStage, columnInStage, context);
        RequireDistinctNames(program.Core.ColumnTable, program.Periods.OfColumn, stages[0].Columns);
        RequireDistinctNames(program.Core.RowTable, program.Periods.OfRow, stages[0].Rows);
    }

    private int RunWeight =>
        Math.Max(Math.Min(context.Options.ChunkBytes, ReadOptions.UsualChunkBytes) / BytesPerWeight, 1);

    /// <summary>All ranks call it together, and only rank 0 has the expansion.</summary>
    /// <exception cref="SolverException">A random number is infinite where it cannot be. No message is under
    /// way.</exception>
    public static ReadShare Share(IPeers peers, ThreadTeam team, Expansion? own)
    {
        var program = ProgramBroadcast.Run(peers, own?.program);
        int runWeight = peers.Broadcast<int>([own?.RunWeight ?? 0])[0];
        var expander = own?.expander ?? NodeExpander.Of(program);
        var readers = new Readers(peers, team, own?.context.Limits);
        var runs = new NodeRuns(expander, runWeight, peers.Size, readers.Threads);
        var (ofColumns, ofRows) = (runs.ColumnLayout.RunsOf(peers.Rank), runs.RowLayout.RunsOf(peers.Rank));
        var (columns, entries) = (new LineRun[ofColumns.Length], new ColumnEntries[ofColumns.Length]);
        var rows = new LineRun[ofRows.Length];
        double constant = 0;
        var threads = runs.IsSmall ? ThreadTeam.Serial : team;
        threads.For(columns.Length, (k, _) =>
            readers.Try(() => (columns[k], entries[k]) = expander.Columns(runs.Columns[ofColumns[k]])));
        threads.For(rows.Length, (k, _) => readers.Try(() => rows[k] = expander.Rows(runs.Rows[ofRows[k]])));
        readers.Try(() => constant = own is null ? 0 : expander.Constant());
        try
        {
            readers.Agree();
        }
        catch (IrregularTextException)
        {
            own?.expander.ThrowFirstFault();
            throw new SolverException(FaultKind.Input, "the program cannot be expanded");
        }
        return Shares.Finish(
            readers, own?.Outline(constant), new(runs.ColumnLayout, columns), new(runs.RowLayout, rows), entries, "");
    }

    public Model ToModel()
    {
        using var team = new ThreadTeam(context.Options.Threads);
        var runs = new NodeRuns(expander, RunWeight, ranks: 1, team.Size);
        LinearProgram numbers;
        try
        {
            numbers = WholeExpansion.Of(expander, runs, runs.IsSmall ? ThreadTeam.Serial : team);
        }
        catch (SolverException)
        {
            expander.ThrowFirstFault();
            throw;
        }
        var outline = Outline(numbers.Constant);
        var (types, sides) = ModelSource.Of(numbers);
        return new Model(
            outline.Name, outline.Sense, numbers, expander.ColumnNames(runs.Columns), expander.RowNames(runs.Rows))
        {
            Source = outline.Source with { RowTypes = types, Rhs = sides },
            RelaxedIntegers = [.. runs.Columns.SelectMany(expander.IntegersIn)],
        };
    }

    private Model Outline(double constant)
    {
        var core = program.Core;
        Stage[] sizes = [.. expander.Stages.Select((each, stage) => new Stage(
            program.Periods.Names[stage], expander.Tree.NodesOf(stage), each.Rows.Length, each.Columns.Length))];
        var empty = new LinearProgram(SparseMatrix.Zero(0, 0), [], constant, [], [], [], []);
        return new Model(core.Name, core.Sense, empty, NameList.Empty, NameList.Empty)
        {
            Source = new ModelSource([], []) { ObjectiveName = core.Source.ObjectiveName, Stages = sizes },
        };
    }

    private void RequireDistinctNames(NameTable core, int[] stageOf, int[] ofRoot)
    {
        var tree = expander.Tree;
        foreach (string name in ofRoot.Select(member => core[member]))
        {
            if (name.LastIndexOf('@') is > 0 and int sign && core.IndexOf(name[..sign]) is >= 0 and int stem
                && int.TryParse(name.AsSpan(sign + 1), out int node)
                && node >= Math.Max(tree.FirstOf(stageOf[stem]), 1) && node < tree.FirstOf(stageOf[stem] + 1))
            {
                throw context.ErrorAt(0, $"the core's {Quoted.Of(name)} is also the name of a node's copy; rename it");
            }
        }
    }
}
