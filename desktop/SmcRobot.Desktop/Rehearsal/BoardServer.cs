using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Pipes;
using System.Text;
using System.Text.Json;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Rehearsal;

/// <summary>A running board's end of the port "virtual". Commands come and go on it, as a cable is plugged in and pulled out.</summary>
internal sealed class BoardServer : IChannel
{
    private readonly IDisposable _claim;
    private readonly CancellationTokenSource _off = new();
    private readonly BlockingCollection<Stream> _callers = [];
    private readonly Task[] _listeners;
    private StreamChannel? _caller;

    /// <exception cref="LinkException">Another board has the port.</exception>
    public BoardServer(VirtualPort port, BoardBench bench)
    {
        _claim = port.Claim();
        port.ServedFloor.Clear();
        _listeners = [Listen(port.LinkPipe, _callers.Add), Listen(port.BenchPipe, pipe => _ = Answer(pipe, bench, _off.Token))];
    }

    public string Name => VirtualPort.Name;

    public TimeSpan Now => Stopwatch.GetElapsedTime(0);

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _caller?.Write(bytes);
        }
        catch (LinkException)
        {
            HangUp();
        }
    }

    public byte[] Read(TimeSpan timeout)
    {
        if (_callers.TryTake(out Stream? pipe, _caller is null ? timeout : TimeSpan.Zero))
        {
            HangUp();
            _caller = new StreamChannel(Name, pipe, pipe);
        }

        try
        {
            return _caller?.Read(timeout) ?? [];
        }
        catch (LinkException)
        {
            HangUp();
            return [];
        }
    }

    public void Dispose()
    {
        _off.Cancel();
        Task.WaitAll(_listeners);
        HangUp();
        _claim.Dispose();
    }

    private static NamedPipeServerStream Pipe(string name) =>
        new(name, PipeDirection.InOut, NamedPipeServerStream.MaxAllowedServerInstances, PipeTransmissionMode.Byte, VirtualPort.Options);

    private static async Task Answer(Stream pipe, BoardBench bench, CancellationToken off)
    {
        using var words = new StreamReader(pipe);
        try
        {
            while (await words.ReadLineAsync(off) is { } word)
            {
                Sight sight = await Act(word, bench).WaitAsync(off);
                await pipe.WriteAsync(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(sight) + "\n"), off);
            }
        }
        catch (Exception error) when (error is IOException or OperationCanceledException)
        {
            // The command has gone, or the board is being switched off.
        }
    }

    private static Task<Sight> Act(string word, BoardBench bench)
    {
        if (!word.StartsWith(VirtualPort.StageWord, StringComparison.Ordinal))
        {
            return bench.Post(word);
        }

        string source = Uri.UnescapeDataString(word[VirtualPort.StageWord.Length..]);
        try
        {
            return bench.Offer(ScenarioFile.Load(source));
        }
        catch (InputException)
        {
            // The command read it a moment ago, so the file has just been changed.
            return bench.Post("look");
        }
    }

    private async Task Listen(string name, Action<Stream> accept)
    {
        NamedPipeServerStream waiting = Pipe(name);
        try
        {
            while (true)
            {
                await waiting.WaitForConnectionAsync(_off.Token).ConfigureAwait(false);

                // The next is made before this one can close, so that the name never lapses.
                NamedPipeServerStream connected = waiting;
                waiting = Pipe(name);
                accept(connected);
            }
        }
        catch (OperationCanceledException)
        {
            await waiting.DisposeAsync();
        }
    }

    private void HangUp()
    {
        _caller?.Dispose();
        _caller = null;
    }
}
