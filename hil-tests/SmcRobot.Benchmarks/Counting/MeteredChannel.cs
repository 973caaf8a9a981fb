using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks.Counting;

/// <summary>Steps the board one period at a time, and keeps the cost of the dearest in which it was running.</summary>
internal sealed class MeteredChannel(Board board) : IChannel
{
    private const double ReplySeconds = 0.002;

    private readonly VirtualChannel _channel = new(board);

    public Cost Worst { get; private set; }

    public string Name => _channel.Name;

    public TimeSpan Now => _channel.Now;

    public void Write(ReadOnlySpan<byte> bytes) => _channel.Write(bytes);

    public byte[] Read(TimeSpan timeout)
    {
        if (board.Serial.Available == 0)
        {
            Step();
        }

        return _channel.Read(TimeSpan.Zero);
    }

    public void Step()
    {
        bool isRunning = board.Activity is Activity.Driving or Activity.RealTime;
        Meter.Take();
        board.Step();
        Worst = isRunning ? Cost.Worst(Worst, Meter.Take()) : Worst;
        board.Hang(ReplySeconds);
    }

    public void Dispose() => _channel.Dispose();
}
