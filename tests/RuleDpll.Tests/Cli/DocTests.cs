using System.Text.RegularExpressions;

namespace RuleDpll.Tests.Cli;

/// <summary>Runs every <c>console</c> block of the docs. The C# blocks run against the packages, in .ci/packages.</summary>
public partial class DocTests
{
    public static TheoryData<string> Pages =>
        [
            .. new[] { "", "docs", "docs/problems", "proofs-of-trace" }
                .Where(folder => Directory.Exists(Path.Join(Root, folder)))
                .SelectMany(folder => Directory.GetFiles(Path.Join(Root, folder), "*.md"))
                .Select(path => Path.GetRelativePath(Root, path)),
        ];

    /// <summary>
    /// Runs ruledpll commands joined by pipes, with printf or cat as a source. Files live in the sandbox, or in the gallery.
    /// </summary>
    internal static Run Shell(string line, Sandbox box)
    {
        var run = new Run(0, "", "");
        var words = new List<string>();
        foreach (
            string word in Word()
                .Matches(line.Replace("dotnet run --project src/RuleDpll.Cli --", "ruledpll", StringComparison.Ordinal) + " |")
                .Select(m => m.Value)
        )
        {
            if (word != "|")
            {
                words.Add(
                    word[0] == '\'' ? word[1..^1]
                    : !FileName().IsMatch(word) ? word
                    : IsInRepository(word) ? Path.Join(Root, word)
                    : box[word]
                );
                continue;
            }
            run = words switch
            {
                ["printf", var text] => run with { Output = text.Replace("\\n", "\n", StringComparison.Ordinal) },
                ["cat", var file] => run with { Output = File.ReadAllText(file) },
                ["ruledpll", .. var arguments] => Run.With(run.Output, false, false, [.. arguments]),
                _ => throw new InvalidOperationException($"Cannot run {line}"),
            };
            words.Clear();
        }
        return run;
    }

    [Theory, MemberData(nameof(Pages))]
    public void Examples_print_what_the_page_shows_and_links_lead_somewhere(string page)
    {
        using var box = new Sandbox();
        string path = Path.Join(Root, page),
            text = File.ReadAllText(path);
        foreach (
            string example in Block().Matches(text).SelectMany(block => ("\n" + block.Groups[1].Value.TrimEnd('\n')).Split("\n$ ").Skip(1))
        )
        {
            // A page gives its input files by showing them.
            if (
                example.Split('\n', 2) is [var first, var content]
                && first.Split(' ') is ["cat", var name]
                && !IsInRepository(name)
                && !File.Exists(box[name])
            )
            {
                Directory.CreateDirectory(Path.GetDirectoryName(box[name]));
                box.Write(name, content + "\n");
                continue;
            }
            // A command that writes a file of the repository must write what is there.
            if (example.Split(" -o docs/") is [var command, var file])
            {
                Assert.Equal(new(0, "", ""), Shell($"{command} -o {Path.GetFileName(file)}", box));
                Assert.Equal(File.ReadAllText(Path.Join(Root, "docs", file)), File.ReadAllText(box[Path.GetFileName(file)]));
                continue;
            }
            Run run = Shell(example.Split('\n')[0], box);
            Assert.Equal(
                example,
                $"{example.Split('\n')[0]}\n{run.Error}{run.Output}"
                    .TrimEnd('\n')
                    .Replace(box.Path + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            );
        }
        Assert.All(Link().Matches(text), link => Assert.True(Path.Exists(Path.Join(Path.GetDirectoryName(path), link.Groups[1].Value))));
    }

    private static bool IsInRepository(string path) => path.Split('/') is [var folder, _, ..] && Directory.Exists(Path.Join(Root, folder));

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^[\w/.-]+(\.[a-z]{2,5}|/)$")]
    private static partial Regex FileName();

    [GeneratedRegex("```console\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\(([^)#:]+)[)#]")]
    private static partial Regex Link();
}
