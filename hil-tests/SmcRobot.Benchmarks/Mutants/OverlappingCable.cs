using SmcRobot.Core.Link;
using SmcRobot.Desktop.Link;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Benchmarks.Mutants;

/// <summary>
/// A cable in simulated time on which the PC can answer while the board still works, as it does on a real one. In real time the
/// board runs on a second thread, and the two take turns at each of its ticks.
/// </summary>
internal sealed class OverlappingCable : IChannel
{
    private readonly Board _board;
    private readonly VirtualChannel _plain;
    private readonly SemaphoreSlim _boardsTurn = new(0);
    private readonly SemaphoreSlim _hostsTurn = new(0);
    private Task _periods = Task.CompletedTask;
    private bool _isOnItsThread;

    public OverlappingCable(Board board)
    {
        _board = board;
        _plain = new VirtualChannel(board);
        board.Ticked += LetTheHostAct;
    }

    public string Name => _plain.Name;

    public TimeSpan Now => _plain.Now;

    public void Write(ReadOnlySpan<byte> bytes) => _plain.Write(bytes);

    public byte[] Read(TimeSpan timeout)
    {
        TimeSpan end = Now + timeout;
        while ((_isOnItsThread || _board.Activity == Activity.RealTime) && _board.Serial.Available == 0 && Now < end)
        {
            LetTheBoardAct();
        }

        return _plain.Read(_isOnItsThread ? TimeSpan.Zero : end - Now);
    }

    public void Dispose()
    {
        _boardsTurn.Dispose();
        _hostsTurn.Dispose();
    }

    private void LetTheBoardAct()
    {
        if (_isOnItsThread)
        {
            _boardsTurn.Release();
        }
        else
        {
            _isOnItsThread = true;
            _periods = Task.Factory.StartNew(RunInRealTime, TaskCreationOptions.LongRunning);
        }

        _hostsTurn.Wait();
        if (!_isOnItsThread)
        {
            _periods.GetAwaiter().GetResult();
        }
    }

    private void RunInRealTime()
    {
        try
        {
            _board.RunUntil(() => _board.Activity != Activity.RealTime, limitSeconds: 3600);
        }
        finally
        {
            _isOnItsThread = false;
            _hostsTurn.Release();
        }
    }

    private void LetTheHostAct()
    {
        if (_isOnItsThread)
        {
            _hostsTurn.Release();
            _boardsTurn.Wait();
        }
    }
}
