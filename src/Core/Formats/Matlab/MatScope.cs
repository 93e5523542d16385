using ParallelLp.Core.Strings;

namespace ParallelLp.Core.Formats.Matlab;

/// <summary>
/// The variables of one problem, by the names of its layout: the fields of its struct, if it has one, or else the
/// variables beside that. As in MATLAB, an empty matrix stands for a part that is not given. Errors name the variable.
/// </summary>
internal sealed class MatScope(
    Dictionary<string, MatArray> variables, string prefix, ModelInput input, ReadContext context)
{
    /// <summary>About what a row or a column takes here. A sparse vector can have many, and hold no data.</summary>
    private const int BytesPerVectorElement = 32;

    public MatArray this[string? name] => name is null ? MatMatrix.Empty : Named(FullName(name));

    public bool Has(string? name) => this[name] is not MatMatrix { Length: 0 };

    public MatMatrix Matrix(string? name) => this[name] switch
    {
        MatMatrix matrix => matrix,
        MatOther other => throw Error(name, $"must be a real matrix, but is {other.Description}"),
        _ => throw Error(name, "must be a real matrix, but is text"),
    };

    public double[] Vector(string? name, int length, double missing)
    {
        var matrix = Matrix(name);
        if (matrix.Length > 0 && (matrix.Length != length || matrix.Rows > 1 && matrix.Columns > 1))
            throw Error(name, $"is {matrix.Shape}, but must be a vector of length {length}");
        return Repeated(length, missing) is var absent && matrix.Length > 0 ? matrix.ToFull() : absent;
    }

    public double[] Repeated(int length, double value)
    {
        input.CountExpansion((long)BytesPerVectorElement * length);
        return [.. Enumerable.Repeat(value, length)];
    }

    /// <summary>A capital letter for each of so many things. The file may give one for all.</summary>
    public string Letters(string? name, int length)
    {
        string letters = this[name] switch
        {
            MatText(var text) => text,
            MatTextList(var texts) => string.Concat(texts),
            _ => throw Error(name, "must be text, with a letter for each entry"),
        };
        return letters.Length == 1 ? new string(char.ToUpperInvariant(letters[0]), length)
            : letters.Length == length ? letters.ToUpperInvariant()
            : throw Error(name, $"has {letters.Length} letters, but must have {length}");
    }

    public void RequireFinite(string? name, double[] numbers)
    {
        if (!Array.TrueForAll(numbers, double.IsFinite))
            throw Error(name, "holds a value that is infinite or not a number");
    }

    public string Quote(string? name) => Quoted.Of(FullName(name));

    public SolverException Error(string? name, string cause) => context.ErrorAt(0, $"{Quote(name)} {cause}");

    private MatArray Named(string fullName) => variables.GetValueOrDefault(fullName, MatMatrix.Empty);

    private string FullName(string? name) =>
        Named(prefix + name) is MatMatrix { Length: 0 } && Named(name ?? "") is not MatMatrix { Length: 0 }
            ? name ?? ""
            : prefix + name;
}
