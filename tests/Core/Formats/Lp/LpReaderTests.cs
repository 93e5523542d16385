using static ParallelLp.Tests.Formats.Samples;

namespace ParallelLp.Tests.Formats;

public class LpReaderTests
{
    [Fact]
    public void Reads_the_names_of_the_model_and_the_objective()
    {
        var model = Read(Lp);
        AssertSame(Bakery, model);
        Assert.Equal(("bakery", "profit"), (model.Name, model.Source.ObjectiveName));
    }

    [Theory]
    [InlineData("\\Problem name: bakery\nMaximize\n profit:", "MAX")]
    [InlineData("Subject To\n", "s.t. ")]
    [InlineData("Subject To", "SUCH  THAT \\ the rows")]
    [InlineData("3 bread + 7 cake - waste + 6", "6+3bread+7*cake+-waste")]
    [InlineData("0.5 bread + 0.25 cake <= 40", "\n+5e-1\nbread\n\n+ .25 cake\n=<\n+40")]
    [InlineData("0.5 bread + 0.25 cake <= 40", "0.5 bread + 2 + 0.25 cake < 42")]
    [InlineData("0.5 bread + 0.25 cake <= 40", "40 >= 0.5 bread + 0.25 cake")]
    [InlineData("0.5 bread + 0.25 cake <= 40", "-inf <= 0.5 bread + 0.25 cake <= 40")]
    [InlineData("10 <= bread + 2 cake <= 100", "101 >= bread + 2 cake + 1 >= 11")]
    [InlineData("100\n order:", "100 order :")]
    [InlineData("= 20", "== 20")]
    [InlineData("Subject To", "subj to")]
    [InlineData("oven: 10 <= bread + 2 cake <= 100", "oven:: 10 < bread + 2 cake < 100")]
    [InlineData(" order:", "Lazy Constraints\n order:")]
    [InlineData(" order:", "User Cuts\n order:")]
    [InlineData("+ 6", "+ 6 + [ ] / 2")]
    [InlineData("+ 6", "+ [ 0 cake ^ 2\n - 0.0 cake * bread ]/2 + 6")]
    [InlineData("<= 40", "+ [] <= 40")]
    [InlineData("0.5 bread + 0.25 cake <= 40", "-inf <=\n 0.5 bread + 0.25 cake <= 40")]
    [InlineData(" order:", "Lazy Constraints 3\n order:")]
    [InlineData("End\n", "End\n\u001A")]
    [InlineData("cake <= 30", "0 <= cake <= 30\n bread <= +Infinity")]
    [InlineData("cake <= 30", "30 >= cake")]
    [InlineData("cake <= 30", "cake <= -3\n cake <= 30")]
    [InlineData("waste free", "-1e30 <= waste")]
    [InlineData("End", "bin\ngen\nsemi-continuous\nsos\nend \\ done")]
    public void Another_spelling_gives_the_same_model(string part, string spelling)
    {
        var (model, warnings) = ReadWithWarnings(Lp.Changed(part, spelling));
        AssertSame(Bakery, model);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("x[1,a-b]")]
    [InlineData("x[2031-05-01T06:00]")]
    [InlineData("x[a:b][c<=d]")]
    [InlineData("x(1,2).y")]
    [InlineData("x(2020-01-0100:00)#2")]
    [InlineData("x((a,b-c),+d)")]
    [InlineData("e1")]
    [InlineData("bounds")]
    [InlineData("end")]
    [InlineData("st")]
    [InlineData("information")]
    [InlineData("größe")]
    public void An_unusual_name_is_kept(string name)
    {
        var model = Read(Lp.Changed("waste", name).Changed("order", name));
        AssertSameNumbers(Bakery, model);
        Assert.Equal((name, name), (model.ColumnNames[2], model.RowNames[2]));
    }

    [Theory]
    [InlineData("Binaries", "gen")]
    [InlineData("Binaries", "bound")]
    [InlineData("Binaries", "sos")]
    [InlineData("Generals", "bin")]
    public void A_listed_variable_is_not_taken_for_a_heading(string list, string name)
    {
        string text = Lp.Changed("waste", name);

        AssertRefused(() => Read(text.Changed("End", $"{list}\n{name}\nEnd")), 12, "a heading or a variable");
        AssertSameNumbers(Bakery, Read(text.Changed("End", $"{list}\n{name.ToUpperInvariant()}\nEnd")));
    }

