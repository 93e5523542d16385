using System.IO.Compression;
using System.Text.RegularExpressions;

namespace ParallelLp.Tests.EndToEnd.Packages;

public sealed class PackageTests(PackedClone packed) : IClassFixture<PackedClone>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_library_holds_the_assemblies_with_their_documentation()
    {
        using var package = ZipFile.OpenRead(Directory.GetFiles(packed.Feed, "ParallelLp.?.*.nupkg").Single());

        string[] projects = ["Core", "Driver", "Ordering", "ParallelCholesky", "Ranks", "Simplex"];
        Assert.Equal(
            projects.SelectMany(project => new[] { $"ParallelLp.{project}.dll", $"ParallelLp.{project}.xml" }),
            package.Entries.Where(entry => entry.FullName.StartsWith("lib/", StringComparison.Ordinal))
                .Select(entry => entry.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_wheel_is_tagged_with_the_glibc_that_its_library_needs()
    {
        string wheel = Directory.GetFiles(packed.Feed, "parallellp-*.whl").Single();
        ZipFile.ExtractToDirectory(wheel, folder.Root);

        string[] binaries = ["parallellp/native/lib/libparallellp.so", "parallellp/native/bin/plp"];
        string symbols = new Command("objdump", ["-T", .. binaries]).In(folder).Succeed().Output;
        int needed = Regex.Matches(symbols, @"GLIBC_2\.(\d+)")
            .Max(use => int.Parse(use.Groups[1].Value, provider: null));
        Assert.EndsWith($"-py3-none-manylinux_2_{needed}_x86_64.whl", wheel);
    }

    [Fact]
    public void A_program_that_installs_the_library_solves_alone_and_under_mpiexec()
    {
        folder.Write("workshop.mps", Workshop.Mps);
        string version = typeof(Model).Assembly.GetName().Version!.ToString(3);
        // Its own folder of packages keeps it from an older build of the same version.
        folder.Write("user.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreAdditionalProjectSources>{packed.Feed}</RestoreAdditionalProjectSources>
                <RestorePackagesPath>.packages</RestorePackagesPath>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="ParallelLp" Version="[{version}]" />
              </ItemGroup>
            </Project>
            """);
        folder.Write("Program.cs", """
            using ParallelLp;

            Cluster.Join();
            var result = Solver.Solve(Model.Read("workshop.mps"));
            System.Console.WriteLine(System.FormattableString.Invariant($"Objective: {result.Objective}"));
            """);

        PackedClone.Build("dotnet", "build", "--output", "out").In(folder).Succeed();

        var program = new Command("dotnet", "out/user.dll").In(folder);
        AssertSolves(program);
        AssertSolves(program.UnderMpich(2));
    }

    [Fact]
    public void The_tool_solves_alone_and_under_both_launchers_but_not_beside_another_build()
    {
        string model = folder.Write("workshop.mps", Workshop.Mps);

        PackedClone.Build("dotnet", "tool", "install", "ParallelLp.Tool", "--tool-path", ".", "--source", packed.Feed)
            .In(folder).Succeed();

        var tool = new Command(folder["plp"], model, "--presolve", "off");
        AssertSolves(tool);
        Assert.Contains("2 ranks", AssertSolves(tool.UnderMpich(2)));
        Assert.Contains("2 ranks", AssertSolves(tool.UnderOpenMpi(2)));
        var mixed = new Command("mpiexec.mpich", "-n", "1", tool.Program, model, ":", "-n", "1", Plp.Executable, model);
        Assert.Contains("different builds", mixed.Run().Expect((int)FaultKind.Mpi).Error);
    }

    private static string AssertSolves(Command command)
    {
        string output = command.Succeed().Output;
        var objective = Assert.Single(Regex.Matches(output, @"^Objective: (\S+)", RegexOptions.Multiline));
        Assert.Equal(Workshop.Optimum, double.Parse(objective.Groups[1].Value, provider: null), 1e-6);
        return output;
    }
}
