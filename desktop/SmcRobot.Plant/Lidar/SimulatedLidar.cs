using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;

namespace SmcRobot.Plant.Lidar;

/// <summary>An LD19 on a moving robot. It measures each point at its own time and place, and sends real frames.</summary>
internal sealed class SimulatedLidar
{
    // A real one sees 12 m. The robot ignores all beyond 4 m, and shorter rays are quicker.
    private const double ReachMetres = 4.5;
    private const double RadiansPerDegree = Math.PI / 180;
    private const double CoverMetres = 0.025;

    // Two posts of the robot stand in the beam, 30 degrees to each side of straight back. Each hides 4 degrees.
    private const double PostDegrees = 150;
    private const double PostHalfWidthDegrees = 2;

    private readonly LidarErrors _errors;
    private readonly Ld19Frame _frame = new();
    private readonly double _mountX;
    private readonly double _mountY;
    private readonly double _postMetres;

    // The lidar's own place, and the robot's heading, at the present time. Times are in microseconds.
    private double _x;
    private double _y;
    private double _heading;
    private double _now;
    private double _nextPointTime;

    // Degrees clockwise from the lidar's own front.
    private double _beam;
    private double _firstBeam;
    private int _point;

    /// <param name="seed">Chooses where the beam starts, its speed and its errors.</param>
    internal SimulatedLidar(Settings profile, SimulatedWorld world, int seed)
    {
        // The other seed keeps these errors apart from those of the wheels.
        var random = new SeededRandom(~seed);
        World = world;
        _errors = new LidarErrors(random);
        _beam = 180 + random.Within(180);
        _mountX = profile[SettingTable.LidarX];
        _mountY = profile[SettingTable.LidarY];
        _postMetres = 0.6 * (profile[SettingTable.Radius] - Math.Sqrt((_mountX * _mountX) + (_mountY * _mountY)));
        DegreesPerSecond = 3600 * (1 + random.Within(0.01));
        MountAngle = profile[SettingTable.LidarAngle];
        IsUpsideDown = profile.IsSet(SettingTable.LidarUpsideDown);
    }

    internal SimulatedWorld World { get; set; }

    internal LidarLine Line { get; } = new();

    internal LidarCondition Condition { get; set; }

    internal double DegreesPerSecond { get; set; }

    /// <summary>A D500 or a recent LD19 measures about 5,000.</summary>
    internal int PointsPerSecond { get; set; } = Ld19.PointsPerSecond;

    /// <summary>The intensity of every surface. A dark one's may be 30.</summary>
    internal int Brightness { get; set; } = LidarErrors.Bright;

    /// <summary>The true direction of its front, in radians anticlockwise from the robot's.</summary>
    internal double MountAngle { get; set; }

    /// <summary>Seen from above, its beam then turns anticlockwise.</summary>
    internal bool IsUpsideDown { get; set; }

    /// <summary>Runs for a short time, in which the robot moves evenly to this pose. With no time, it is put down there.</summary>
    internal void Advance(int microseconds, double robotX, double robotY, double heading)
    {
        double x = robotX + (_mountX * Math.Cos(heading)) - (_mountY * Math.Sin(heading));
        double y = robotY + (_mountX * Math.Sin(heading)) + (_mountY * Math.Cos(heading));
        double end = _now + microseconds;
        for (; _nextPointTime < end; _nextPointTime += 1e6 / PointsPerSecond)
        {
            double share = (_nextPointTime - _now) / microseconds;
            double metres = Range(_x + (share * (x - _x)), _y + (share * (y - _y)), _heading + (share * (heading - _heading)));
            AddPoint(metres);
        }

        _x = x;
        _y = y;
        _heading = heading;
        _now = end;
        Line.AdvanceTo(end);
    }

    private double Range(double x, double y, double heading)
    {
        if (Condition == LidarCondition.Covered)
        {
            return CoverMetres;
        }

        double bearing = MountAngle + ((IsUpsideDown ? _beam : -_beam) * RadiansPerDegree);
        double degrees = bearing / RadiansPerDegree;
        degrees -= 360 * Math.Floor((degrees + 180) / 360);
        double offPost = (degrees < 0 ? -degrees : degrees) - PostDegrees;
        return offPost is > -PostHalfWidthDegrees and < PostHalfWidthDegrees
            ? _postMetres
            : World.Cast(x, y, Math.Cos(heading + bearing), Math.Sin(heading + bearing), ReachMetres);
    }

    private void AddPoint(double metres)
    {
        double speed = Condition == LidarCondition.Stalled ? 0 : DegreesPerSecond;
        _firstBeam = _point == 0 ? _beam : _firstBeam;
        _errors.Measure(_frame, _point, metres, Brightness);
        _point = (_point + 1) % Ld19.FramePoints;
        if (_point == 0 && Condition != LidarCondition.Silent)
        {
            _frame.Seal((int)speed, (int)(100 * _firstBeam), (int)(100 * _beam), (int)(_nextPointTime / 1000));
            Line.AdvanceTo(_nextPointTime);
            Line.Send(_frame.Bytes, 0, _errors.Damage(_frame.Bytes));
        }

        _beam += speed / PointsPerSecond;
        _beam -= _beam >= 360 ? 360 : 0;
    }
}
