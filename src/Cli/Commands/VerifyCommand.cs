using ParallelLp.Cli.Parsing;
using ParallelLp.Core.Verification;
using ParallelLp.Domains.Reading;
using ParallelLp.Driver.Verification;
using ParallelLp.Options;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp verify</c>: repeats, from the files alone, the check that a status rests on.</summary>
internal sealed class VerifyCommand : ICommand
{
    private const string Reading = "reading the result";

    private readonly Option<bool> quiet = Option.Flag("--quiet", "Print only the verdict");

    private readonly Option<double> tolerance =
        OptionTable.Tolerance with { Description = "Allow errors of 100 T (default 1e-8)" };

    public Syntax Syntax => new("plp verify", ["MODEL", "RESULT"], "Checks a JSON result or a certificate")
    {
        Details = "It exits with 8 if the result does not hold. It believes nothing in the result, so repeat the "
            + "tolerance and any model options of the solve. A certificate is checked in whole numbers.",
        Groups = [new("Checking", tolerance, quiet), OptionTable.ModelGroup],
        Examples =
        [
            "plp verify model.mps result.json",
            "plp verify model.mps rough.json --tolerance 1e-5",
            "plp verify model.mps certificate.json",
        ],
    };

    public int Run(Arguments arguments, Invocation run)
    {
        double allowed = arguments.ToSolverOptions().Tolerance;
        string path = arguments.Operands[1];
        run.Begin(arguments.Has(quiet), writesFiles: false);
        using var file = run.Perform(Reading, () => new ClaimFile(path));
        bool isCertificate = run.Perform(Reading, file.IsCertificate);
        var (status, objection) = isCertificate
            ? CheckCertificate(file, arguments, run)
            : CheckResult(file, allowed, arguments, run);
        if (objection is null)
        {
            run.Terminal.Print($"Verified: {status}");
            return ExitCode.Finished;
        }
        string kind = isCertificate ? "certificate" : "result";
        run.Terminal.Warn($"{path}: error: the {kind} does not hold: {objection}");
        return ExitCode.DoesNotHold;
    }

    private static (string? Status, string? Objection) CheckCertificate(
        ClaimFile file, Arguments arguments, Invocation run)
    {
        var certificate = run.Perform(Reading, file.ReadCertificate);
        var model = ModelOperand.Read(arguments, run, isExact: true);
        return run.Perform("checking", () => certificate.Check(model, run.Stopping));
    }

    private static (string? Status, string? Objection) CheckResult(
        ClaimFile file, double tolerance, Arguments arguments, Invocation run)
    {
        (string?, string?) Verdict(Claim claim, ObjectiveSense sense, Func<List<Finding>> measure) =>
            (claim.Status, Objection(measure, run) is { } cause ? cause + Advice(sense, claim, tolerance) : null);

        using var spread = ModelOperand.TryReadSpread(arguments, run);
        if (spread is not null)
        {
            var dealt = run.Perform(Reading, () => file.DealResult(spread, run.Stopping));
            var check = new SpreadClaimCheck(spread, dealt, tolerance, run.Stopping);
            return Verdict(dealt.Outline(), spread.Header.Sense, () => check.Measure(() => NoteGathering(spread, run)));
        }
        var claim = run.Perform(Reading, file.ReadResult);
        var model = ModelOperand.ReadAlone(arguments, run);
        return Verdict(claim, model.Sense, () => new ClaimCheck(model, claim, tolerance).Measure());
    }

    private static void NoteGathering(SpreadModel model, Invocation run)
    {
        if (!run.Quiet && model.Crew.Group.Size > 1)
            run.Terminal.Print("Rank 0 gathers the model, since this check needs all of it.");
    }

    private static string? Objection(Func<List<Finding>> measure, Invocation run)
    {
        try
        {
            var findings = run.Perform("checking", measure);
            if (!run.Quiet)
                run.Terminal.Print(FindingTable.Of(findings).Lines());
            return findings.Where(finding => !finding.Holds)
                .Select(failed => $"\"{failed.Condition}\" is out by {Units.Error(failed.Error)}").FirstOrDefault();
        }
        catch (InvalidDataException misfit)
        {
            return misfit.Message;
        }
    }

    private static string Advice(ObjectiveSense sense, Claim claim, double tolerance) => claim switch
    {
        { Model.Sense: "min" or "max" } when claim.Model.Sense != StatusNames.Of(sense) =>
            $". It says that it was solved with --sense {claim.Model.Sense}",
        _ when claim.Tolerance > tolerance =>
            $". It says that it was solved with --tolerance {claim.Tolerance:0.###e0}",
        _ => "",
    };
}
