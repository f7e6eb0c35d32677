namespace RuleDpll.Watched;

/// <summary>
/// Writes a run as a derivation. Unit steps are read off the trail just before the next step of another kind, so
/// propagation knows nothing of tracing and pays nothing for it.
/// </summary>
internal sealed class Tracer(Action<Step> write, Formula formula, Assignment trail, ClauseArena arena)
{
    private int written;

    public Literal LiteralOf(int code) => formula.Table.LiteralOf(code);

    public Clause ClauseOf(ReadOnlySpan<int> codes) => formula.Table.ClauseOf(codes);

    /// <summary>Call it before the trail is cut back, and before a clause that was a reason is moved.</summary>
    public void Flush()
    {
        for (; written < trail.Count; written++)
        {
            int code = trail.Codes[written];
            write(new Step.Unit(LiteralOf(code), ClauseOf(arena[trail.ReasonOf(code)])));
        }
    }

    /// <summary>Writes a step that accounts for whatever the trail has gained or lost since the last flush.</summary>
    public void Write(Step step)
    {
        write(step);
        written = trail.Count;
    }

    /// <summary>The engine keeps level 0 over a restart, but the rule empties M: so level 0 is derived again.</summary>
    public void Restart()
    {
        Write(new Step.Restart());
        written = 0;
        Flush();
    }
}
