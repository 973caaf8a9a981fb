using System;
using SmcRobot.Core.Lidar;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Loop;

/// <summary>One stored turn of a lidar's frames, played over and over at the real sensor's rate.</summary>
internal sealed class StoredLidarPort : ILidarPort
{
    private const int Frames = 38;
    private const int Points = Frames * Ld19.FramePoints;
    private const int TurnBytes = Frames * Ld19.FrameBytes;
    private const int TurnMicroseconds = 100000;
    private const int DegreesPerSecond = 3600;

    // Every point is a bright wall within reach, which is the most work for the decoder. In millimetres.
    private const int NearestRange = 1000;
    private const byte Bright = 200;

    private readonly byte[] _turn = new byte[TurnBytes];
    private long _readUntil;
    private int _next;

    internal StoredLidarPort()
    {
        for (int frame = 0; frame < Frames; frame++)
        {
            WriteFrame(frame * Ld19.FrameBytes, frame * Ld19.FramePoints);
        }

        _readUntil = BytesSent();
    }

    // A real port's buffer would have lost any more.
    public int Waiting()
    {
        long waiting = BytesSent() - _readUntil;
        return waiting < TurnBytes ? (int)waiting : TurnBytes;
    }

    public void Read(byte[] buffer, int offset, int count)
    {
        int beforeTheEnd = count < TurnBytes - _next ? count : TurnBytes - _next;
        Array.Copy(_turn, _next, buffer, offset, beforeTheEnd);
        if (beforeTheEnd < count)
        {
            Array.Copy(_turn, 0, buffer, offset + beforeTheEnd, count - beforeTheEnd);
        }

        _next = (_next + count) % TurnBytes;
        _readUntil = BytesSent();
    }

    private static long BytesSent() => Clock.Microseconds() * TurnBytes / TurnMicroseconds;

    // The decoder reads neither the clock nor the CRC, so those stay zero.
    private void WriteFrame(int at, int firstPoint)
    {
        _turn[at] = Ld19.FirstHeaderByte;
        _turn[at + 1] = Ld19.SecondHeaderByte;
        WriteWord(at + Ld19.SpeedAt, DegreesPerSecond);
        WriteWord(at + Ld19.FirstAngleAt, firstPoint * Ld19.Turn / Points);
        WriteWord(at + Ld19.LastAngleAt, (firstPoint + Ld19.FramePoints - 1) * Ld19.Turn / Points);
        for (int point = 0; point < Ld19.FramePoints; point++)
        {
            int pointAt = at + Ld19.PointsAt + (point * Ld19.PointBytes);
            WriteWord(pointAt, NearestRange + firstPoint + point);
            _turn[pointAt + Ld19.IntensityAt] = Bright;
        }
    }

    private void WriteWord(int at, int value)
    {
        _turn[at] = (byte)value;
        _turn[at + 1] = (byte)(value >> 8);
    }
}
