using ParallelLp.Ranks.Messaging;
using ParallelLp.Ranks.Messaging.Mpi;

namespace ParallelLp.Tests.Messaging;

public class MpiDefaultsTests
{
    private static readonly Launcher OneHost = new(MpiFamily.Mpich, 0, 2, IsOneHost: true);

    [Fact]
    public void One_host_looks_for_no_network_but_hides_no_device()
    {
        Assert.Contains("UCX_TLS", Names(OneHost));
        Assert.All(Names(OneHost), name => Assert.StartsWith("UCX_", name, StringComparison.Ordinal));
    }

    [Fact]
    public void Several_hosts_keep_their_networks() =>
        Assert.Equal(["UCX_ERROR_SIGNALS"], Names(OneHost with { IsOneHost = false }));

    [Fact]
    public void A_library_that_the_user_has_configured_is_left_alone()
    {
        Assert.DoesNotContain("UCX_TLS", Names(OneHost, "UCX_NET_DEVICES"));
        Assert.DoesNotContain(MpiDefaults.For(OneHost, [], isPlainHost: false), setting => setting.Name == "UCX_TLS");
        Assert.Empty(Names(OneHost, "UCX_ERROR_SIGNALS", "I_MPI_ROOT"));
    }

    private static string[] Names(Launcher launcher, params List<string> variables) =>
        [.. MpiDefaults.For(launcher, variables, isPlainHost: true).Select(setting => setting.Name)];
}
