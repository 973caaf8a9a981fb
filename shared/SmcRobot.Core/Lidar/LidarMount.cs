using SmcRobot.Core.Configuration;
using SmcRobot.Core.Sensing;

namespace SmcRobot.Core.Lidar;

/// <summary>
/// Where the lidar sits on the robot, in the terms that the decoder needs. Its bearings run the way opposite to the beam: they are
/// the robot's own, unless the lidar is upside down, when they are the mirror image of those.
/// </summary>
internal sealed class LidarMount
{
    // The table has an entry for every second bearing, to spare the board's heap.
    private const int TableShift = 1;

    private readonly bool _isUpsideDown;

    // For each bearing, twice the millimetres by which the lidar lies along it from the axle's centre.
    private readonly short[] _twiceAlong = new short[Hit.Bearings >> TableShift];

    internal LidarMount(Settings settings)
    {
        _isUpsideDown = settings.IsSet(SettingTable.LidarUpsideDown);
        float mirror = _isUpsideDown ? -1f : 1f;
        float x = 1000f * settings[SettingTable.LidarX];
        float y = 1000f * settings[SettingTable.LidarY] * mirror;
        float radius = 1000f * settings[SettingTable.Radius];
        Angle = settings[SettingTable.LidarAngle] * mirror;
        BodyFarness = (int)((radius * radius) - (x * x) - (y * y));

        var compass = new Compass();
        for (int entry = 0; entry < _twiceAlong.Length; entry++)
        {
            _twiceAlong[entry] = (short)(2f * ((x * compass.Cos(entry << TableShift)) + (y * compass.Sin(entry << TableShift))));
        }
    }

    /// <summary>The direction of the lidar's own front, in radians.</summary>
    internal float Angle { get; }

    /// <summary>The <see cref="Farness"/> of the body's edge.</summary>
    internal int BodyFarness { get; }

    /// <summary>The square of a point's distance from the axle's centre, less a constant. This is the law of cosines.</summary>
    internal int Farness(int bearing, int millimetres) => millimetres * (millimetres + _twiceAlong[bearing >> TableShift]);

    internal int RobotsBearing(int bearing) => _isUpsideDown ? -bearing & Hit.BearingMask : bearing;

    internal int RobotsSector(int sector) => _isUpsideDown ? Hit.Sectors - 1 - sector : sector;
}
