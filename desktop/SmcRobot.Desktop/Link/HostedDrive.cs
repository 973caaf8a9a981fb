using System.Collections.Concurrent;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Link;

/// <param name="Record">The whole run's, as the PC kept it. Null from an older board, or if some of it was lost on the way.</param>
internal sealed record DriveResult(BoardStatus Status, byte[]? Record);

/// <summary>Drives the real robot on one mission, and holds its run until the end.</summary>
/// <param name="stop">Stops the robot.</param>
internal sealed class HostedDrive(RobotClient robot, Mission mission, CancellationToken stop)
{
    // A display that falls this far behind misses values. It never holds up the link.
    private const int MostWaitingValues = 1024;

    private bool IsStopped => stop.IsCancellationRequested || robot.Interrupt.IsCancellationRequested;

    /// <summary>Attends to the link on a thread of its own, so that a slow <paramref name="remaining"/> cannot stop the robot.</summary>
    public static DriveResult RunBeside(RobotClient robot, Mission mission, Action<double> remaining)
    {
        using var values = new BlockingCollection<double>(MostWaitingValues);
        using var stop = new CancellationTokenSource();
        Task<DriveResult> drive = LinkThread.Run(() =>
        {
            try
            {
                return new HostedDrive(robot, mission, stop.Token).Run(metres => values.TryAdd(metres));
            }
            finally
            {
                values.CompleteAdding();
            }
        });
        try
        {
            foreach (double metres in values.GetConsumingEnumerable())
            {
                remaining(metres);
            }
        }
        catch
        {
            stop.Cancel();
            Task.WaitAny(drive);
            throw;
        }

        return drive.GetAwaiter().GetResult();
    }

    /// <param name="remaining">Told the metres left, on this thread.</param>
    public DriveResult Run(Action<double>? remaining) => robot.Version.CanFollow ? Follow(remaining) : KeepAlive(remaining);

    private DriveResult Follow(Action<double>? remaining)
    {
        Settings settings = robot.ReadSettings();
        using var follower = new Follower(robot, wantsDetail: false);
        FollowedRun run = follower.Start(RunKind.Drive, settings, mission, stop);
        BoardReport? latest = null;
        follower.Reported += report => latest = report;
        bool wasHeard = HoldAndStop(() =>
        {
            while (!IsStopped && !run.HasEnded)
            {
                if (!follower.Attend())
                {
                    return false;
                }

                if (Interlocked.Exchange(ref latest, null) is { Activity: Activity.Driving } report)
                {
                    remaining?.Invoke(report.Remaining);
                }
            }

            return true;
        });

        BoardStatus status = AwaitStatus(wasHeard);
        return new DriveResult(status, follower.TryToComplete(run) ? run.ToBytes(status.LastRun) : null);
    }

    // For a board of release 1 or 2.
    private DriveResult KeepAlive(Action<double>? remaining)
    {
        robot.Start(RunKind.Drive, mission.Problem(), robot.Version.BytesOf(mission), 0, 0, stop);
        bool wasHeard = HoldAndStop(() => new Tether(robot.Exchange).Hold(remaining, () => IsStopped));
        return new DriveResult(AwaitStatus(wasHeard), Record: null);
    }

    // Only a link that has failed gets no stop, and then the board stops by itself.
    private bool HoldAndStop(Func<bool> hold)
    {
        bool wasHeard;
        try
        {
            wasHeard = hold();
        }
        catch (Exception error) when (error is not LinkException)
        {
            robot.Stop();
            throw;
        }

        robot.Stop();
        return wasHeard;
    }

    private BoardStatus AwaitStatus(bool wasHeard)
    {
        BoardStatus status = robot.WaitUntilIdle();
        IChannel line = robot.Exchange.Channel;
        return wasHeard || status.LastRun?.Outcome != Outcome.Stopped
            ? status
            : throw new LinkException(FormattableString.Invariant(
                $"{line.Name}: the board's replies broke off for {line.Kind.LongestSilence.TotalSeconds} s, so the robot was stopped"));
    }
}
