using ParallelLp.Core.Generators;

namespace ParallelLp.Ui.Files;

/// <summary>A model that the page offers: one of the files in examples/, or a generated problem.</summary>
internal sealed record Example(string Name, string Description, Action<Stream> Write)
{
    public static Example[] All =>
    [
        Written("workshop.lp", "two products, two limits"),
        Written("bakery.lp", "a blend of flours"),
        Written("overbooked.lp", "infeasible"),
        Written("orchard.cor", "stochastic, in two stages", "orchard.tim", "orchard.sto"),
        Generated("staircase", 200, "a production plan"),
        Generated("multicommodity", 100, "a shared network"),
        Generated("grid", 20, "a flow on a grid"),
        Generated("qap", 10, "an assignment"),
        Generated("qap", 14, "large enough to watch"),
    ];

    /// <summary>The time and stoch files of a stochastic program follow its core, in the same file.</summary>
    private static Example Written(string name, string description, params string[] following) =>
        new(name, description, stream =>
        {
            foreach (string part in following.Prepend(name))
            {
                using var text = typeof(Example).Assembly.GetManifestResourceStream($"examples/{part}")!;
                text.CopyTo(stream);
            }
        });

    private static Example Generated(string family, int size, string description) =>
        new($"{family}-{size}.mps", description, stream => ProblemGenerator.Write(family, size, seed: 1, stream));
}
