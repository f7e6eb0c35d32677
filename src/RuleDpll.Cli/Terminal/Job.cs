using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace RuleDpll.Cli.Terminal;

/// <summary>
/// One run of a command. The work has a thread of its own, while the calling thread keeps the time, shows progress,
/// and gives up on work that cannot hear a cancellation, such as a read from a silent pipe.
/// </summary>
internal sealed class Job : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100),
        Grace = TimeSpan.FromMilliseconds(300),
        Quiet = TimeSpan.FromSeconds(1);

    private readonly Session session;
    private readonly CancellationTokenSource cancellation = new();
    private readonly IEnumerable<string?> inputs;
    private readonly HashSet<string> pathsInUse = [];
    private readonly List<OutputFile> files = [];
    private readonly Lock gate = new();
    private OutputFile? outputFile;
    private bool writing,
        abandoned;
    private int workerId;

    public Job(Session session, string? outputPath, IEnumerable<string?> inputs)
    {
        (this.session, this.inputs, OutputPath) = (session, inputs, outputPath is "-" ? null : outputPath);
        outputFile = OutputPath is null ? null : Create(OutputPath);
    }

    public string? OutputPath { get; }

    public CancellationToken Cancellation => cancellation.Token;

    /// <summary>Set for work that hears every cancellation, and has to clear up after itself.</summary>
    public bool WaitsForWork { get; init; }

    /// <summary>What the progress line says after the time.</summary>
    public Func<string>? Status { get; set; }

    /// <summary>Where the result goes. Once the work has asked for it, the work is waited for, so that two results never mix.</summary>
    public TextWriter Output
    {
        get
        {
            lock (gate)
            {
                if (abandoned && Environment.CurrentManagedThreadId == workerId)
                    throw new OperationCanceledException();
                if (!writing && SharesTerminal)
                    session.ShowStatus("");
                writing = true;
                return outputFile?.Writer ?? session.Output;
            }
        }
    }

    private bool SharesTerminal => OutputPath is null && session.OutputIsTerminal;

    /// <summary>A further output, which is dropped unless it is committed.</summary>
    public OutputFile Create(string path)
    {
        lock (gate)
        {
            string resolved = OutputFile.Resolve(path);
            if (inputs.Any(input => input is not (null or "-" or "") && OutputFile.Resolve(input) == resolved) || !pathsInUse.Add(resolved))
            {
                throw new UsageException($"will not write {path}: this command already reads or writes that file");
            }

            if (abandoned)
                throw new OperationCanceledException();
            files.Add(path == "/dev/stdout" ? new(path, session) : new(path));
            return files[^1];
        }
    }

    public void DiscardOutput() => outputFile = null;

    public int Run(TimeSpan? limit, Func<int> work, Func<int> giveUp)
    {
        int? code = null;
        ExceptionDispatchInfo? failure = null;
        var worker = new Thread(() =>
        {
            try
            {
                code = work();
            }
            catch (OperationCanceledException)
            {
                // The code stays null, which is how the waiting thread knows.
            }
            catch (Exception thrown)
            {
                failure = ExceptionDispatchInfo.Capture(thrown);
            }
        })
        {
            IsBackground = true,
        };
        workerId = worker.ManagedThreadId;

        using PosixSignalRegistration? interrupt = Handle(PosixSignal.SIGINT),
            terminate = Handle(PosixSignal.SIGTERM);
        worker.Start();
        bool ended = Watch(worker, limit);
        session.ShowStatus("");
        if (ended)
            failure?.Throw();
        int result = ended && code is { } given ? given : giveUp();
        outputFile?.Commit();
        return result;
    }

    public void Dispose()
    {
        lock (gate)
            files.ForEach(file => file.Dispose());
    }

    // A second signal is left to end the process.
    private PosixSignalRegistration? Handle(PosixSignal signal) =>
        !session.OwnsProcess ? null : PosixSignalRegistration.Create(signal, context =>
            {
                context.Cancel = !cancellation.IsCancellationRequested;
                cancellation.Cancel();
            });

    /// <summary>Waits for the work. False if it was abandoned.</summary>
    private bool Watch(Thread worker, TimeSpan? limit)
    {
        var clock = Stopwatch.StartNew();
        for (
            TimeSpan? deadline = null;
            !worker.Join(limit - clock.Elapsed is { Ticks: > 0 } left && left < Tick ? left + TimeSpan.FromMilliseconds(1) : Tick);

        )
        {
            if (clock.Elapsed >= limit)
                cancellation.Cancel();
            if (cancellation.IsCancellationRequested)
                deadline ??= clock.Elapsed + Grace;
            lock (gate)
            {
                if (abandoned = !writing && !WaitsForWork && clock.Elapsed >= deadline)
                    return false;
                if (session.ErrorIsTerminal && clock.Elapsed > Quiet && !(writing && SharesTerminal))
                    session.ShowStatus($"{clock.Elapsed.TotalSeconds:F0} s{(Status is { } status ? ", " + status() : "")}");
            }
        }
        return true;
    }
}
