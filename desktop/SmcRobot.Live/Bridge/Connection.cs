using System.Diagnostics;
using System.Net.WebSockets;
using System.Text;

namespace SmcRobot.Live.Bridge;

/// <summary>One WebSocket, read and written apart from every other, with bounds on what its peer may send.</summary>
internal sealed class Connection(string name, WebSocket socket, ListeningStream stream) : IPeer
{
    public const int LongestMessage = 64 * 1024;

    /// <summary>Ten times what the fastest teleoperation sends. Reading more slowly instead would leave old commands queued.</summary>
    public const int MostMessagesPerSecond = 1000;

    /// <summary>A quiet peer is pinged this often, so that one which has gone is soon known by its silence.</summary>
    public static readonly TimeSpan PingInterval = TimeSpan.FromSeconds(0.4);

    /// <summary>Long enough for a large map to cross a poor network, with the ping waiting behind it.</summary>
    public static readonly TimeSpan PingTimeout = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    public string Name => name;

    public TimeSpan Silence => stream.Silence;

    public Outbox Outbox { get; } = new();

    /// <summary>Carries messages both ways until the connection ends, however that happens.</summary>
    /// <param name="leave">Called as soon as no more can come from the peer, before the wait to say goodbye.</param>
    public async Task RunAsync(Action<string> take, Action leave, CancellationToken cancel)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task sending = SendAsync(ending.Token);
        try
        {
            (WebSocketCloseStatus status, string reason) = await ReceiveAsync(take, ending.Token);
            leave();
            ending.CancelAfter(Second);
            await socket.CloseAsync(status, reason, ending.Token);
        }
        catch (Exception error) when (IsEnding(error))
        {
            // The peer has gone without a goodbye.
        }
        finally
        {
            leave();
            await ending.CancelAsync();
            await sending;
        }
    }

    private static bool IsEnding(Exception error) =>
        error is WebSocketException or OperationCanceledException or IOException or ObjectDisposedException;

    private async Task<(WebSocketCloseStatus, string)> ReceiveAsync(Action<string> take, CancellationToken cancel)
    {
        byte[] buffer = new byte[LongestMessage + 1];
        (long secondBegan, int count, int length) = (Stopwatch.GetTimestamp(), 0, 0);
        while (true)
        {
            ValueWebSocketReceiveResult part = await socket.ReceiveAsync(buffer.AsMemory(length), cancel);
            length += part.Count;
            if (part.MessageType == WebSocketMessageType.Close)
            {
                return (WebSocketCloseStatus.NormalClosure, "");
            }

            if (length > LongestMessage)
            {
                return (WebSocketCloseStatus.MessageTooBig, $"a message may have at most {LongestMessage} bytes");
            }

            if (Stopwatch.GetElapsedTime(secondBegan) > Second)
            {
                (secondBegan, count) = (Stopwatch.GetTimestamp(), 0);
            }

            if (++count > MostMessagesPerSecond)
            {
                return (WebSocketCloseStatus.PolicyViolation, $"send at most {MostMessagesPerSecond} messages a second");
            }

            if (part.EndOfMessage)
            {
                take(Encoding.UTF8.GetString(buffer, 0, length));
                length = 0;
            }
        }
    }

    private async Task SendAsync(CancellationToken cancel)
    {
        try
        {
            while (true)
            {
                Packet packet = await Outbox.TakeAsync(cancel);
                WebSocketMessageType type = packet.IsBinary ? WebSocketMessageType.Binary : WebSocketMessageType.Text;
                await socket.SendAsync(packet.Bytes.Value, type, endOfMessage: true, cancel);
            }
        }
        catch (Exception error) when (IsEnding(error))
        {
            // Receiving fails too, and ends the connection.
        }
        catch
        {
            // A peer that can no longer be told anything must not go on driving.
            socket.Abort();
            throw;
        }
    }
}
