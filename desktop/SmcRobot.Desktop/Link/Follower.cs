using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Link;

/// <summary>
/// Follows a board: takes in its reports and its run's entries, keeps that run going, and passes on a driver's commands. Nothing
/// here waits for a reply, so a link's delay does not slow it. One thread uses it, and calls <see cref="Attend"/> all the time.
/// </summary>
internal sealed class Follower : IDisposable
{
    // Six in a row can be lost on a cable, and the run still goes on.
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(40);

    // The board takes one request a period, so commands need go no faster.
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(10);

    // A command goes out again in case it was lost, but not once it is so old that it would surprise the driver.
    private static readonly TimeSpan CommandLife = TimeSpan.FromMilliseconds(100);

    // A board that falls back rebuilds its controller, silent and with its motors off. This is three times what is modelled.
    private static readonly TimeSpan LongestFallBack = TimeSpan.FromMilliseconds(600);

    private static readonly TimeSpan LongestWaitForEntries = TimeSpan.FromSeconds(10);

    private readonly RobotClient _robot;
    private readonly Exchange _exchange;
    private readonly FollowFlags _wishes;
    private readonly FrameWriter _frame = new();
    private readonly Readings _command = new();
    private readonly int _mostUnanswered;
    private TimeSpan _sentAt;
    private TimeSpan _commandedAt;
    private bool _isUrgent = true;
    private int _commandNumber;
    private int _sequence;
    private int _unanswered;
    private bool _mayFallBack;

    /// <exception cref="LinkException">The board's firmware is too old to be followed.</exception>
    public Follower(RobotClient robot, bool wantsDetail)
    {
        robot.Version.RequireFollowing();
        (_robot, _exchange) = (robot, robot.Exchange);
        _wishes = wantsDetail ? FollowFlags.Reports | FollowFlags.Detail : FollowFlags.Reports;
        _mostUnanswered = (int)(_exchange.Line.LongestSilence / Interval) - 1;
        _exchange.Unasked = Take;
    }

    public event Action<BoardReport>? Reported;

    /// <summary>The last run that was started; null before the first.</summary>
    public FollowedRun? Run { get; private set; }

    /// <summary>Starts a run on the floor. The last run's record is dropped.</summary>
    /// <param name="settings">The board's.</param>
    public FollowedRun Start(RunKind kind, Settings settings, Mission mission, CancellationToken stop)
    {
        byte[] upload = _robot.Version.BytesOf(mission);
        Send();
        ByteReader started = _robot.Start(kind, mission.Problem(), upload, 0, 0, stop);
        _command.Begin(0, 0, 0);
        Send();

        Mission asRun = MissionFormat.Read(new ByteReader(upload, 0, upload.Length))!;
        asRun.Control = Protocol.OnTicks(asRun.Control);
        Run?.Dispose();
        Run = new FollowedRun(new RecordSetup(_robot.Fingerprint, kind, Protocol.ForTheFloor(settings), asRun), started);
        return Run;
    }

    public void Command(double speed, double turnRate)
    {
        _command.SetCommand((float)speed, (float)turnRate);
        _commandedAt = _exchange.Now;
        _commandNumber++;
        _isUrgent = true;
    }

    /// <summary>Sends what is due, and listens for a moment.</summary>
    /// <returns>False when the board has been silent for as long as the link allows.</returns>
    public bool Attend()
    {
        TimeSpan waited = _exchange.Now - _sentAt;
        if (waited >= Interval - (Glance / 2))
        {
            // Counting requests rather than the clock, a PC that was itself held up does not blame the board.
            if (_unanswered >= _mostUnanswered + (_mayFallBack ? (int)(LongestFallBack / Interval) : 0))
            {
                _unanswered = 0;
                return false;
            }

            _unanswered++;
            Send();
        }
        else if (_isUrgent && waited >= Glance)
        {
            Send();
        }

        _exchange.Listen(Glance);
        return true;
    }

    /// <summary>Waits for the rest of the entries of a run that has been stopped. False if they do not all come.</summary>
    public bool TryToComplete(FollowedRun run)
    {
        TimeSpan end = _exchange.Now + LongestWaitForEntries;
        while (!run.IsWhole && !run.IsBroken && _exchange.Now < end)
        {
            Attend();
        }

        return run.IsWhole;
    }

    /// <summary>Tells the board that it is no longer followed. If that is lost, the board soon finds out by itself.</summary>
    public void Dispose()
    {
        _exchange.Unasked = null;
        Run?.Dispose();
        try
        {
            Send(FollowFlags.None, missed: 0);
        }
        catch (LinkException)
        {
            // The line has gone, which whoever was following has been told.
        }
    }

    private void Send()
    {
        TimeSpan now = _exchange.Now;
        int? missed = Run?.TakeNextToAskFor(now);
        bool hasCommand = _command.HasCommand && now - _commandedAt <= CommandLife;
        Send(_wishes | (hasCommand ? FollowFlags.Command : 0) | (missed is null ? 0 : FollowFlags.Again), missed ?? 0);
        _sentAt = now;
        _isUrgent = false;
    }

    private void Send(FollowFlags flags, int missed)
    {
        _sequence++;
        _frame.Begin((int)Request.Follow, _sequence);
        _frame.WriteByte((int)flags);
        _frame.WriteByte(_commandNumber);
        _frame.WriteUInt16(_command.CommandedSpeed);
        _frame.WriteUInt16(_command.CommandedTurnRate);
        _frame.WriteInt32(missed);
        _exchange.Channel.Write(_frame.Buffer.AsSpan(0, _frame.Finish()));
    }

    private void Take(int kind, int runNumber, ByteReader payload)
    {
        _unanswered = 0;
        FollowedRun? run = Run?.Number == runNumber ? Run : null;
        if (kind == Following.EntriesFrame)
        {
            run?.TakeEntries(payload);
        }
        else if (kind == Following.ReportFrame && BoardReport.Read(runNumber, payload) is { } report)
        {
            _mayFallBack = report.MayFallBack;
            run?.Take(report);
            Reported?.Invoke(report);
        }
    }
}
