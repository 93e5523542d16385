namespace ParallelLp.Native.Models;

/// <summary>A <c>plp_result</c>.</summary>
internal readonly record struct ResultSummary(
    SolveStatus Status,
    ResultSummary.Has Parts,
    int Iterations,
    long Pivots,
    double Objective,
    double PrimalError,
    double DualError,
    double Gap)
{
    [Flags]
    public enum Has
    {
        Point = 1,
        Basis = 2,
        Ray = 4,
        Ranges = 8,
        Conflict = 16,
        IrreducibleConflict = 32,
        Certificate = 64,
        Warnings = 128,
    }

    public static ResultSummary Of(ModelState model)
    {
        var result = model.Result;
        var parts = If(result.Objective is not null, Has.Point)
            | If(result.Basis is not null, Has.Basis)
            | If(!result.Ray.IsEmpty, Has.Ray)
            | If(result.Certificate is not null, Has.Certificate)
            | If(result.Warnings.Count > 0, Has.Warnings)
            | If(result.Ranging is not null, Has.Ranges)
            | If(result.HasConflict, Has.Conflict)
            | If(!model.DefersConflict && result.Conflict is { IsIrreducible: true }, Has.IrreducibleConflict);
        return new(
            result.Status, parts, result.Iterations, result.Pivots, result.Objective ?? double.NaN,
            result.Errors?.Primal ?? double.NaN, result.Errors?.Dual ?? double.NaN, result.Errors?.Gap ?? double.NaN);

        static Has If(bool holds, Has part) => holds ? part : 0;
    }
}