    [Theory]
    [InlineData("7 (cake + bread)", "(cake")]
    [InlineData("cake/2.5", "cake/2.5")]
    [InlineData("7 cake;", "cake;")]
    [InlineData("7 cake(a - b)", "cake(a")]
    public void A_name_that_looks_like_arithmetic_gets_a_warning(string term, string name)
    {
        var (model, warnings) = ReadWithWarnings(Lp.Changed("7 cake", term));

        Assert.Equal(name, model.ColumnNames[1]);
        Assert.StartsWith($"model:3: warning: '{name}'", Assert.Single(warnings).ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("inf")]
    [InlineData("Infinity")]
    [InlineData("nan")]
    public void A_variable_may_be_named_like_a_number(string name)
    {
        string text = "max\n 5 x + y\nst\n a: x + 2 y <= 11\n b: y - x >= -9\n c: x <= 7\n d: 1 <= x <= 8\n"
            + " e: -inf <= x + y <= 20\n f: - x\n >= -30\nbounds\n x free\n x <= 5\n -inf <= x <= 6\nend";

        var (model, warnings) = ReadWithWarnings(text.Changed(" x", $" {name}"));

        AssertSameNumbers(Read(text), model);
        Assert.Equal([name, "y"], model.ColumnNames);
        Assert.Contains("not as a number", Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1.0D+01 x", "'1.0D+01'")]
    [InlineData("2d-3 x", "'2d-3'")]
    [InlineData("2d+3x", null)]
    public void An_exponent_of_Fortran_is_a_variable_with_a_warning(string terms, string? mention)
    {
        var (model, warnings) = ReadWithWarnings($"max\n x\nst\n {terms} <= 4\nend");

        Assert.Equal(2, model.ColumnCount);
        Assert.Equal(mention, warnings.SingleOrDefault()?.Text.Split(' ')[0]);
    }

    [Fact]
    public void A_file_may_have_no_objective()
    {
        var (model, warnings) = ReadWithWarnings(Lp[Lp.IndexOf("Subject To", StringComparison.Ordinal)..]);

        Assert.Equal([0, 0, 0], model.Cost);
        Assert.Equal(Bakery.Coefficients, model.Coefficients);
        Assert.Contains("no objective", Assert.Single(warnings).Text, StringComparison.Ordinal);
    }

    [Fact]
    public void The_constant_is_taken_from_the_comment_of_GLPK()
    {
        var (model, warnings) = ReadWithWarnings(Lp.Changed(" + 6\n", "\n\\* constant term = 6 *\\\n"));

        AssertSame(Bakery, model);
        Assert.Equal(4, Assert.Single(warnings).Line);
    }

    [Fact]
    public void A_constant_that_was_typed_in_beside_that_comment_counts_once() =>
        AssertSame(Bakery, ReadWithWarnings(Lp.Changed(" + 6\n", " + 6\n\\* constant term = 6 *\\\n")).Model);

    [Fact]
    public void A_name_that_looks_like_a_function_gets_a_warning() => Assert.Contains(
        "no functions",
        Assert.Single(ReadWithWarnings("min x\nst x + abs(x-y) + flow(a-b) >= 1\nend\n").Warnings).Text);

    [Fact]
    public void Rows_without_labels_get_names_that_are_not_taken() => Assert.Equal(
        ["c1_", "c2", "c1"], Read(Lp.Changed("flour:", "").Changed("oven:", "").Changed("order", "c1")).RowNames);

    [Fact]
    public void Rows_with_one_label_stay_apart()
    {
        var (model, warnings) = ReadWithWarnings(Lp.Changed("oven:", "flour:").Changed("order:", "flour_2:"));
        AssertSameNumbers(Bakery, model);
        Assert.Equal(["flour", "flour_2_", "flour_2"], model.RowNames);
        Assert.Equal(
            "model:6: warning: two rows are labelled 'flour'; both are kept, this one as 'flour_2_'",
            Assert.Single(warnings).ToString());
    }

    [Fact]
    public void The_objective_and_a_row_may_be_empty()
    {
        var model = Read("min\n obj:\nst\n a: >= 3\n b: 0 <= -1\n x >= 2\nend");
        Assert.Equal([3, -Inf, 2], model.RowLower);
        Assert.Equal([Inf, -1, Inf], model.RowUpper);
        Assert.Equal([2], model.RowIndices);
    }

    [Theory]
    [InlineData("2 cake <=", "cake + cake <=", 6, "'cake'", 0, 30)]
    [InlineData("cake <= 30", "cake <= -3", 9, "stays 0", 0, -3)]
    [InlineData("End", "General\n bread cake\nEnd", 12, "integer", 0, 30)]
    [InlineData("End", "Binaries cake\nEnd", 11, "integer", 0, 1)]
    [InlineData("cake <= 30", "cak <= 30", 9, "did you mean 'cake'", 0, Inf)]
    [InlineData("cake <= 30", "cake <= 30\n cake Free", 10, "'cake' is called free", -Inf, 30)]
    [InlineData("cake <= 30", "cake <= -3\n cake Free", 10, "'cake' is called free", -Inf, -3)]
    public void A_doubtful_line_gets_a_warning(
        string part, string doubtful, long line, string mention, double lower, double upper)
    {
        var (model, warnings) = ReadWithWarnings(Lp.Changed(part, doubtful));
        Assert.Equal(Bakery.Coefficients, model.Coefficients);
        Assert.Equal((lower, upper), (model.ColumnLower[1], model.ColumnUpper[1]));
        Assert.Equal(line, Assert.Single(warnings).Line);
        Assert.Contains(mention, warnings[0].Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Maximize", "Best", 2, "Minimize or Maximize")]
    [InlineData("Maximize", "max: 3 x;", 2, "lp_solve")]
    [InlineData("+ 7 cake", "7 cake", 3, "'7'")]
    [InlineData("+ 6", "+ [ cake ^ 2 ] / 2", 3, "quadratic")]
    [InlineData("+ 7 cake - waste", "+ 7 cake\u2212waste", 3, "U+2212")]
    [InlineData("+ 6", "+ inf cake", 3, "infinite")]
    [InlineData("0.25 cake", "cake * bread", 5, "quadratic")]
    [InlineData("0.25 cake", "0,25 cake", 5, "commas")]
    [InlineData("0.25 cake", "1/4cake", 5, "'/4cake'")]
    [InlineData("0.25 cake", "nan cake", 5, "'nan'")]
    [InlineData("0.25 cake", "1e999 cake", 5, "infinite")]
    [InlineData("0.25 cake", "0.25 cake - 1e999", 5, "constant term is infinite")]
    [InlineData("Maximize", "Maximize multi-objectives", 2, "several objectives")]
    [InlineData("+ 6\nSubject To", "\nMinimize\n cake\nSubject To", 4, "several objectives")]
    [InlineData("Bounds", "Minimize\n cost: cake\nBounds", 8, "must come first")]
    [InlineData("+ 6\nSubject To", "\nSubjet to", 4, "did you mean 'Subject To'")]
    [InlineData("Bounds", "Bonds", 8, "did you mean 'Bounds'")]
    [InlineData("Bounds", "Limits", 8, "at the end of this line")]
    [InlineData("End", "Genreal\n cake bread\nEnd", 11, "did you mean 'General'")]
    [InlineData("<= 40", "<=", 5, "right-hand side is missing")]
    [InlineData("<= 40\n oven:", "<=\n\n", 5, "right-hand side is missing")]
    [InlineData("= 20", "=", 7, "right-hand side is missing")]
    [InlineData("<= 40", "", 5, "at the end of this line")]
    [InlineData("<= 40", "+", 5, "expected a term")]
    [InlineData("cake <= 30", "cake <=", 9, "expected a number")]
    [InlineData("cake <= 30", "cake", 9, "expected free")]
    [InlineData("+ 6", "+ [ 0 cake ^ 2 +\n 2 bread * cake ] / 2", 3, "quadratic")]
    [InlineData("+ 6", "+ [ cake + bread ]", 3, "do not group")]
    [InlineData("<= 40", "<= nan", 5, "expected a number, but found 'nan'")]
    [InlineData("<= 40", "<= waste", 5, "variables belong on the left")]
    [InlineData("<= 40", "<= - waste", 5, "variables belong on the left")]
    [InlineData("<= 40", "<= <= 40", 5, "expected a number, but found '<='")]
    [InlineData("<= 40", "<= 40 waste", 5, "end of the line")]
    [InlineData("<= 40", "<= 40 000", 5, "end of the line")]
    [InlineData("<= 40", ">= 1e30", 5, "no value can meet")]
    [InlineData("<= 100", ">= 100", 6, "both")]
    [InlineData("0.25 cake", "0.25 cake[rye seed]", 5, "'cake[rye seed]' holds a blank")]
    [InlineData("flour:", "flour[rye seed]:", 5, "holds a blank")]
    [InlineData("0.25 cake", "0.25 cake[rye", 5, "not closed")]
    [InlineData("0.25 cake", "0.25 cake \u001B[0m", 5, "control character U+001B")]
    [InlineData("0.25 cake", "0.25 cake\u001B[0m", 5, "control character U+001B")]
    [InlineData("0.25 cake", "0.25 ca\u0008ke", 5, "control character U+0008")]
    [InlineData("<= 40", "<= 40^M", 5, "found '^M'")]
    [InlineData("0.25 cake", "cake * 0.25", 5, "found '*'")]
    [InlineData("0.25 cake", "cake ^2", 5, "quadratic")]
    [InlineData("0.25 cake", "[\n cake ^2 ]", 5, "quadratic")]
    [InlineData("order:", "order: cake = 1 ->", 7, "indicator")]
    [InlineData("cake <= 30", "cake 30", 9, "'30'")]
    [InlineData("cake <= 30", "inf <= cake", 9, "no value can meet")]
    [InlineData("End", "Semi-Continuous\n cake\nEnd", 11, "semicontinuous")]
    [InlineData("End", "SOS\n s: S1:: cake:1\nEnd", 11, "SOS")]
    [InlineData("End", "General Constraints\nEnd", 11, "General Constraints")]
    [InlineData("End\n", "", 10, "cut short")]
    [InlineData("End", "End\n cake <= 1", 12, "after End")]
    public void A_bad_line_is_named(string part, string bad, long line, string mention) =>
        AssertRefused(() => Read(Lp.Changed(part, bad)), line, mention);
}
