using RuleDpll.Coursework;
using RuleDpll.Coursework.Links;
using RuleDpll.Formats;
using RuleDpll.Web.Browser;

namespace RuleDpll.Web.State;

/// <summary>The work on the page. It is one link, which the browser's address follows.</summary>
internal sealed class Workspace
{
    private const string Shelved = "This is a new task. The browser's Back button returns to your earlier work.";

    /// <summary>The formula, the conventions or the mode are new.</summary>
    public event Action? Opened;

    public event Action? Changed;

    /// <summary>Only the current step has changed, so most of the page can stay as it is.</summary>
    public event Action? Moved;

    public PlaygroundLink Link { get; private set; } = new("");

    public Setup Setup { get; private set; } = new(new(""), Course.Default);

    /// <summary>Something that the whole page should know, until the work next changes.</summary>
    public string? Notice { get; private set; }

    /// <summary>How many links the page has followed.</summary>
    public int Visits { get; private set; }

    public bool IsTask => Link.Mode == PlaygroundMode.Work;

    public string Fragment() => LinkFormat.Write(Link);

    /// <summary>Opens what the address holds. A damaged one stays in the address bar, to be looked at.</summary>
    public void Follow(string fragment)
    {
        ReadResult<PlaygroundLink>? read = fragment is "" or "#" ? null : LinkFormat.Read(fragment);
        Visits++;
        Show(read?.Value ?? Example.All[0].Link, read?.Error is { } error ? $"This link cannot be opened: {error.Message}." : null);
    }

    public void Open(PlaygroundLink link, string? notice = null)
    {
        Show(link, notice);
        Page.Remember();
    }

    /// <summary>Opens another task. A student's steps belong to the old one, so they stay with it in the browser's history.</summary>
    public void Replace(PlaygroundLink link) => Open(Afresh(link), Notice == Shelved ? Shelved : null);

    /// <summary>Takes the formula as it is being typed, without reading it yet. An example's first decisions go with the example.</summary>
    public void Type(string formula) =>
        Keep(Afresh(Link with { Formula = formula, Decide = Example.Of(Link)?.Decide == Link.Decide ? "" : Link.Decide }));

    /// <summary>Changes a part of the link that the setup does not depend on.</summary>
    public void Keep(PlaygroundLink link)
    {
        Link = link;
        Page.Remember();
    }

    public void Tell(string? notice)
    {
        Notice = notice;
        Refresh();
    }

    public void Refresh() => Changed?.Invoke();

    public void Redraw() => Moved?.Invoke();

    /// <summary>Starts something that no one waits for, and reports it if it fails.</summary>
    public async void Begin(Task work)
    {
        try
        {
            await work;
        }
        catch (Exception failure)
        {
            Tell($"The playground has failed: {failure.Message} Your work is safe in this page's address, so reload it.");
        }
    }

    private PlaygroundLink Afresh(PlaygroundLink link)
    {
        if (Link.Steps != "" || Link.Answer != "")
        {
            Page.Shelve();
            Notice = Shelved;
        }
        return link with { At = 0, Steps = "", Undone = 0, Answer = "" };
    }

    private void Show(PlaygroundLink link, string? notice)
    {
        (Link, Setup, Notice) = (link, Setup.Read(link), notice);
        Opened?.Invoke();
        Refresh();
    }
}
