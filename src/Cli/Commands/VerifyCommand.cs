using ParallelLp.Cli.Parsing;
using ParallelLp.Driver.Verification;
using ParallelLp.Options;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Cli.Commands;

/// <summary><c>plp verify</c>: repeats, from the files alone, the check that a status rests on.</summary>
internal sealed class VerifyCommand : ICommand
{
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
        var (certificate, claim) = run.Perform("reading the result", () => CertificateFile.ReadEither(path));
        var model = ModelOperand.Read(arguments, run, isExact: certificate is not null);
        var (status, objection) = claim is null
            ? run.Perform("checking", () => certificate!.Check(model, run.Stopping))
            : (claim.Status, Objection(model, claim, allowed, run));
        if (objection is null)
        {
            run.Terminal.Print($"Verified: {status}");
            return ExitCode.Finished;
        }
        run.Terminal.Warn(claim is null
            ? $"{path}: error: the certificate does not hold: {objection}"
            : $"{path}: error: the result does not hold: {objection}{Advice(model, claim, allowed)}");
        return ExitCode.DoesNotHold;
    }

    private static string? Objection(Model model, Claim claim, double tolerance, Invocation run)
    {
        try
        {
            var findings = new ClaimCheck(model, claim, tolerance).Measure();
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

    private static string Advice(Model model, Claim claim, double tolerance) => claim switch
    {
        { Model.Sense: "min" or "max" } when claim.Model.Sense != StatusNames.Of(model.Sense) =>
            $". It says that it was solved with --sense {claim.Model.Sense}",
        _ when claim.Tolerance > tolerance =>
            $". It says that it was solved with --tolerance {claim.Tolerance:0.###e0}",
        _ => "",
    };
}
