using System.Runtime.InteropServices;
using RuleDpll.Text;

namespace RuleDpll.Cli.Terminal;

/// <summary>The reader of the output has gone, as <c>head</c> does when it has seen enough.</summary>
internal sealed class ClosedPipeException() : IOException("The pipe is closed.");

/// <summary>
/// A standard stream on Unix. The console's own streams swallow a closed pipe, so a listing of models would never
/// end, and setting them up costs as long as a small formula takes to solve.
/// </summary>
internal sealed partial class StandardStream(int descriptor) : ForwardStream
{
    private const int Interrupted = 4,
        BrokenPipe = 32;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public override bool CanWrite => descriptor != 0;

    public static Stream Open(int descriptor)
    {
        if (!OperatingSystem.IsWindows())
            return new StandardStream(descriptor);
        if (descriptor == 1 && !Console.IsOutputRedirected)
            Console.OutputEncoding = System.Text.Encoding.UTF8;
        return descriptor switch
        {
            0 => Console.OpenStandardInput(),
            1 => Console.OpenStandardOutput(),
            _ => Console.OpenStandardError(),
        };
    }

    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = SystemRead(descriptor, buffer, buffer.Length)) < 0)
            RetryOrThrow();
        return (int)count;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (SystemWrite(descriptor, buffer, buffer.Length) is >= 0 and nint count)
                buffer = buffer[(int)count..];
            else
                RetryOrThrow();
        }
    }

    private static void RetryOrThrow()
    {
        int error = Marshal.GetLastPInvokeError();
        if (error == WouldBlock)
            Thread.Sleep(1);
        else if (error != Interrupted)
            throw error == BrokenPipe ? new ClosedPipeException() : new IOException(Marshal.GetPInvokeErrorMessage(error));
    }

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true)]
    private static partial nint SystemRead(int descriptor, Span<byte> buffer, nint count);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint SystemWrite(int descriptor, ReadOnlySpan<byte> buffer, nint count);
}
