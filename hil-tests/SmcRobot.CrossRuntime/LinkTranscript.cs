using System;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.CrossRuntime;

/// <summary>A session that takes the firmware through each request, its storage, a fall-back and some faults.</summary>
public sealed class LinkTranscript
{
    public const string Name = "link";

    private readonly Settings _settings = new() { [SettingTable.Calibrated] = 1 };
    private readonly Board _board = new(new SimulatedRobot(new Settings(), PlantKind.Calibrated, seed: 3));
    private readonly LineWriter _write;
    private readonly ScriptedHost _host;

    private LinkTranscript(LineWriter write)
    {
        _write = line => write(Name + " " + line);
        _host = new ScriptedHost(_board, _write);
    }

    /// <summary>A line for each reply, and one that begins "link scene" for how each part of the session ended.</summary>
    public static void Write(LineWriter write)
    {
        var session = new LinkTranscript(write);
        session.SaveAndReboot();
        session.RefuseNaN();
        session.TestMotors();
        session.DriveOnASlowBoard();
        session.Simulate("lockstep", RunKind.Lockstep, session._settings);
        session.Simulate("real time", RunKind.RealTime, session._settings);

        // The board decodes its stored frames until it misses the hits that this host never sends.
        session.Simulate("stored frames", RunKind.RealTime, new Settings { [SettingTable.RangeSensor] = 1 });
        session.Fail("stall", () => session._board.Robot.Left.Stalled = true);
        session.Fail("exception", () => session._board.Cpu.FailNextCall(Peripheral.Encoder));
        session.NameTheException();
        session.DriveLive();
        session.Fail("battery", () => session._board.Robot.BatteryVolts = 0);
    }

    private void SaveAndReboot()
    {
        _host.Greet();
        _host.Upload(SettingsFormat.Write(_settings));
        _host.Ask(Request.SaveSettings);
        _host.Upload(MissionFormat.Write(Mission.Corridor()));
        _host.Ask(Request.SaveMission);
        _board.Reset();
        _host.Greet();
        _host.Download(StoredItem.Settings);
        EndScene("reboot");
    }

    private void RefuseNaN()
    {
        _host.Upload(MissionFormat.Write(new Mission { GoalY = float.NaN }));
        _write("scene NaN: " + (_host.Ask(Request.SaveMission).Kind == Protocol.Refused ? "refused" : "taken"));
    }

    // The host falls silent with both motors running, one of them backward.
    private void TestMotors()
    {
        FrameWriter request = _host.Begin(Request.TestMotors);
        request.WriteUInt16(-12000);
        request.WriteUInt16(12000);
        _host.Send();
        _write("duties" + ControlTranscript.Bits(_board.Robot.LeftDuty) + ControlTranscript.Bits(_board.Robot.RightDuty));
        EndScene("silence");
    }

    private void DriveOnASlowBoard()
    {
        int usual = _board.Cpu.CallMicroseconds;
        Start(RunKind.Drive, MissionFormat.Write(ControlTranscript.RouteThroughPosts()));
        _board.Cpu.CallMicroseconds = 2000;
        KeepAlive();
        _board.Cpu.CallMicroseconds = usual;
        EndScene("slow");
    }

    private void Simulate(string scene, RunKind kind, Settings robot)
    {
        byte[] settings = SettingsFormat.Write(robot);
        byte[] mission = MissionFormat.Write(Mission.Corridor());
        byte[] both = new byte[settings.Length + mission.Length];
        Array.Copy(settings, both, settings.Length);
        Array.Copy(mission, 0, both, settings.Length, mission.Length);
        Start(kind, both);

        // The wheels roll backward, so the counts are negative.
        for (int period = 0; period < 100; period++)
        {
            FrameWriter request = _host.Begin(Request.Sense);
            request.WriteInt32(-20 * period);
            request.WriteInt32(-21 * period);
            request.WriteInt32(20000);
            request.WriteUInt16(800);
            _host.Send();
        }

        _host.Ask(Request.Stop);
        EndScene(scene);
    }

    // The text's later lines differ between runtimes, so this host's replies are not written out.
    private void NameTheException()
    {
        var quiet = new ScriptedHost(_board, _ => { });
        FrameWriter request = quiet.Begin(Request.Download);
        request.WriteByte((int)StoredItem.Exception);
        request.WriteInt32(0);
        FrameReader reply = quiet.Send();
        int length = reply.ReadInt32();
        string firstLine = "";
        for (int next = reply.ReadByte(); next != '\n' && firstLine.Length < length; next = reply.ReadByte())
        {
            firstLine += ((char)next).ToString();
        }

        _write("scene cause: " + firstLine + (length > firstLine.Length + 1 ? ", and its place" : ""));
    }

    // Backward and to the right, so that what is reported is negative.
    private void DriveLive()
    {
        _host.Greet(Following.Version);
        Start(RunKind.Live, MissionFormat.Write(new Mission { TakesCommands = true }));
        for (int command = 0; command <= 20; command++)
        {
            FrameWriter request = _host.Begin(Request.Follow);
            request.WriteByte((int)(command < 20 ? FollowFlags.Reports | FollowFlags.Detail | FollowFlags.Command : FollowFlags.None));
            request.WriteByte(command);
            request.WriteUInt16(-200);
            request.WriteUInt16(-500);
            request.WriteInt32(0);
            _host.SendAndListen(0.1);
        }

        _host.Ask(Request.Stop);
        EndScene("live");
    }

    private void Fail(string name, Action inject)
    {
        Start(RunKind.Drive, MissionFormat.Write(Mission.Corridor()));
        inject();
        KeepAlive();
        _board.Robot.Left.Stalled = false;
        EndScene(name);
    }

    private void Start(RunKind kind, byte[] upload)
    {
        _host.Upload(upload);
        FrameWriter request = _host.Begin(Request.Start);
        request.WriteByte((int)kind);
        request.WriteInt32(0);
        request.WriteInt32(0);
        _host.Send();
    }

    private void KeepAlive()
    {
        while ((Activity)_host.Ask(Request.KeepAlive).ReadByte() == Activity.Driving)
        {
        }
    }

    private void EndScene(string name)
    {
        _board.RunUntil(() => _board.Activity == Activity.Idle, 10);
        FrameReader status = _host.Ask(Request.Status);
        status.ReadByte();
        _write("scene " + name + ": fault " + status.ReadByte() + ", notices " + status.ReadByte());
        _host.Download(StoredItem.Record);
        _host.Ask(Request.ClearFault);
    }
}
