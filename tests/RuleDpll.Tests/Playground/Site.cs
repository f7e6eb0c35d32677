using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Microsoft.Playwright;

namespace RuleDpll.Tests.Playground;

/// <summary>The published playground, under a sub-path of a server that only hands out files, and a browser to open it.</summary>
public sealed class Site : IAsyncDisposable
{
    public const string Variable = "RULEDPLL_PLAYGROUND";

    private const string SubPath = "/courses/logic/";

    private readonly HttpListener server = new();
    private readonly IPlaywright playwright;

    private Site(string folder, IPlaywright playwright, IBrowser browser)
    {
        (Folder, this.playwright, Browser) = (folder, playwright, browser);
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            Address = $"http://{probe.LocalEndpoint}{SubPath}";
        }
        server.Prefixes.Add(Address);
        server.Start();
        _ = Task.Run(Serve);
    }

    public string Folder { get; }

    public string Address { get; }

    public IBrowser Browser { get; }

    /// <summary>Serves the folder that <see cref="Variable"/> names, or else publishes one.</summary>
    public static async Task<Site> Start(string repository, string chromium)
    {
        string folder = Environment.GetEnvironmentVariable(Variable) is [_, ..] given ? given : await Publish(repository);
        IPlaywright playwright = await Microsoft.Playwright.Playwright.CreateAsync();
        string[] offline =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        return new(folder, playwright, await playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = offline }));
    }

    /// <summary>The file behind an address of the site.</summary>
    public string FileOf(Uri address) =>
        Path.Join(Folder, address.AbsolutePath == SubPath ? "index.html" : address.AbsolutePath[SubPath.Length..]);

    /// <summary>What the files behind these addresses weigh when packed, as gz or br.</summary>
    public long PackedBytes(IEnumerable<string> addresses, string packing) =>
        addresses.Select(address => FileOf(new(address))).Distinct().Sum(file => new FileInfo($"{file}.{packing}").Length);

    public async ValueTask DisposeAsync()
    {
        await Browser.DisposeAsync();
        playwright.Dispose();
        server.Close();
    }

    private static async Task<string> Publish(string repository)
    {
        string output = Path.Join(repository, "artifacts", "playground");
        if (Directory.Exists(output))
            Directory.Delete(output, recursive: true);
        string[] arguments =
        [
            "publish",
            Path.Join(repository, "src", "RuleDpll.Web"),
            "-c",
            "Release",
            "-o",
            output,
            "--disable-build-servers",
        ];
        using Process publish = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
        string log = await publish.StandardOutput.ReadToEndAsync();
        await publish.WaitForExitAsync();
        return publish.ExitCode == 0 ? Path.Join(output, "wwwroot") : throw new InvalidOperationException(log);
    }

    private async Task Serve()
    {
        while (server.IsListening)
        {
            HttpListenerContext context = await server.GetContextAsync();
            _ = Task.Run(() => Answer(FileOf(context.Request.Url!), context.Response));
        }
    }

    private static void Answer(string file, HttpListenerResponse response)
    {
        response.StatusCode = File.Exists(file) ? 200 : 404;
        response.ContentType = Path.GetExtension(file) switch
        {
            ".html" => "text/html",
            ".css" => "text/css",
            ".js" => "text/javascript",
            ".svg" => "image/svg+xml",
            ".wasm" => "application/wasm",
            _ => "application/octet-stream",
        };
        response.Close(File.Exists(file) ? File.ReadAllBytes(file) : [], willBlock: true);
    }
}
