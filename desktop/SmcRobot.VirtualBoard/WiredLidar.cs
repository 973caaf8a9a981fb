using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;

namespace SmcRobot.VirtualBoard;

/// <summary>A simulated lidar on the virtual board's robot. It is silent for a while after the board's power comes on.</summary>
internal sealed class WiredLidar
{
    // In metres: the bottle's size, and how far its centre stands from the body.
    internal const double BottleRadius = 0.035;
    internal const double BottleGap = 0.3;

    private const int StartUpMicroseconds = 2500000;

    private readonly SimulatedRobot _plant;
    private readonly Cpu _cpu;
    private readonly double _bottleDistance;
    private Solid? _bottle;
    private long _followedUntil;
    private long _startsAt = StartUpMicroseconds;

    internal WiredLidar(SimulatedRobot plant, Settings wiring, Cpu cpu)
    {
        _plant = plant;
        _cpu = cpu;
        _bottleDistance = wiring[SettingTable.Radius] + BottleGap;
        Device = new SimulatedLidar(wiring, new SimulatedWorld(), plant.Seed);
    }

    /// <summary>What it looks at. At first that is an empty floor.</summary>
    internal SimulatedWorld World { get => Device.World; set => Device.World = value; }

    internal SimulatedLidar Device { get; }

    /// <summary>Set this to break it.</summary>
    internal LidarCondition Condition { get; set; }

    /// <summary>
    /// Bytes that the runtime's buffer holds but has not counted, as happens when they arrive during a read. Every later byte
    /// is that much late, until the port is opened again.
    /// </summary>
    internal int UncountedBytes { get; set; }

    /// <summary>The bytes that the runtime says are waiting.</summary>
    internal int Waiting => Device.Line.Waiting() > UncountedBytes ? Device.Line.Waiting() - UncountedBytes : 0;

    internal void PowerUp() => _startsAt = _cpu.Now + StartUpMicroseconds;

    /// <summary>Stands the bottle that `check` asks for beside the robot, in radians anticlockwise from its front.</summary>
    internal void StandBottle(double bearing)
    {
        RemoveBottle();
        double x = _plant.X + (_bottleDistance * Math.Cos(_plant.Heading + bearing));
        double y = _plant.Y + (_bottleDistance * Math.Sin(_plant.Heading + bearing));
        _bottle = World.AddDisc(x, y, BottleRadius);
    }

    internal void RemoveBottle()
    {
        if (_bottle != null)
        {
            World.Remove(_bottle);
            _bottle = null;
        }
    }

    /// <summary>The chip opens its port, whose buffer has this size and starts empty.</summary>
    internal void Listen(int bufferBytes)
    {
        Device.Line.Capacity = bufferBytes;
        Device.Line.Clear();
        UncountedBytes = 0;
    }

    /// <summary>Sweeps the beam up to the present. The plant must have caught up first.</summary>
    internal void CatchUp()
    {
        Device.Condition = _cpu.Now <= _startsAt ? LidarCondition.Silent : Condition;
        Device.Advance((int)(_cpu.Now - _followedUntil), _plant.X, _plant.Y, _plant.Heading);
        _followedUntil = _cpu.Now;
    }
}
