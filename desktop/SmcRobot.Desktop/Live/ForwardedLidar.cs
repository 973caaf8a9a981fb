using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scanning;

namespace SmcRobot.Desktop.Live;

/// <summary>The lidar's stream as it comes over Wi-Fi: its newest turn for the reports, and all of it for a tour.</summary>
internal sealed class ForwardedLidar(Settings settings)
{
    // An hour of the stream. A longer tour goes on with the board's hits alone.
    private const int MostKeptBytes = 64 << 20;

    // More than a turn, at any period.
    private const int RecentPieces = 24;

    // The sensor holds ten turns a second by itself.
    private const double TurnSeconds = 0.1;

    private static readonly TimeSpan Life = TimeSpan.FromMilliseconds(250);

    private readonly SortedList<int, LidarPiece> _recent = [];
    private SortedList<int, LidarPiece>? _kept;
    private int _keptBytes;
    private TimeSpan _heardAt;

    public void Take(int number, LidarPiece piece, TimeSpan now)
    {
        _heardAt = now;
        _recent[number] = piece;
        if (_recent.Count > RecentPieces)
        {
            _recent.RemoveAt(0);
        }

        if (_keptBytes < MostKeptBytes && _kept?.TryAdd(number, piece) == true)
        {
            _keptBytes += piece.Bytes.Length;
        }
    }

    /// <summary>Every point of the newest turn; null while no stream comes.</summary>
    /// <param name="period">The run's, in seconds.</param>
    public ScanPoint[]? NewestTurn(TimeSpan now, double period)
    {
        if (now - _heardAt > Life || OfTheLastRun(_recent.Values) is not [.., LidarPiece newest] pieces)
        {
            return null;
        }

        ScanPoint AsOfNewest(ScanPoint point) =>
            point with { Period = newest.Period, Age = point.Age + ((newest.Period - point.Period) * period) };
        return [.. LidarStream.PointsOf(pieces, settings).Select(AsOfNewest).Where(point => point.Age <= TurnSeconds + period)];
    }

    public void BeginKeeping() => (_kept, _keptBytes) = ([], 0);

    /// <summary>The pieces of the last run that have been kept, in order.</summary>
    public LidarPiece[] EndKeeping()
    {
        LidarPiece[] pieces = OfTheLastRun(_kept?.Values ?? []);
        _kept = null;
        return pieces;
    }

    // Each run counts its periods from 0.
    private static LidarPiece[] OfTheLastRun(IList<LidarPiece> pieces)
    {
        int first = pieces.Count - 1;
        while (first > 0 && pieces[first - 1].Period <= pieces[first].Period)
        {
            first--;
        }

        return [.. pieces.Skip(first)];
    }
}
