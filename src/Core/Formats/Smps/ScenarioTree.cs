using System.Numerics;

namespace ParallelLp.Core.Formats.Smps;

/// <summary>
/// The nodes of a stochastic program, numbered from the root stage by stage, and within a stage by their parents. A
/// node's children are its successors among the scenarios, each with every draw from the next stage's distributions.
/// The tree keeps a few numbers for a node, from which <see cref="Realise"/> finds its data without visiting others.
/// </summary>
internal sealed class ScenarioTree
{
    private readonly StochasticProgram program;
    private readonly int[][] placesOfStage;

    /// <summary>For each stage, its distributions, and for each of those the whole changes of each outcome.</summary>
    private readonly Change[][][][] outcomesOfStage;
    private readonly int[] firstOfStage;
    private readonly Node[] nodes;

    /// <summary>The caller has seen from <see cref="CountNodes"/> that the tree is not too large.</summary>
    public ScenarioTree(StochasticProgram program, ReadContext context)
    {
        this.program = program;
        var paths = new ScenarioPaths(program, context);
        var drawn = program.Distributions.ToLookup(distribution => distribution.Stage);
        placesOfStage = paths.PlacesOfStage;
        outcomesOfStage = [.. placesOfStage.Select((_, stage) => drawn[stage].Select(WholeOutcomes).ToArray())];
        nodes = new Node[CountNodes(program).Sum(count => (int)count)];
        firstOfStage = new int[Stages + 1];

        nodes[0] = new Node(paths.Root, Parent: -1, Draw: 0, ProbabilitiesOfDraws(drawn[0])[0]);
        firstOfStage[1] = 1;
        for (int stage = 1, next = 1; stage < Stages; firstOfStage[++stage] = next)
        {
            double[] draws = ProbabilitiesOfDraws(drawn[stage]);
            for (int parent = firstOfStage[stage - 1]; parent < firstOfStage[stage]; parent++)
            {
                foreach (var path in nodes[parent].OnPath.Children)
                {
                    for (int draw = 0; draw < draws.Length; draw++)
                        nodes[next++] = new Node(path, parent, draw, nodes[parent].ProbabilityOfDraws * draws[draw]);
                }
            }
        }
    }

    public int Stages => program.Periods.Count;

    /// <summary>The number of nodes in each stage, found without growing the tree.</summary>
    public static BigInteger[] CountNodes(StochasticProgram program)
    {
        // A scenario has its own nodes from its branch on. Before that, some have the core's.
        int endOfCorePath = program.Scenarios.Where(each => each.Parent == Scenario.Root)
            .Select(each => each.Branch).DefaultIfEmpty(program.Periods.Count).Max();
        var counts = new BigInteger[program.Periods.Count];
        var draws = BigInteger.One;
        for (int stage = 0; stage < counts.Length; stage++)
        {
            foreach (var distribution in program.Distributions.Where(each => each.Stage == stage))
                draws *= distribution.Outcomes.Count;
            int own = program.Scenarios.Count(each => each.Branch <= stage);
            counts[stage] = stage == 0 ? 1 : draws * (own + (stage < endOfCorePath ? 1 : 0));
        }
        return counts;
    }

    /// <summary>The first node of a stage. For the stage after the last, it is the number of nodes.</summary>
    public int FirstOf(int stage) => firstOfStage[stage];

    public int NodesOf(int stage) => firstOfStage[stage + 1] - firstOfStage[stage];

    public int ParentOf(int node) => nodes[node].Parent;

    /// <summary>
    /// The first node of a stage whose parent is the given node or a later one, or else the stage's end.
    /// </summary>
    public int FirstChildFrom(int parent, int stage)
    {
        var (low, high) = (FirstOf(stage), FirstOf(stage + 1));
        while (low < high)
        {
            int middle = low + (high - low) / 2;
            (low, high) = nodes[middle].Parent < parent ? (middle + 1, high) : (low, middle);
        }
        return low;
    }

    public double ProbabilityOf(int node) => nodes[node].OnPath.Probability * nodes[node].ProbabilityOfDraws;

    public int[] PlacesOf(int stage) => placesOfStage[stage];

    /// <summary>Sets the values, by random place, of the places of a node's stage.</summary>
    public void Realise(int node, int stage, double[] values)
    {
        double[] onPath = nodes[node].OnPath.Values;
        for (int index = 0; index < onPath.Length; index++)
            values[placesOfStage[stage][index]] = onPath[index];
        ApplyDraws(node, stage, stage, values);
    }

    private static Change[][] WholeOutcomes(Distribution distribution) =>
    [
        .. distribution.Outcomes.Select(outcome => Enumerable.Reverse(outcome.Changes)
            .Concat(Enumerable.Reverse(distribution.Outcomes[0].Changes)).DistinctBy(change => change.Place).ToArray()),
    ];

    /// <summary>A draw is one outcome of each distribution. The last distribution's changes fastest.</summary>
    private static double[] ProbabilitiesOfDraws(IEnumerable<Distribution> distributions)
    {
        double[] draws = [1];
        foreach (var distribution in distributions)
            draws = [.. draws.SelectMany(_ => distribution.Outcomes, (before, next) => before * next.Probability)];
        return draws;
    }

    /// <summary>A distribution may be drawn before the stage that it changes, so ancestors count too.</summary>
    private void ApplyDraws(int node, int stageOfNode, int stage, double[] values)
    {
        if (stageOfNode > 0)
            ApplyDraws(ParentOf(node), stageOfNode - 1, stage, values);
        int combinations = 1;
        foreach (var outcomes in outcomesOfStage[stageOfNode])
            combinations *= outcomes.Length;
        foreach (var outcomes in outcomesOfStage[stageOfNode])
        {
            combinations /= outcomes.Length;
            foreach (var change in outcomes[nodes[node].Draw / combinations % outcomes.Length])
            {
                if (program.Places[change.Place].Stage == stage)
                    values[change.Place] = change.Apply(values[change.Place]);
            }
        }
    }

    /// <param name="OnPath">The node of the scenarios that this one follows.</param>
    /// <param name="Parent">The node before it.</param>
    /// <param name="Draw">Which combination of outcomes it has.</param>
    /// <param name="ProbabilityOfDraws">The product over its own draw and its ancestors'.</param>
    private readonly record struct Node(ScenarioPaths.Node OnPath, int Parent, int Draw, double ProbabilityOfDraws);
}
