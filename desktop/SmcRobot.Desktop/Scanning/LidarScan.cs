using System.Buffers.Binary;
using SmcRobot.Core.Lidar;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Desktop.Scanning;

/// <summary>Some of the lidar's stream, decoded in full. Unlike the board, it checks every CRC and reads every point.</summary>
internal sealed class LidarScan
{
    // A frame spans about 9 degrees. The halves of two frames pass the CRC once in 256 times, but their ends lie further apart.
    private const int WidestSpan = Ld19.Turn / 12;

    private readonly List<LidarPoint> _points = [];
    private readonly List<int> _speeds = [];

    public int Bytes { get; private set; }

    public int GoodFrames => _speeds.Count;

    /// <summary>How many frames' worth of bytes belonged to no good frame.</summary>
    public int DamagedFrames { get; private set; }

    public double TurnsPerSecond => _speeds.Average() / 360;

    /// <summary>The points of the good frames.</summary>
    public IReadOnlyList<LidarPoint> Points => _points;

    /// <summary>Adds an unbroken piece of the stream. It may start and end in the middle of a frame.</summary>
    public void Add(byte[] piece)
    {
        Bytes += piece.Length;

        // The first frame may be a part of one, and it follows a byte that the board had left unread.
        int skipped = -Ld19.FrameBytes;
        for (int at = 0; at + Ld19.FrameBytes <= piece.Length;)
        {
            bool isGood = piece[at] == Ld19.FirstHeaderByte
                && piece[at + 1] == Ld19.SecondHeaderByte
                && piece[at + Ld19.CrcAt] == Ld19Frame.CrcOf(piece, at)
                && SpanOf(piece.AsSpan(at)) <= WidestSpan;
            if (isGood)
            {
                AddFrame(piece[at..(at + Ld19.FrameBytes)]);
                skipped = 0;
                at += Ld19.FrameBytes;
            }
            else
            {
                DamagedFrames += skipped >= 0 && skipped % Ld19.FrameBytes == 0 ? 1 : 0;
                skipped++;
                at++;
            }
        }
    }

    private static int WordAt(ReadOnlySpan<byte> frame, int at) => BinaryPrimitives.ReadUInt16LittleEndian(frame[at..]);

    private static int SpanOf(ReadOnlySpan<byte> frame) =>
        (WordAt(frame, Ld19.LastAngleAt) - WordAt(frame, Ld19.FirstAngleAt) + (2 * Ld19.Turn)) % Ld19.Turn;

    private void AddFrame(byte[] frame)
    {
        _speeds.Add(WordAt(frame, Ld19.SpeedAt));
        int first = WordAt(frame, Ld19.FirstAngleAt);
        int span = SpanOf(frame);
        for (int point = 0; point < Ld19.FramePoints; point++)
        {
            int at = Ld19.PointsAt + (point * Ld19.PointBytes);
            double clockwise = first + ((double)span * point / (Ld19.FramePoints - 1));
            _points.Add(new LidarPoint(-Math.Tau * clockwise / Ld19.Turn, WordAt(frame, at) / 1000.0, frame[at + Ld19.IntensityAt]));
        }
    }
}

/// <param name="Angle">Radians anticlockwise from the lidar's own front, seen from its own top.</param>
/// <param name="Range">Metres; 0 when no light came back.</param>
internal readonly record struct LidarPoint(double Angle, double Range, int Intensity)
{
    /// <summary>False for a ghost, and where no light came back.</summary>
    public bool IsReal => Range > 0 && Intensity >= Ld19.DimmestReal;

    /// <summary>Its angle as seen from above the robot.</summary>
    public double AngleFromAbove(bool isUpsideDown) => isUpsideDown ? -Angle : Angle;

    /// <summary>The angle between this point and another, from 0 to pi.</summary>
    public double AngleTo(LidarPoint other) => Math.Abs(Math.IEEERemainder(Angle - other.Angle, Math.Tau));
}
