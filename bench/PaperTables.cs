using static System.FormattableString;

namespace RuleDpll.Bench;

/// <summary>The published tables for the files at hand, with our figures and MiniSat's beside the papers'.</summary>
internal static class PaperTables
{
    private static readonly (string Name, int? Time, int MiniSat, int? Assigns)[] Figure3 =
    [
        ("uf20-0903", 0, 1, 8),
        ("uf50-0429", 10, 1, 89),
        ("uf100-0658", 20, 1, 176),
        ("uf150-046", 290, 15, 3002),
        ("uf250-091", 2850, 171, 13_920),
        ("uuf50-0168", 0, 1, 79),
        ("uuf100-0592", 50, 6, 535),
        ("uuf150-089", 770, 18, 8394),
        ("uuf250-016", null, 1970, null),
        ("2bitcomp_5", 130, 1, 7617),
        ("flat200-90", 380, 12, 1811),
    ];

    private static readonly (string Name, int? Plain, int Assign, int Throws, int Jumps)[] Table1 =
    [
        ("flat175-17", 748_377, 107_066, 43_546, 63_477),
        ("flat175-28", 471_521, 154_985, 70_895, 84_059),
        ("flat200-20", 519_868, 39_674, 16_107, 23_524),
        ("flat200-39", null, 125_053, 54_516, 70_502),
        ("uf100-0126", 248_581, 53_320, 23_009, 30_293),
        ("uf100-015", 210_330, 24_676, 10_101, 14_559),
        ("uuf100-0119", 634_568, 95_553, 40_073, 55_497),
        ("uuf100-0120", 350_866, 67_868, 28_378, 39_498),
    ];

    public static void Print()
    {
        Console.WriteLine(
            "| Fig. 3 | assigns, paper | ours | ms, paper | its MiniSat | ms, ours | our MiniSat |\n|---|--:|--:|--:|--:|--:|--:|"
        );
        foreach ((string name, int? time, int miniSat, int? assigns) in Figure3)
        {
            using var file = new ScratchFile(Inputs.Corpus($"papers/{name}.cnf"));
            (Finished ours, Finished peer) = Both(file, "--algorithm", "dpll", "--order", "frequency");
            Console.WriteLine($"| {name} | {N(assigns)} | {Tried(ours)} | {N(time)} | {N(miniSat)} | {Ms(ours)} | {Ms(peer)} |");
        }

        Console.WriteLine(
            "\n| Table 1 | no learning, paper | ours | 8-learning, paper | ours | throws, paper | ours | jumps, paper | ours | ms, "
                + "none | ms, 8 | MiniSat |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        foreach ((string name, int? plain, int assign, int throws, int jumps) in Table1)
        {
            using var file = new ScratchFile(Inputs.Corpus($"papers/{name}.cnf"));
            (Finished dpll, _) = Both(file, "--algorithm", "dpll");
            (Finished cdcl, Finished peer) = Both(
                file,
                "--algorithm",
                "cdcl",
                "--order",
                "index",
                "--phase",
                "true",
                "--restarts",
                "none",
                "--keep",
                "8"
            );
            Console.WriteLine(
                $"| {name} | {N(plain)} | {Tried(dpll)} | {N(assign)} | {Tried(cdcl)} | {N(throws)} | {N(cdcl.Count("backjumps"))} "
                    + $"| {N(jumps)} | {N(cdcl.Count("levels-jumped"))} | {Ms(dpll)} | {Ms(cdcl)} | {Ms(peer)} |"
            );
        }
    }

    private static (Finished Ours, Finished Peer) Both(ScratchFile file, params string[] options)
    {
        (Finished ours, Finished peer) = (Programs.Ours(["solve", file.Path, "--stats", .. options]), Programs.MiniSat(file.Path));
        return ours.Answered && peer.Answered && ours.Code != peer.Code
            ? throw new InvalidOperationException("The answers differ.")
            : (ours, peer);
    }

    private static string Tried(Finished run) => N(run.Answered ? run.Count("decisions") + run.Count("flips") : null);

    private static string Ms(Finished run) => N(run.Answered ? (long)run.Time.TotalMilliseconds : null);

    private static string N(long? number) => number is null ? "time-out" : Invariant($"{number:N0}");
}
