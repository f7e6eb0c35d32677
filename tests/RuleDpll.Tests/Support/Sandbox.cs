using System.Text;
using RuleDpll.Cli;
using RuleDpll.Cli.Terminal;

namespace RuleDpll.Tests.Support;

public sealed record Run(int Code, string Output, string Error)
{
    public static Run Of(params string[] arguments) => With("", terminal: false, colour: false, arguments);

    public static Run With(string input, bool terminal, bool colour, params string[] arguments)
    {
        (MemoryStream output, MemoryStream error) = (new(), new());
        var session = new Session(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
        {
            OutputIsTerminal = terminal,
            ErrorIsTerminal = terminal,
            AllowsColour = colour,
        };
        int code = Application.Run(arguments, session);
        return new(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}

/// <summary>A directory that lasts for one test.</summary>
public sealed class Sandbox : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("ruledpll-").FullName;

    public string[] Files => [.. Directory.GetFileSystemEntries(Path).Select(System.IO.Path.GetFileName).Order(StringComparer.Ordinal)];

    public string this[string name] => System.IO.Path.Join(Path, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>Runs another program here, for two minutes at most.</summary>
    public Run Start(string program, params string[] arguments)
    {
        using var process = System.Diagnostics.Process.Start(
            new System.Diagnostics.ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = Path,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(120_000))
            process.Kill(entireProcessTree: true);
        process.WaitForExit();
        return new(process.ExitCode, output.Result, error.Result);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

/// <summary>A test that needs something that an environment variable points to, and says so when it is skipped.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string variable) =>
        Skip = string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable)) ? $"{variable} is not set" : null;
}

/// <summary>A test that needs other programs on PATH, and says so when it is skipped.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsProgramAttribute : FactAttribute
{
    public NeedsProgramAttribute(params string[] names) =>
        Skip = names.FirstOrDefault(name => Find(name) is null) is { } missing ? $"{missing} is not on PATH" : null;

    public static string Find(string name) =>
        Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(directory => Path.Join(directory, name))
            .FirstOrDefault(File.Exists);
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux's pipes, signals and devices";
}
