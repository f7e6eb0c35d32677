using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace RuleDpll.Bench;

internal sealed record Finished(int Code, string Output, TimeSpan Time, long PeakBytes)
{
    public bool Answered => Code is 10 or 20;

    /// <summary>The number after a name at the start of a line of statistics, ours or MiniSat's.</summary>
    public long Count(string name) =>
        long.Parse(Regex.Match(Output, $@"^(?:c )?{name}[ :]+(\d+)", RegexOptions.Multiline).Groups[1].Value, CultureInfo.InvariantCulture);
}

/// <summary>Runs the native binary and its peers, one at a time and under a time limit.</summary>
internal static class Programs
{
    public const int LimitSeconds = 60;

    public static Finished Ours(params string[] arguments) =>
        Run(Binary, [.. arguments, "--timeout", $"{LimitSeconds}"], watchMemory: false);

    public static Finished MiniSat(params string[] arguments) =>
        Run("minisat", [$"-cpu-lim={LimitSeconds}", .. arguments], watchMemory: false);

    public static string Binary =>
        File.Exists("out/ruledpll")
            ? "out/ruledpll"
            : throw new FileNotFoundException("Publish the binary first: dotnet publish src/RuleDpll.Cli -c Release -o out");

    public static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Join(folder, program)));

    public static Finished Run(string program, string[] arguments, bool watchMemory, int limitSeconds = LimitSeconds)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true });
        Task<string>? reading = watchMemory ? process.StandardOutput.ReadToEndAsync() : null;
        long peak = 0;
        while (watchMemory && !process.WaitForExit(2) && clock.Elapsed.TotalSeconds < limitSeconds)
            peak = Math.Max(peak, PeakOf(process));
        if (watchMemory)
            process.Kill();
        string output = reading?.Result ?? process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, clock.Elapsed, peak);
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            throw new FileNotFoundException($"{start.FileName} is not on PATH.");
        }
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
