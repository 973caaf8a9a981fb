extern alias Release2;

using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using Old = Release2::SmcRobot.Core;

namespace SmcRobot.Desktop.Records.Cores;

/// <summary>Release 2's compiled controller. README.md in this folder says where it comes from.</summary>
internal sealed class ReleaseTwoCore : ICore
{
    public const int Fingerprint = unchecked((int)0x8EDFDB24);

    private readonly Old.Controller _controller;
    private readonly Old.Readings _readings = new();

    public ReleaseTwoCore(Settings settings, Mission mission, CoreStart start)
    {
        Old.Configuration.Settings oldSettings = OldOf(settings);
        Old.Configuration.Mission oldMission = OldOf(mission);
        if (start.State is null)
        {
            _controller = new Old.Controller(oldSettings, oldMission);
            _controller.Start(start.LeftCount, start.RightCount);
        }
        else
        {
            _controller = Old.Recording.RecordedRun.Resume(
                oldSettings, oldMission, start.Period, start.State, start.LeftCount, start.RightCount);
        }
    }

    public float[] State
    {
        get
        {
            var state = new float[_controller.FullStateLength];
            _controller.SaveState(state);
            return state;
        }
    }

    public int Checksum => _controller.Checksum;

    public ControlSample Sample => new(
        new Pose(_controller.Odometry.X, _controller.Odometry.Y, Math.Atan2(_controller.Odometry.Sin, _controller.Odometry.Cos)),
        _controller.LeftSpeed,
        _controller.RightSpeed,
        _controller.LeftDuty,
        _controller.RightDuty,
        _controller.SmallestH is var h and < float.MaxValue ? h : null,
        _controller.FirstMultiplier,
        _controller.SecondMultiplier,
        (Outcome)_controller.Outcome,
        (Fault)_controller.Fault,
        _controller.IsFinished)
    {
        IsSlipping = _controller.HasGyro ? _controller.IsSlipping : null,
        IsFollowing = _controller.IsFollowing,
    };

    public void Step(Readings readings)
    {
        _readings.Begin(readings.LeftCount, readings.RightCount, readings.ElapsedMicroseconds);
        _readings.SetTurnRate(readings.TurnRate);
        foreach (int hit in readings.Hits.AsSpan(0, readings.HitCount))
        {
            _readings.AddHit(hit);
        }

        _controller.Step(_readings);
    }

    public void Abort(Fault fault) => _controller.Abort((Old.Safety.Fault)fault);

    private static Old.Configuration.Settings OldOf(Settings settings)
    {
        var old = new Old.Configuration.Settings();
        foreach (Old.Configuration.Setting setting in Old.Configuration.SettingTable.All)
        {
            old[setting] = settings[SettingTable.All[setting.Id]];
        }

        return old;
    }

    private static Old.Configuration.Mission OldOf(Mission mission)
    {
        byte[] bytes = MissionFormat.Write(mission);
        return Old.Configuration.MissionFormat.Read(new Old.Encoding.ByteReader(bytes, 0, bytes.Length))
            ?? throw new ArgumentException("release 2 cannot run its mission");
    }
}
