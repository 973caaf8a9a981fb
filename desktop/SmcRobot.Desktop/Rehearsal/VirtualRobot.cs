using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Rehearsal;

/// <summary>The link to a virtual board, and the hands and eyes that a person would have on its robot.</summary>
/// <param name="port">The lock on the port, which is held as long as the link.</param>
internal abstract class VirtualRobot(IDisposable port, Floor floor) : IChannel
{
    // A press is over, and the countdown has begun, well within this.
    private static readonly TimeSpan PressTime = TimeSpan.FromSeconds(0.25);
    private const int MostPressWaits = 8;

    public string Name => VirtualPort.Name;

    /// <summary>Which virtual board this is, for the user.</summary>
    public abstract string Description { get; }

    public TimeSpan Now => Line.Now;

    public Floor Floor => floor;

    protected abstract IChannel Line { get; }

    /// <summary>The number of the calibration's leg that the button drives next; null when it drives its own mission.</summary>
    public static int? LegOfNextPress(RobotClient robot)
    {
        robot.WaitUntilIdle();
        return new BoardLegs(robot).Read() is { Next: not LegPlan.NoLeg } plan ? plan.Next + 1 : null;
    }

    public void Write(ReadOnlySpan<byte> bytes) => Line.Write(bytes);

    public byte[] Read(TimeSpan timeout) => Line.Read(timeout);

    /// <summary>Does one of <see cref="BoardBench.Words"/>, and looks at the robot.</summary>
    public abstract Sight Do(string word);

    /// <summary>Lays out a course, with the robot on its start. A board that was started with a scenario keeps that one.</summary>
    /// <param name="source">The scenario's name or path, by which a board in another process loads it.</param>
    public abstract void Stage(Scenario scenario, string? source = null);

    /// <summary>Lays out what the button's mission was made for, hidden obstacles and all.</summary>
    public void StageForButton(RobotClient robot, Action<string> warn)
    {
        try
        {
            if (floor.ButtonCourse is { } source)
            {
                Stage(ScenarioFile.Load(source, robot.ReadSettings()), source);
                return;
            }
        }
        catch (InputException error)
        {
            warn($"Hidden obstacles are left out, as the button's scenario can no longer be read: {error.Message}");
        }

        // A board that has been given no mission drives the paper's corridor.
        Stage(Replay.ScenarioOf(robot.ReadMission() ?? Mission.Corridor()));
    }

    /// <summary>Notes that the button now drives this scenario, and lays it out.</summary>
    public void KeepForButton(Scenario scenario, string source)
    {
        floor.KeepButtonCourse(Located(source));
        Stage(scenario, source);
    }

    /// <summary>Drives one of a calibration's legs by the button, and marks where it ends.</summary>
    /// <param name="leg">From 1.</param>
    /// <returns>See <see cref="PressAndWait"/>.</returns>
    public bool PressForLeg(RobotClient robot, int leg)
    {
        Sight start = Place();
        try
        {
            return PressAndWait(robot);
        }
        finally
        {
            // The board keeps a leg that it has finished, even if the command is interrupted just then.
            floor.Mark(leg, Do("look").From(start).Position);
        }
    }

    /// <summary>Puts the robot on the floor at its start.</summary>
    public Sight Place()
    {
        Do("lower");
        return Do("place");
    }

    /// <summary>Presses the button, and waits for the end of whatever that starts.</summary>
    /// <returns>False when it started nothing, as when the press only cleared a fault.</returns>
    public bool PressAndWait(RobotClient robot)
    {
        Do("press");
        bool hasStarted = false;
        for (int waits = 0; waits < MostPressWaits && !hasStarted; waits++)
        {
            robot.Exchange.Pause(PressTime);
            hasStarted = robot.ReadStatus().Activity != Activity.Idle;
        }

        robot.WaitUntilIdle();
        return hasStarted;
    }

    public void Dispose()
    {
        using (port)
        {
            Close();
        }
    }

    /// <summary>A scenario's name or path, such that it means the same in any folder. Null for a pipe, which is read only once.</summary>
    protected static string? Located(string? source) => source switch
    {
        null => null,
        _ when Names.Match(source, ScenarioFile.EveryBuiltInName) is { } builtIn => builtIn,
        _ => TargetOf(source) is FileInfo { Exists: true, Length: > 0 } file ? file.FullName : null,
    };

    protected abstract void Close();

    private static FileSystemInfo TargetOf(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
}
