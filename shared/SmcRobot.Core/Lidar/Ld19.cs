namespace SmcRobot.Core.Lidar;

/// <summary>
/// The stream of an LDROBOT LD19 or LD06, from the maker's development manual. The sensor sends frames of 12 points unasked.
/// Numbers are little-endian. Angles are in hundredths of a degree, clockwise from the sensor's own front.
/// </summary>
internal static class Ld19
{
    internal const int BaudRate = 230400;

    /// <summary>The manual's rate. A D500 or a recent LD19 sends about 5,000, so time points by the spin and their angles.</summary>
    internal const int PointsPerSecond = 4500;
    internal const int Turn = 36000;

    internal const int FrameBytes = 47;
    internal const int FramePoints = 12;
    internal const byte FirstHeaderByte = 0x54;
    internal const byte SecondHeaderByte = 0x2C;

    // Where each field lies in a frame. The speed is in degrees a second, and the clock in milliseconds.
    internal const int SpeedAt = 2;
    internal const int FirstAngleAt = 4;
    internal const int PointsAt = 6;
    internal const int LastAngleAt = 42;
    internal const int ClockAt = 44;
    internal const int CrcAt = 46;

    // A point is a range in millimetres, which is 0 when no light came back, and then a byte of intensity.
    internal const int PointBytes = 3;
    internal const int IntensityAt = 2;

    internal const int ClockWrap = 30000;

    // The sensor holds 10 turns a second by itself. These are 8 and 12, in degrees a second.
    internal const int SlowestSpin = 2880;
    internal const int FastestSpin = 4320;

    /// <summary>A point that is dimmer than this, and stands alone, is a ghost. Walls read 200 or more.</summary>
    internal const int DimmestReal = 100;

    /// <summary>A dark surface gives dim points whose ranges agree. The maker's driver believes three in a row above this.</summary>
    internal const int DimmestInARow = 15;
}
