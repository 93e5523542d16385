using System.Globalization;

namespace ParallelLp.Tests.EndToEnd;

/// <summary>client.c, compiled against the AMPL Solver Library.</summary>
public sealed class AmplClient : IDisposable
{
    private readonly TempFolder folder = new();

    public AmplClient() => new Command(
        "gcc", "-I/usr/include/ampl-netlib-solvers", Repository.PathOf("tests/EndToEnd/Ampl/client.c"),
        "-o", folder["client"], "-lamplsolver", "-lm", "-ldl").Succeed();

    public void Dispose() => folder.Dispose();

    internal void WriteBinary(string stub, string copy) =>
        new Command(folder["client"], "binary", stub, copy).Succeed();

    internal Answer ReadAnswer(string stub) => new(new Command(folder["client"], "answer", stub).Succeed().Output);

    internal sealed class Answer(string printed)
    {
        public string Text(string label) =>
            printed.Split('\n').Single(line => line.StartsWith(label, StringComparison.Ordinal))[label.Length..].Trim();

        public double[] Rounded(string label) =>
        [
            .. Text(label).Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(word => Math.Round(double.Parse(word, CultureInfo.InvariantCulture), 4)),
        ];
    }
}
