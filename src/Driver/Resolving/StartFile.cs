using ParallelLp.Core.Models;
using ParallelLp.Driver.Verification;

namespace ParallelLp.Driver.Resolving;

/// <summary>Makes a start of a JSON result.</summary>
internal static class StartFile
{
    /// <summary>Fails with an input fault if the file is no result, or is damaged.</summary>
    public static WarmStart Read(string path)
    {
        var claim = Claim.Read(path);
        try
        {
            return StartOf(claim);
        }
        catch (InvalidDataException fault)
        {
            throw new SolverException(FaultKind.Input, fault.Message, path);
        }
    }

    private static WarmStart StartOf(Claim claim)
    {
        var (columns, rows) = (NamesOf(claim.Columns?.Names, "columns"), NamesOf(claim.Rows?.Names, "rows"));
        var basis = claim.Basis is { } words
            ? new Basis(Statuses(words.Columns, columns, "basis.columns"), Statuses(words.Rows, rows, "basis.rows"))
            : null;
        return claim.Columns!.Value is null ? new WarmStart(columns, rows, basis) : new WarmStart(columns, rows, basis)
        {
            Values = OneForEach(claim.Columns.Value, columns, "columns.value"),
            Duals = OneForEach(claim.Rows!.Dual ?? new double[rows.Count], rows, "rows.dual"),
        };
    }

    private static NameList NamesOf(IReadOnlyList<string?>? names, string member) => names?.Contains(null) == false
        ? NameList.Packed(names!)
        : throw new InvalidDataException($"{member}.names is missing, or holds a null");

    private static T[] OneForEach<T>(T[]? vector, NameList names, string member) => vector?.Length == names.Count
        ? vector
        : throw new InvalidDataException($"{member} does not have an entry for each of the {names.Count} names");

    private static BasisStatus[] Statuses(string?[]? words, NameList names, string member) => Array.ConvertAll(
        OneForEach(words, names, member),
        word => ClaimedBasis.Statuses.TryGetValue(word ?? "", out var status)
            ? status
            : throw new InvalidDataException($"{member} holds a state other than basic, lower, upper and zero"));
}
