using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Link;

/// <summary>Puts a virtual board behind a real line, and keeps its time with the PC's clock.</summary>
public static class BoardHost
{
    // A request, the period that answers it and the reply are all through within this many ticks.
    private const int TicksPerExchange = 4;

    /// <summary>A robot built and wired to a profile, whose board holds that profile.</summary>
    /// <exception cref="InputException">No robot could run with the profile.</exception>
    public static Board Build(Settings profile, PlantKind plant, int seed)
    {
        if (profile.Problem() is { } problem)
        {
            throw new InputException(problem);
        }

        var board = new Board(new SimulatedRobot(profile, plant, seed), wiredAs: profile);
        WiredRobot robot = board.Robot;
        robot.BatteryVolts = Math.Max(robot.BatteryVolts, 1.15 * profile[SettingTable.BatteryLow]);
        robot.Left.MotorReversed = profile.IsSet(SettingTable.LeftMotorReversed);
        robot.Right.MotorReversed = profile.IsSet(SettingTable.RightMotorReversed);
        robot.Left.EncoderReversed = profile.IsSet(SettingTable.LeftEncoderReversed);
        robot.Right.EncoderReversed = profile.IsSet(SettingTable.RightEncoderReversed);
        board.Install(profile);
        board.RunUntil(() => board.Usb?.IsBooting != true, limitSeconds: 10);
        return board;
    }

    /// <summary>Puts the robot at a scenario's start. Its lidar, if it has one, then sees all the scenario's obstacles.</summary>
    internal static StagedCourse Stage(Board board, Scenario scenario) => new(board, scenario);

    /// <summary>Runs the firmware until told to stop.</summary>
    /// <param name="betweenPeriods">May look at the board and act on it.</param>
    /// <exception cref="LinkException">The line has gone.</exception>
    public static void Serve(Board board, IChannel line, Action? betweenPeriods, CancellationToken stop)
    {
        int hurriedTicks = 0;
        board.Ticked += SendReplies;
        var pacer = new WallClockPacer(board);
        board.Ticked += TakeRequests;
        while (!stop.IsCancellationRequested)
        {
            board.Step();
            betweenPeriods?.Invoke();
        }

        void SendReplies()
        {
            var bytes = new byte[board.Serial.Available];
            if (board.Serial.Receive(bytes, 0, bytes.Length) > 0)
            {
                line.Write(bytes);
                hurriedTicks = bytes[^1] == Protocol.EndMark ? 0 : hurriedTicks;
            }
        }

        // While nothing moves, the board's time skips ahead to answer, so lockstep and downloads go at the PC's speed.
        void TakeRequests()
        {
            pacer.IsEnabled = board.Activity is not (Activity.Idle or Activity.Saving or Activity.Lockstep);
            bool waits = !pacer.IsEnabled && --hurriedTicks < 0;
            byte[] bytes = line.Read(waits ? TimeSpan.FromMicroseconds(Protocol.TickMicroseconds) : TimeSpan.Zero);
            for (int taken = 0; bytes.Length > 0; bytes = taken < Protocol.LongestFrame ? line.Read(TimeSpan.Zero) : [])
            {
                board.Serial.Send(bytes, 0, bytes.Length);
                taken += bytes.Length;
                hurriedTicks = TicksPerExchange;
            }

            hurriedTicks = Math.Max(hurriedTicks, 0);
        }
    }
}
