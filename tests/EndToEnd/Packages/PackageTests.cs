using System.IO.Compression;
using System.Text.Json;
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

        string[] projects =
            ["Core", "Domains", "Driver", "Ordering", "ParallelCholesky", "Ranks", "Reporting", "Simplex"];
        Assert.Equal(
            projects.SelectMany(project => new[] { $"ParallelLp.{project}.dll", $"ParallelLp.{project}.xml" }),
            package.Entries.Where(entry => entry.FullName.StartsWith("lib/", StringComparison.Ordinal))
                .Select(entry => entry.Name).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_wheel_and_the_archive_need_no_more_than_glibc_2_28_and_solve_with_it()
    {
        ZipFile.ExtractToDirectory(Package("parallellp-*-py3-none-manylinux_2_28_x86_64.whl"), folder.Root);
        new Command("tar", "-xf", Package("parallellp-*-linux-x86_64.tar.gz"), "--strip-components", "1").In(folder)
            .Succeed();
        string old = Repository.PathOf("artifacts/glibc-2.28-x86_64/x86_64-conda-linux-gnu/sysroot/lib64");

        foreach (string prefix in new[] { folder["parallellp/native"], folder.Root })
        {
            string plp = $"{prefix}/bin/plp";
            string[] libraries = Directory.GetFiles($"{prefix}/lib", "*.so", SearchOption.AllDirectories);
            string symbols = new Command("objdump", ["-T", plp, .. libraries]).Succeed().Output;
            var needed = Regex.Matches(symbols, @"GLIBC_2\.(\d+)");
            Assert.InRange(needed.Max(use => int.Parse(use.Groups[1].Value, provider: null)), 2, 28);
            AssertSolves(new Command(plp, folder.Write("workshop.mps", Workshop.Mps))
                .Under($"{old}/ld-linux-x86-64.so.2", "--library-path", old));
        }
    }

    [Fact]
    public void The_wheel_has_a_notice_for_every_package_that_is_compiled_into_it()
    {
        ZipFile.ExtractToDirectory(Package("parallellp-*.whl"), folder.Root);
        string licences = $"{Directory.GetDirectories(folder.Root, "*.dist-info").Single()}/licenses";
        string notices = File.ReadAllText($"{licences}/THIRD-PARTY-NOTICES.md");

        var packages = JsonElement.Parse(File.ReadAllText(Repository.PathOf("src/Native/packages.lock.json")))
            .GetProperty("dependencies").GetProperty("net10.0").EnumerateObject()
            .Where(package => package.Value.TryGetProperty("resolved", out _))
            .Select(package => Regex.Replace(package.Name, @"^(Microsoft\.Extensions)\..*", "$1"));
        Assert.All(packages, name => Assert.Contains(name, notices));
        Assert.Contains("zlib", File.ReadAllText($"{licences}/DOTNET-NOTICES.txt"));
        Assert.Equal(File.ReadAllText(Repository.PathOf("LICENSE")), File.ReadAllText($"{licences}/LICENSE"));
    }

    [Fact]
    public void The_conda_recipe_has_the_version_of_the_code() => Assert.Contains(
        $"version: {typeof(Model).Assembly.GetName().Version!.ToString(3)}\n",
        File.ReadAllText(Repository.PathOf("conda/recipe.yaml")));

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

    private string Package(string pattern) => Directory.GetFiles(packed.Feed, pattern).Single();

    private static string AssertSolves(Command command)
    {
        string output = command.Succeed().Output;
        var objective = Assert.Single(Regex.Matches(output, @"^Objective: (\S+)", RegexOptions.Multiline));
        Assert.Equal(Workshop.Optimum, double.Parse(objective.Groups[1].Value, provider: null), 1e-6);
        return output;
    }
}
