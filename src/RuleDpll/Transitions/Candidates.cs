namespace RuleDpll.Transitions;

/// <summary>The steps that are worth testing for legality in a state.</summary>
internal static class Candidates
{
    public static IEnumerable<Step> Of(Position s)
    {
        ClauseTable table = s.Input.Table;
        IEnumerable<Clause> analysed = s
            .FalseClauses.Concat(s.Conflict is null ? [] : [s.Conflict])
            .SelectMany(c => Analysis.Explain(s.M, c, Uip.Last).Select(resolution => resolution.Result).Prepend(c));
        IEnumerable<Step>[] kinds =
        [
            [new Step.Fail(), new Step.Sat()],
            s.Evaluation.Units.Select(unit => new Step.Unit(table.LiteralOf(unit.Code), s.F[unit.Id])),
            s.Evaluation.Pures.Select(code => new Step.Pure(table.LiteralOf(code))),
            s.Evaluation.Undefined.Select(v => table.LiteralOf(2 * v)).SelectMany(l => new[] { new Step.Decide(l), new Step.Decide(!l) }),
            s.M.LastDecision is { } decision ? [new Step.Backtrack(!decision)] : [],
            analysed
                .Select(c => Analysis.JumpOn(s.M, c))
                .OfType<Step.Backjump>()
                .SelectMany(jump =>
                    Enumerable.Range(0, s.M.Level).Where(level => level >= jump.To).Select(level => jump with { To = level })
                ),
            s.FalseClauses.Select(c => new Step.Conflict(c)),
            (s.Conflict?.Literals ?? []).SelectMany(l => s.F.Holding(!l).Prepend(s.M.ReasonOf(!l)).Select(by => new Step.Explain(!l, by))),
            analysed.Where(c => s.F.IdOf(c) is null).Select(c => new Step.Learn(c)),
            s.F.Clauses.Select(c => new Step.Forget(c)),
            [new Step.Restart()],
        ];
        return kinds.SelectMany(kind => kind);
    }
}
