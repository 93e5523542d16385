using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The tree that a SCENARIOS section describes, with the random numbers of each node's stage. Without that section it
/// is one path, which holds the core's numbers.
/// </summary>
internal sealed class ScenarioPaths
{
    private readonly StochasticProgram program;
    private readonly ReadContext context;

    /// <summary>For each random place, its index among those of its stage.</summary>
    private readonly int[] indexInStage;

    /// <summary>The nodes that scenarios share with the core before they branch from it.</summary>
    private readonly Node[] corePath;

    public ScenarioPaths(StochasticProgram program, ReadContext context)
    {
        (this.program, this.context) = (program, context);
        var places = program.Places;
        var byStage = Enumerable.Range(0, places.Length).ToLookup(place => places[place].Stage);
        PlacesOfStage = [.. Enumerable.Range(0, program.Periods.Count).Select(stage => byStage[stage].ToArray())];
        indexInStage = new int[places.Length];
        foreach (var (index, place) in PlacesOfStage.SelectMany(own => own.Index()))
            indexInStage[place] = index;

        corePath = [.. PlacesOfStage.Select(own => new Node([.. own.Select(place => places[place].CoreValue)]))];
        Root = corePath[0];
        List<Node[]> paths = [];
        foreach (var scenario in program.Scenarios is [] ? [new(Scenario.Root, 0, 1, 0)] : program.Scenarios)
            paths.Add(Grow(scenario, scenario.Parent >= 0 ? paths[scenario.Parent] : corePath, isFirst: paths is []));
    }

    public Node Root { get; }

    /// <summary>The random places of each stage, in the order of a node's values.</summary>
    public int[][] PlacesOfStage { get; }

    /// <summary>All scenarios share the root, whose numbers the first of them may set.</summary>
    private Node[] Grow(Scenario scenario, Node[] parent, bool isFirst)
    {
        context.Options.Cancellation.ThrowIfCancellationRequested();
        int branch = Math.Max(scenario.Branch, 1);
        Node[] path = [.. parent.Select((node, stage) => stage < branch ? node : new Node([.. node.Values]))];
        for (int stage = 0; stage < path.Length; stage++)
        {
            if (stage > 0 && !path[stage].IsInTree)
                path[stage - 1].Children.Add(path[stage]);
            path[stage].IsInTree = true;
            path[stage].Probability += scenario.Probability;
        }
        foreach (var change in scenario.Changes)
        {
            var (_, stage, coreValue) = program.Places[change.Place];
            ref double value = ref path[stage].Values[indexInStage[change.Place]];
            if (stage >= branch || isFirst)
            {
                value = change.Apply(coreValue);
            }
            else if (value != change.Apply(coreValue))
            {
                throw context.ErrorAt(scenario.Line, "this scenario changes a number of period " +
                    $"{Quoted.Of(program.Periods.Names[stage])}, whose node it shares with earlier scenarios");
            }
        }
        return path;
    }

    internal sealed class Node(double[] values)
    {
        public double[] Values => values;

        /// <summary>The sum over the scenarios that pass through it.</summary>
        public double Probability { get; set; }

        public List<Node> Children { get; } = [];

        public bool IsInTree { get; set; }
    }
}
