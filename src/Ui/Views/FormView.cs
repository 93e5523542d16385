using ParallelLp.Options;
using ParallelLp.Reporting.Html;
using ParallelLp.Ui.Form;

namespace ParallelLp.Ui.Views;

/// <summary>The fields of the form, under the headings of the command's help.</summary>
internal static class FormView
{
    /// <summary>The group with the threads comes first and stays open, with the ranks beside them.</summary>
    public static Markup Render()
    {
        var resources = OptionTable.ResourceGroup;
        const string Ranks = SolveForm.RanksField;
        // A field of the type "number" would send nothing for a mistake such as 4e, which would then count as 1.
        Markup count = $"<input {Identity(Ranks)} inputmode=\"numeric\" value=\"1\">";
        var ranks = Row(Ranks, "Processes under mpiexec; 1 needs no MPI", count);
        var others = Markup.Each(SolveForm.Groups.Where(group => group.Title != resources.Title), Group);
        return $"{ranks}{Rows(resources)}{others}";
    }

    private static Markup Group(OptionGroup group) => $"""
        <details><summary>{group.Title}<span class="count"></span></summary>
        {Rows(group)}</details>
        """;

    private static Markup Rows(OptionGroup group) =>
        Markup.Each(group.Options, field => Row(field.Name, field.Description, Control(field)));

    private static Markup Row(string name, string description, Markup control) => $"""
        <div class="field"><label for="field-{name}">{Label(name)}</label>{control}
        <p class="caption" id="about-{name}">{description}<span class="mistake" role="alert"></span></p></div>
        """;

    private static Markup Control(Option field)
    {
        var identity = Identity(field.Name);
        switch (field.Kind)
        {
            case OptionKind.Flag or OptionKind.OutputFile:
                // A solve cannot know beforehand that it will be stopped.
                return $"<input {identity} type=\"checkbox\" {(field == OptionTable.Checkpoint ? "checked" : "")}>";
            case OptionKind.InputFile:
                return $"""
                    <span class="pair"><select {identity} class="input-file"></select><button type="button"
                    class="upload" aria-label="Upload a file for {field.Name}">Upload</button></span>
                    """;
            case OptionKind.Choice:
                var words = Markup.Each(field.Choices, word => $"<option>{word}</option>");
                return $"<select {identity}><option value=\"\">{DefaultOf(field)}</option>{words}</select>";
            default:
                return $"<input {identity} placeholder=\"{field.Placeholder}\" spellcheck=\"false\">";
        }
    }

    /// <summary>Names the word that leaving the option out stands for. Children inherit its variable.</summary>
    private static string DefaultOf(Option field) =>
        !field.IsForSolver ? "default"
        : Environment.GetEnvironmentVariable(field.Variable) is { Length: > 0 } word ? $"default ({word})"
        : $"default ({field.Choices[0]})";

    private static Markup Identity(string name) =>
        $"id=\"field-{name}\" name=\"{name}\" aria-describedby=\"about-{name}\"";

    /// <summary>"--time-limit" reads "Time limit".</summary>
    private static string Label(string name)
    {
        string words = name.TrimStart('-').Replace('-', ' ');
        return char.ToUpperInvariant(words[0]) + words[1..];
    }
}
