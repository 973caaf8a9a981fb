using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Lidar;
using SmcRobot.Core.Sensing;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.Tests.Lidar;

/// <summary>A simulated lidar and the decoder, on a robot that stands at the origin.</summary>
internal sealed class LidarRig
{
    private readonly LidarDecoder _decoder;
    private readonly int[] _hits = new int[Readings.MostHits];

    public LidarRig(Settings settings = null, int seed = 0)
    {
        settings ??= new Settings();
        Device = new SimulatedLidar(settings, World, seed);
        Device.Advance(0, 0, 0, 0);
        _decoder = new LidarDecoder(settings, Device.Line);
    }

    public SimulatedWorld World { get; } = new();

    public SimulatedLidar Device { get; }

    public int Period { get; init; } = 20_000;

    public double Heading { get; private set; }

    public static double MetresOf(int hit) => Hit.RangeOf(hit) * Hit.RangeMillimetres / 1000.0;

    public static double RadiansOf(int hit) => Math.IEEERemainder(Hit.BearingOf(hit) * Math.Tau / Hit.Bearings, Math.Tau);

    public static bool IsPoint(int hit) => Hit.RangeOf(hit) is not (Hit.Nothing or Hit.Covered or Hit.Stalled);

    /// <summary>Adds a square room about the origin.</summary>
    public LidarRig InRoom(double halfSide)
    {
        World.AddWall(-halfSide, -halfSide, halfSide, -halfSide);
        World.AddWall(halfSide, -halfSide, halfSide, halfSide);
        World.AddWall(halfSide, halfSide, -halfSide, halfSide);
        World.AddWall(-halfSide, halfSide, -halfSide, -halfSide);
        return this;
    }

    /// <summary>Lets time pass with nothing read.</summary>
    public void Wait(int microseconds, double turnRate)
    {
        Heading += turnRate * microseconds * 1e-6;
        Device.Advance(microseconds, 0, 0, Heading);
    }

    public int[] Step(double turnRate = 0)
    {
        Wait(Period, turnRate);
        return _hits[.._decoder.Decode(_hits)];
    }

    public int[] Run(double seconds) => [.. Enumerable.Range(0, (int)Math.Round(seconds * 1e6 / Period)).SelectMany(_ => Step())];
}
