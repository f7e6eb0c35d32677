using System.Diagnostics;

namespace RuleDpll.Tests.Cli;

/// <summary>What only a real process shows: pipes and signals.</summary>
public class ProcessTests
{
    [UnixFact]
    public void A_closed_pipe_ends_an_endless_listing_quietly() =>
        With(["solve", "-e", "p cnf 90 0", "--all", "--timeout", "100"], process =>
        {
            Assert.StartsWith("v ", process.StandardOutput.ReadLine(), StringComparison.Ordinal);
            process.StandardOutput.Close();
        });

    [UnixFact]
    public void A_time_out_ends_a_wait_for_input() =>
        With(["solve", "-", "--timeout", "0.2"], process => Assert.Equal("s UNKNOWN", process.StandardOutput.ReadLine()));

    [UnixFact]
    public void A_signal_says_unknown()
    {
        using var box = new Sandbox();
        With(["solve", "-", "--timeout", "100", "--proof", box["p.trace"]], process =>
        {
            process.StandardInput.Write(Cnf.Of(Pigeons(14, 13)));
            process.StandardInput.Close();
            Assert.True(SpinWait.SpinUntil(() => box.Files.Length > 0, 60_000));
            // A background shell starts its children with SIGINT ignored; SIGTERM takes the same path.
            Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]).WaitForExit();
            Assert.Equal("s UNKNOWN", process.StandardOutput.ReadLine());
        });
        Assert.Empty(box.Files);
    }

    private static void With(string[] arguments, Action<Process> talk)
    {
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(RuleDpll.Cli.Application).Assembly.Location, .. arguments]
        )
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        try
        {
            talk(process);
            Assert.True(process.WaitForExit(60_000));
            Assert.Equal((0, ""), (process.ExitCode, process.StandardError.ReadToEnd()));
        }
        finally
        {
            process.Kill();
        }
    }
}
