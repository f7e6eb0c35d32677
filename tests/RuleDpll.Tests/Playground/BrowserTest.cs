using System.Collections.Concurrent;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using RuleDpll.Coursework.Links;

namespace RuleDpll.Tests.Playground;

/// <summary>One site for all the browser tests, started by the first that is not skipped.</summary>
[CollectionDefinition(nameof(SharedSite))]
public sealed class SharedSite : ICollectionFixture<SharedSite.Fixture>
{
    public sealed class Fixture : IAsyncLifetime
    {
        private Task<Site> site;

        public Task<Site> Site => site ??= Playground.Site.Start(Root, NeedsProgramAttribute.Find("chromium"));

        public Task InitializeAsync() => Task.CompletedTask;

        public async Task DisposeAsync()
        {
            if (site is { IsCompletedSuccessfully: true })
                await (await site).DisposeAsync();
        }
    }
}

/// <summary>Every test ends by checking that no page failed, and that none asked for anything but the site's own files.</summary>
[Collection(nameof(SharedSite))]
public abstract class BrowserTest(SharedSite.Fixture shared) : IAsyncLifetime
{
    private const int PatienceMilliseconds = 60_000;

    private readonly List<IBrowserContext> contexts = [];
    private readonly ConcurrentQueue<string> failures = [];

    protected ConcurrentQueue<string> Requests { get; } = [];

    protected Site Site { get; private set; }

    /// <summary>The page that was opened last.</summary>
    protected IPage Page { get; private set; }

    public async Task InitializeAsync() => Site = await shared.Site;

    public async Task DisposeAsync()
    {
        foreach (IBrowserContext context in contexts)
            await context.DisposeAsync();
        Assert.Empty(failures);
        Assert.All(Requests, address =>
            Assert.True(address.StartsWith(Site.Address, StringComparison.Ordinal) && File.Exists(Site.FileOf(new(address))), address)
        );
    }

    protected static string Under(string calculus) => $$"""{"version": 1, "calculus": "{{calculus}}"}""";

    /// <summary>A page that shares no storage with the others.</summary>
    protected async Task NewPage()
    {
        IBrowserContext context = await Site.Browser.NewContextAsync();
        contexts.Add(context);
        context.SetDefaultTimeout(PatienceMilliseconds);
        Assertions.SetDefaultExpectTimeout(PatienceMilliseconds);
        context.Request += (_, request) => Requests.Enqueue(request.Url);
        context.WebError += (_, error) => failures.Enqueue(error.Error);
        context.Console += (_, message) =>
        {
            if (message.Type == "error")
                failures.Enqueue(message.Text);
        };
        Page = await context.NewPageAsync();
    }

    protected async Task Open(string address = null)
    {
        await NewPage();
        await Page.GotoAsync(address ?? Site.Address);
        await Page.WaitForSelectorAsync(".setup");
    }

    private protected Task Open(PlaygroundLink link) => Open(link.Under(Site.Address));

    /// <summary>Follows a link in the page that is open, as when it is pasted into the address bar.</summary>
    protected Task Follow(string fragment) => Page.EvaluateAsync("fragment => location.hash = fragment", fragment);

    protected ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    protected async Task Click(params string[] names)
    {
        foreach (string name in names)
            await Button(name).ClickAsync();
    }

    protected async Task Type(params string[] steps)
    {
        foreach (string step in steps)
        {
            await Page.FillAsync("#typed", step);
            await Page.Keyboard.PressAsync("Enter");
        }
    }

    protected Task Shows(string selector, string words) => Assertions.Expect(Page.Locator(selector)).ToContainTextAsync(words);

    protected Task Lists(string selector, params string[] texts) => Assertions.Expect(Page.Locator(selector)).ToHaveTextAsync(texts);

    /// <summary>Presses a button of the export dialog, and returns where the file is.</summary>
    protected async Task<string> Download(string button, Sandbox box)
    {
        // Chromium drops a page's eleventh download within a second.
        await Task.Delay(110);
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => Click(button));
        await download.SaveAsAsync(box[download.SuggestedFilename]);
        return box[download.SuggestedFilename];
    }

    /// <summary>Axe finds nothing, however slight, and the page needs no scrolling sideways: wide and light, or narrow and dark.</summary>
    protected async Task AssertAccessible(bool onPhone)
    {
        int width = onPhone ? 360 : 1280;
        await Page.SetViewportSizeAsync(width, 720);
        await Page.EmulateMediaAsync(new() { ColorScheme = onPhone ? ColorScheme.Dark : ColorScheme.Light });
        AxeResult scan = await Page.RunAxe(new AxeRunOptions { ResultTypes = [ResultType.Violations] });
        Assert.True(scan.Violations is [], string.Join('\n', scan.Violations.Select(finding => $"{finding.Id}: {finding.Nodes[0].Html}")));
        Assert.Equal(width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }
}
