using ParallelLp.Core.Verification;
using ParallelLp.Reporting.Text;

namespace ParallelLp.Driver.Verification;

/// <summary>The checker's findings, as <c>plp verify</c> prints them.</summary>
internal static class FindingTable
{
    public static Table Of(IEnumerable<Finding> findings)
    {
        var table = new Table(1, "Condition", "Error", "Allowed", "Holds");
        foreach (var finding in findings)
        {
            string verdict = finding.Holds ? "yes" : "NO";
            table.Add([finding.Condition, Units.Error(finding.Error), Units.Error(finding.Limit), verdict]);
        }
        return table;
    }
}
