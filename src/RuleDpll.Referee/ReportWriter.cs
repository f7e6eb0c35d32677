using System.Text.Json.Nodes;
using RuleDpll.Text;
using static RuleDpll.Rendering.Writers.AsciiText;

namespace RuleDpll.Refereeing;

internal enum ReportFormat
{
    Text,
    Json,
    Junit,
}

/// <summary>The summary of a campaign, for a person or for CI.</summary>
internal static class ReportWriter
{
    private const int LargestShown = 20;

    public static string Write(Report report, ReportFormat format, string solver, string reducedPath) =>
        format switch
        {
            ReportFormat.Json => new JsonObject
            {
                ["version"] = 1,
                ["solver"] = solver,
                ["runs"] = report.Runs,
                ["satisfiable"] = report.Satisfiable,
                ["unsatisfiable"] = report.Unsatisfiable,
                ["timeouts"] = report.TimeOuts,
                ["undecided"] = report.Undecided,
                ["fault"] = report.Fault is not { } fault
                    ? null
                    : new JsonObject
                    {
                        ["kind"] = fault.Kind.Keyword(),
                        ["case"] = fault.Source,
                        ["reduced"] = reducedPath,
                        ["clauses"] = fault.Reduced.Listing.Count,
                        ["reason"] = fault.Reason,
                    },
            }.ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n",
            ReportFormat.Junit => $"""
                <?xml version="1.0" encoding="utf-8"?>
                <testsuite name="ruledpll referee" tests="1" failures="{(report.Fault is null ? 0 : 1)}" errors="0">
                  <testcase classname="referee" name="{Xml(solver)}">{Failure(report.Fault, reducedPath)}
                    <system-out>{Counts(report)}</system-out>
                  </testcase>
                </testsuite>

                """,
            _ => $"{Counts(report)}\n{(report.Fault is { } fault ? Describe(fault, reducedPath) : "No fault found.\n")}",
        };

    public static string Describe(Fault fault, string reducedPath)
    {
        Listing reduced = fault.Reduced.Listing;
        IEnumerable<string> clauses = Cnf.Of(fault.Reduced).Clauses.Select(clause => $"  {string.Join(' ', clause.Append(0))}\n");
        return $"FAULT: {fault.Kind.Keyword()} ({Characters.Printable(fault.Source)})\n"
            + $"Reduced from {Characters.Counted(fault.Original.Listing.Count, "clause")} to {reduced.Count}, in {reducedPath}\n"
            + (reduced.Count <= LargestShown ? $"  p cnf {fault.Reduced.Vocabulary.Highest} {reduced.Count}\n{string.Concat(clauses)}" : "")
            + $"{fault.Reason}\n";
    }

    private static string Counts(Report report) =>
        $"{Characters.Counted(report.Runs, "run")}: {report.Satisfiable} satisfiable, {report.Unsatisfiable} unsatisfiable, "
        + $"{report.TimeOuts} timed out, {report.Undecided} undecided";

    private static string Failure(Fault? fault, string reducedPath) =>
        fault is null
            ? ""
            : $"\n    <failure type=\"{fault.Kind.Keyword()}\" "
                + $"message=\"{Xml(fault.Source)}\">{Xml(Describe(fault, reducedPath))}</failure>";

    private static string Xml(string text) => string.Join('\n', text.Split('\n').Select(line => Markup(line, ascii: false)));
}
