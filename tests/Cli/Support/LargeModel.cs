namespace ParallelLp.Tests.Cli;

/// <summary>A model that is read in slices and cut into domains, with its interior point.</summary>
public sealed class LargeModel : IDisposable
{
    public LargeModel()
    {
        Sandbox.Plp("generate", "stochastic", "--size", "800", "-o", Path).Expect(0);
        Result = Sandbox.Plp(Path, "--crossover", "off", "--json", "-").Expect(0).Output;
        Whole = Model.Read(Path);
    }

    public string Path => Box["large.mps"];

    public string Result { get; }

    public Model Whole { get; }

    internal Sandbox Box { get; } = new();

    public void Dispose() => Box.Dispose();
}
