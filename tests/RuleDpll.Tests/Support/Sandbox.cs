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

    public void Dispose() => Directory.Delete(Path, recursive: true);
}

/// <summary>A test that needs something that an environment variable points to, and says so when it is skipped.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(string variable) =>
        Skip = string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable)) ? $"{variable} is not set" : null;
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux's pipes, signals and devices";
}
