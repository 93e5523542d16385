using ParallelLp.Reporting.Text;

namespace ParallelLp.Tests.Reporting.Text;

public sealed class CsvTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+x", "'+x")]
    [InlineData("-x", "'-x")]
    [InlineData("@x", "'@x")]
    [InlineData(" =x", "' =x")]
    [InlineData("\t=x", "?=x")]
    [InlineData("a,b", "\"a,b\"")]
    [InlineData("=f(\"a\")", "\"'=f(\"\"a\"\")\"")]
    public void A_name_stays_text_in_a_spreadsheet(string name, string cell) =>
        Assert.Equal(cell, Csv.Cell(name));
}
