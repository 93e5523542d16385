using System.Text;
using ParallelLp.Cli.Parsing;
using ParallelLp.Core.Formats;
using ParallelLp.Core.Formats.Text;
using ParallelLp.Core.Strings;
using ParallelLp.Options;
using ParallelLp.Reporting.Html;
using ParallelLp.Reporting.Results;
using ParallelLp.Ui.Views;
using ParallelLp.Ui.Work;

namespace ParallelLp.Cli.Commands;

/// <summary>
/// The child of an <see cref="Inspection"/>. It does what <c>plp analyse</c> does, and prints the overview as a line of
/// HTML each time that it knows more.
/// </summary>
internal sealed class InspectCommand : ICommand
{
    private const int LinesAround = 3;
    private const int LongestLineShown = 300;

    private readonly MachineOptions machineOptions = new();

    public Syntax Syntax => new($"plp {Inspection.Command}", ["MODEL"], "Describes a model to plp ui")
    {
        Groups = [machineOptions.Group, OptionTable.SystemGroup, OptionTable.ModelGroup],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        var options = arguments.ToSolverOptions();
        var machine = machineOptions.Read(arguments);
        run.Begin(quiet: true, writesFiles: false);
        var output = run.Terminal.ClaimOutput();
        void Show(Markup html) => output.Write(Encoding.UTF8.GetBytes(html.ToString().ReplaceLineEndings(" ") + "\n"));

        Model model;
        try
        {
            model = ModelOperand.Read(arguments, run);
        }
        catch (SolverException fault) when (fault.Line > 0)
        {
            Show(ModelView.Excerpt(Around(arguments.Operands[0], fault.Line), fault.Line));
            throw;
        }
        var view = new ModelView(model);
        Show(view.AsRead());
        var record = run.Analyse(model, options);
        Show(view.AsAnalysed(record.Analysis, Outlook.Of(record, machine, run.Stopping)));
        return ExitCode.Finished;
    }

    /// <summary>The lines as the reader saw them, so after any expansion.</summary>
    private static List<(long Number, string Text)> Around(string path, long faulty)
    {
        List<(long, string)> shown = [];
        try
        {
            var options = new ReadOptions();
            using var file = ModelReader.Open(path);
            using var input = new ModelInput(file, options);
            var lines = new LineReader(input, input.ExpectedBytes, new ReadContext(path, options));
            for (long number = 1; number <= faulty + LinesAround && lines.MoveNext(); number++)
            {
                if (number < faulty - LinesAround)
                    continue;
                string text = FileText.Decode(lines.Line).Replace('\t', ' ');
                shown.Add((number, text[..Math.Min(text.Length, LongestLineShown)]));
            }
        }
        catch (Exception fault) when (
            fault is SolverException or IOException or InvalidDataException or DecoderFallbackException)
        {
            // The fault is in the bytes themselves, so the lines before it are all that can be shown.
        }
        return shown;
    }
}
