using SmcRobot.Core.Link;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>Serves a host that follows the board: it takes that host's commands, and sends it reports and its run's entries.</summary>
internal sealed class Telemetry
{
    // At 20, 30 and 40 ms, this gives a report at least every 90 ms.
    private const int ReportMicroseconds = 75000;

    // Longer than any silence that a run survives.
    private const int LapseMicroseconds = 3000000;
    private const int NoNumber = -1;

    private readonly Session _session;
    private readonly Robot _robot;
    private readonly Reports _reports;
    private readonly Pacer _pacer;
    private FollowFlags _wishes;
    private EntryStream? _entries;
    private int _runNumber;
    private int _sequence = NoNumber;
    private int _commandNumber = NoNumber;
    private long _lapsesAt;
    private long _reportDueAt;

    internal Telemetry(Session session, Robot robot, Reports reports, Pacer pacer)
    {
        _session = session;
        _robot = robot;
        _reports = reports;
        _pacer = pacer;
    }

    /// <summary>The run under way, if this host started it.</summary>
    private Run? HostsRun => _entries != null && _entries.Run == _robot.Run ? _entries.Run : null;

    /// <summary>Acts on a <see cref="Request.Follow"/>. One that is wrong or repeated is ignored, as it has no reply.</summary>
    internal void Take(FrameReader request)
    {
        bool isUnderstood = _session.IsOpen && _session.Version >= Following.Version && request.Length == Following.RequestBytes;
        if (!isUnderstood || request.Sequence == _sequence)
        {
            return;
        }

        _sequence = request.Sequence;
        _wishes = (FollowFlags)request.ReadByte();
        int commandNumber = request.ReadByte();
        int speed = (short)request.ReadUInt16();
        int turnRate = (short)request.ReadUInt16();
        int missed = request.ReadInt32();
        HearFromHost();
        if (Wishes(FollowFlags.Again))
        {
            _entries?.SendAgain(missed);
        }

        if (HostsRun is Run run)
        {
            _robot.Host.Hear();

            // The host repeats a command in case it was lost. That must not make it last longer.
            if (Wishes(FollowFlags.Command) && commandNumber != _commandNumber)
            {
                _commandNumber = commandNumber;
                run.Command(speed, turnRate);
            }
        }
    }

    /// <summary>Any request shows that the host still wants its reports.</summary>
    internal void HearFromHost() => _lapsesAt = _pacer.Now + LapseMicroseconds;

    /// <summary>The host has started this run. Gives the number by which the frames will name it.</summary>
    internal int Begin(Run run)
    {
        _entries = new EntryStream(run);
        _commandNumber = NoNumber;
        _runNumber++;
        return _runNumber;
    }

    /// <summary>Lets go of the last run's entries, whose heap the next run needs.</summary>
    internal void ForgetRun() => _entries = null;

    internal void ForgetHost()
    {
        _wishes = FollowFlags.None;
        _sequence = NoNumber;
        ForgetRun();
    }

    /// <summary>Begins the frame that is due, if one is.</summary>
    internal bool TryWriteNext(FrameWriter frame)
    {
        long now = _pacer.Now;
        if (!Wishes(FollowFlags.Reports) || now >= _lapsesAt)
        {
            _wishes = FollowFlags.None;
            _entries = HostsRun == null ? null : _entries;
            return false;
        }

        if (_robot.Activity == Activity.Countdown)
        {
            ForgetRun();
        }

        if (now >= _reportDueAt)
        {
            _reportDueAt = now + ReportMicroseconds;
            frame.Begin(Following.ReportFrame, _runNumber);
            _reports.Write(frame, _entries, Wishes(FollowFlags.Detail));
            return true;
        }

        return _entries != null && _entries.TryWriteNext(frame, _runNumber, HostsRun != null, _pacer.Period);
    }

    private bool Wishes(FollowFlags flag) => (_wishes & flag) != 0;
}
