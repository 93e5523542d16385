using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ParallelLp.Tests.EndToEnd.Native;

/// <summary>C programs, compiled against the folder that scripts/build-library writes.</summary>
public sealed class NativeLibraryTests : IDisposable
{
    /// <summary>It hides a feature of the CPU from glibc's loader.</summary>
    private const string Tunables = "GLIBC_TUNABLES";

    private static readonly string Prefix = Repository.PathOf("artifacts/library");

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_example_solves_edits_and_solves_again() => Assert.Equal(
        "10 tables and 30 chairs earn 1600\n15 tables and 15 chairs earn 1500\n",
        Compile("cc", "examples/c/workshop.c").Succeed().Output);

    [Fact]
    public void Bad_arguments_are_refused_and_the_host_is_left_alone()
    {
        var outcome = Compile("cc", "tests/EndToEnd/Native/guest.c").Succeed();
        Assert.Equal("", outcome.Output + outcome.Error);
    }

    [Fact]
    public void The_library_exports_what_the_header_declares()
    {
        string header = File.ReadAllText($"{Prefix}/include/parallellp.h");
        string symbols = new Command("nm", "-D", "--defined-only", $"{Prefix}/lib/libparallellp.so").Succeed().Output;
        Assert.Equal(
            Names(header, @"(?m)^(?:int |const char \*)(plp_\w+)\(").Append("plp_run_command").Order(),
            Names(symbols, @" T (\w+)@@PARALLELLP_1").Order());

        static IEnumerable<string> Names(string text, string pattern) =>
            Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);
    }

    [Fact]
    public void Each_CPU_gets_its_own_kernels_and_an_old_one_is_told()
    {
        var plp = new Command($"{Prefix}/bin/plp", folder.Write("workshop.mps", Workshop.Mps));
        string best = System.Runtime.Intrinsics.X86.Avx512F.IsSupported ? "AVX-512" : "AVX2";
        Assert.Contains($"{best} kernels", plp.Succeed().Output);
        Assert.Contains("AVX2 kernels", plp.With(Tunables, "glibc.cpu.hwcaps=-AVX512F").Succeed().Output);
        foreach (var program in new[] { plp, Compile("cc", "examples/c/workshop.c") })
        {
            var outcome = program.Under("qemu-x86_64", "-cpu", "Nehalem").Run();
            Assert.Contains("this CPU is too old", outcome.Error);
            Assert.InRange(outcome.ExitCode, 1, 9);
        }
    }

    [Theory]
    [InlineData("mpich", "qap", "model.mps")]
    [InlineData("openmpi", "qap", "model.mps")]
    [InlineData("mpich", "stochastic", "model.smps")]
    public void A_program_on_three_ranks_of_its_own_gets_the_bits_of_plp(string family, string problem, string file)
    {
        Plp.Alone("generate", problem, "--size", "6", "-o", file).In(folder).Succeed();
        using var json = JsonDocument.Parse(Plp.Alone(file, "--json", "-").In(folder).Succeed().Output);
        var expected = json.RootElement.GetProperty("columns").GetProperty("value").EnumerateArray();

        var program = Compile($"mpicc.{family}", "examples/c/under_mpi.c") with { Arguments = [file] };
        string output = (family == "mpich" ? program.UnderMpich(3) : program.UnderOpenMpi(3)).Succeed().Output;

        Assert.Equal(
            expected.Select(value => value.GetDouble()),
            output.TrimEnd().Split('\n').Select(line => double.Parse(line, CultureInfo.InvariantCulture)));
    }

    [Theory]
    [InlineData("mpich")]
    [InlineData("openmpi")]
    public void The_null_communicator_is_refused_and_the_program_goes_on(string family)
    {
        var program = Compile($"mpicc.{family}", "tests/EndToEnd/Native/left_out.c");
        string output = (family == "mpich" ? program.UnderMpich(1) : program.UnderOpenMpi(1)).Succeed().Output;
        Assert.Equal("1: the communicator is MPI_COMM_NULL\n", output);
    }

    private Command Compile(string compiler, string source)
    {
        new Command(
            compiler, "-std=c99", "-Wall", "-Wextra", "-Werror", Repository.PathOf(source), "-o", folder["program"],
            $"-I{Prefix}/include", $"-L{Prefix}/lib", $"-Wl,-rpath,{Prefix}/lib", "-lparallellp", "-lm").Succeed();
        return new Command(folder["program"]).In(folder);
    }
}
