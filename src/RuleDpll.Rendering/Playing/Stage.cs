using RuleDpll.Rewriting;
using RuleDpll.Transitions;

namespace RuleDpll.Rendering.Playing;

/// <summary>A state of any calculus, as the views see it: a trail of literals, and the clauses that it acts on.</summary>
internal abstract record Stage
{
    private Stage() { }

    public abstract Answer Answer { get; }

    public abstract IReadOnlyList<TrailEntry> Trail { get; }

    /// <summary>The decisions in M, or the splits above the open formula.</summary>
    public abstract int Level { get; }

    /// <summary>The least clause that is false, or the input clause that became empty.</summary>
    public abstract Clause? FalseClause { get; }

    public static Stage Start(Derivation derivation) =>
        derivation.Calculus == Calculus.Rewrite
            ? new Rewriting(RewriteState.Start(derivation.Formula), [], [])
            : new Transiting(TransitionState.Start(derivation.Formula, derivation.Calculus, derivation.Purity));

    public abstract Violation? WhyNot(Step step);

    /// <summary>The state after a legal step.</summary>
    public abstract Stage After(Step step);

    /// <summary>The clause behind an entry of the trail; null for a decision, and under the five rules for a pure literal.</summary>
    public abstract Clause? ReasonOf(TrailEntry entry);

    /// <summary>A split above the open formula: the unit that it added on this side, and the trail as it found it.</summary>
    public sealed record OpenSplit(Literal Unit, bool IsSecond, int Depth, ImmutableList<TrailEntry> Trail);

    /// <summary>The five rules. Taking the unit of a split counts as a decision.</summary>
    public sealed record Rewriting(RewriteState State, ImmutableList<TrailEntry> Entries, ImmutableStack<OpenSplit> Branches) : Stage
    {
        public override Answer Answer => State.Answer;

        public override IReadOnlyList<TrailEntry> Trail => Entries;

        public override int Level => Branches.IsEmpty ? 0 : Branches.Peek().Depth;

        public OpenFormula? Open => State.Open.IsEmpty ? null : State.Open.Peek();

        public override Clause? FalseClause =>
            Open?.EmptyClause switch
            {
                null => null,
                >= 0 and int clause => State.Input.Clauses[clause],
                _ => Clause.Of(Branches.Select(branch => branch.Unit).First(unit => Entries.Any(entry => entry.Literal == !unit))),
            };

        public override Violation? WhyNot(Step step) => State.WhyNot(step);

        public override Clause? ReasonOf(TrailEntry entry) => entry.Reason;

        public override Stage After(Step step)
        {
            RewriteState next = State.Apply(step);
            return step switch
            {
                Step.Split(var l) => new Rewriting(next, Entries, Branches.Push(new(l, IsSecond: false, Level + 1, Entries))),
                Step.Unit(var l, _) => Assigned(
                    next,
                    l,
                    next.Open.Peek().Path.Peek().Reason is >= 0 and int id ? State.Input.Clauses[id] : null,
                    step
                ),
                Step.Pure(var l) => Assigned(next, l, reason: null, step),
                Step.Fail when next.Answer == Answer.Unknown => SecondBranch(next),
                _ => this with { State = next },
            };
        }

        private Rewriting Assigned(RewriteState next, Literal literal, Clause? reason, Step step)
        {
            bool decides = step is Step.Unit && reason is null;
            int level = (Entries.IsEmpty ? 0 : Entries[^1].Level) + (decides ? 1 : 0);
            return new(next, Entries.Add(new(literal, level, decides, reason)), Branches);
        }

        private Rewriting SecondBranch(RewriteState next)
        {
            ImmutableStack<OpenSplit> above = Branches;
            while (above.Peek().IsSecond)
                above = above.Pop();
            above = above.Pop(out OpenSplit first);
            return new(next, first.Trail, above.Push(first with { Unit = !first.Unit, IsSecond = true }));
        }
    }

    /// <summary>A state M ‖ F.</summary>
    public sealed record Transiting(TransitionState State) : Stage
    {
        public override Answer Answer => State.Answer;

        public override IReadOnlyList<TrailEntry> Trail => State.Trail;

        public override int Level => State.Position.M.Level;

        public override Clause? FalseClause => State.Position.HasFalseClause ? State.Position.FalseClauses.First() : null;

        public override Violation? WhyNot(Step step) => State.WhyNot(step);

        public override Stage After(Step step) => new Transiting(State.After(step));

        public override Clause? ReasonOf(TrailEntry entry) => State.Position.M.ReasonOf(entry.Literal);
    }
}
