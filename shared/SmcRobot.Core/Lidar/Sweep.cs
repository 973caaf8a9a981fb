using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Lidar;

/// <summary>The beam's path through a window of frames. Their points are taken as one evenly spaced row, numbered from zero.</summary>
internal sealed class Sweep
{
    // Angles here are bearings with a binary fraction, so a mask wraps them. They fall as the beam moves on.
    private const int FractionBits = 12;
    private const int Turn = Hit.Bearings << FractionBits;
    private const int TurnMask = Turn - 1;
    private const float UnitsPerRadian = Turn / (2f * Scalar.Pi);
    private const float UnitsPerSensorUnit = (float)Turn / Ld19.Turn;
    private const float UnitsPerAgeAtUnitSpeed = Turn / 360f * Hit.AgeMicroseconds / 1e6f;

    // The pitch is the angle from one point to the next: about 0.8 degrees. Drift is how far a window may end from where the
    // last window's pitch would put it. A lost frame makes that 9 degrees.
    private const int SmallestPitch = Turn / 720;
    private const int LargestPitch = Turn / 360;
    private const int MostDrift = Turn / 90;

    private readonly int _front;
    private int _start;
    private int _pitch;
    private int _anglePerAge;

    /// <param name="front">The direction of the lidar's own front, in radians.</param>
    internal Sweep(float front)
    {
        // Half a bearing is added, so that dropping the fraction rounds to the nearest.
        _front = (int)(front * UnitsPerRadian) + (1 << (FractionBits - 1));
    }

    internal int LastPoint { get; private set; }

    /// <summary>Whether the beam turns as fast as it should.</summary>
    internal bool IsSpinning { get; private set; }

    /// <summary>False if a frame is missing or an angle is damaged, so that the points between the ends cannot be placed.</summary>
    internal bool IsEven { get; private set; }

    /// <summary>The most points that can lie between a hit and the present.</summary>
    internal int PointsInOldestAge => (Hit.AgeMask + 1) * _anglePerAge / _pitch;

    internal void Measure(byte[] bytes, int frames)
    {
        int speed = WordAt(bytes, Ld19.SpeedAt);
        int firstAngle = WordAt(bytes, Ld19.FirstAngleAt);
        int lastAngle = WordAt(bytes, ((frames - 1) * Ld19.FrameBytes) + Ld19.LastAngleAt);
        LastPoint = (frames * Ld19.FramePoints) - 1;
        int pitch = (int)((lastAngle + Ld19.Turn - firstAngle) % Ld19.Turn * UnitsPerSensorUnit) / LastPoint;
        int drift = (pitch - _pitch) * LastPoint;
        IsSpinning = speed is >= Ld19.SlowestSpin and <= Ld19.FastestSpin;
        IsEven = pitch is >= SmallestPitch and <= LargestPitch && drift is >= -MostDrift and <= MostDrift;
        _start = (_front - (int)(firstAngle * UnitsPerSensorUnit)) & TurnMask;
        _pitch = pitch;
        _anglePerAge = (int)(speed * UnitsPerAgeAtUnitSpeed);
    }

    internal int BearingOf(int point) => ((_start - (point * _pitch)) >> FractionBits) & Hit.BearingMask;

    internal int SectorOf(int point) => BearingOf(point) * Hit.Sectors / Hit.Bearings;

    /// <summary>The last point before the beam leaves a sector.</summary>
    internal int LastPointOf(int sector)
    {
        int lowestBearing = ((sector * Hit.Bearings) + Hit.Sectors - 1) / Hit.Sectors;
        return ((_start - (lowestBearing << FractionBits)) & TurnMask) / _pitch;
    }

    /// <summary>The time that the beam takes over so many points, in a hit's unit of age.</summary>
    internal int AgeOf(int points)
    {
        int age = ((points * _pitch) + (_anglePerAge / 2)) / _anglePerAge;
        return age < Hit.AgeMask ? age : Hit.AgeMask;
    }

    private static int WordAt(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);
}
