using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Link;

/// <summary>
/// The board keeps its own time, and the plant advances by what its clock measured. The board has time to send only its
/// duties, so the record and the rest of the trace come from a second core on the PC, given the same inputs.
/// </summary>
/// <remarks>
/// The board answers before it steps, so its duties come a period after the plant needs them. The second core's stand in for
/// as long as every one proves to be the board's. After any difference the board's own drive the plant, a period late.
/// </remarks>
/// <param name="stop">Ends the run.</param>
public sealed class RealTimeLoop(RobotClient robot, CancellationToken stop = default) : BoardLoop(robot, RunKind.RealTime, stop)
{
    // The plant waits out any longer stall, which is the PC's own and says nothing of the board.
    private const int LongestStepMicroseconds = 160_000;

    private Shadow _shadow = null!;
    private (int Left, int Right) _lastOfShadow;

    /// <summary>Times that the readings missed the board's period, so that it held its duties for another.</summary>
    public int LateReadings { get; private set; }

    /// <summary>Periods in which the board's duties were not those of the core on the PC.</summary>
    public int Disagreements => UnlikePeriods;

    /// <summary>The work of a drive that the board's timing leaves out, once the run has started.</summary>
    internal string? LeftOut { get; private set; }

    /// <summary>Rounds the mission's period to one that the board's timer can keep.</summary>
    public override void Start(Settings settings, Mission mission, int leftCount, int rightCount)
    {
        mission.Control = Protocol.OnTicks(mission.Control);
        _shadow = NewShadow(settings, mission, leftCount, rightCount);
        LeftOut = LeftOutFor(settings);
        base.Start(settings, mission, leftCount, rightCount);
    }

    public override byte[]? FetchRecord() => Totals is null ? null : _shadow.End(Totals);

    private protected override ControlSample Read(ByteReader reply, Readings readings)
    {
        (int Left, int Right) duties = ((short)reply.ReadUInt16(), (short)reply.ReadUInt16());
        int interval = reply.ReadUInt16() * Protocol.TimeUnitMicroseconds;
        int work = reply.ReadUInt16() * Protocol.TimeUnitMicroseconds;
        int period = reply.ReadByte() * Protocol.TickMicroseconds;
        if (period > _shadow.PeriodMicroseconds)
        {
            // The board has rebuilt its controller, so this reply need not hold its last duties.
            _shadow.SlowTo(period);
            _lastOfShadow = duties;
        }

        LateReadings += NextMicroseconds is not null && interval > 1.5 * period && work < period ? 1 : 0;
        NextMicroseconds = Math.Clamp(interval, Protocol.TimeUnitMicroseconds, LongestStepMicroseconds);
        ControlSample sample = _shadow.Step(readings);
        (int, int) ofShadow = ((int)(Protocol.FullDuty * sample.LeftDuty), (int)(Protocol.FullDuty * sample.RightDuty));
        UnlikePeriods += duties == (HasNewFirmware ? _lastOfShadow : ofShadow) ? 0 : 1;
        _lastOfShadow = ofShadow;

        (int left, int right) = UnlikePeriods == 0 ? ofShadow : duties;
        return sample with { LeftDuty = left / Protocol.FullDuty, RightDuty = right / Protocol.FullDuty, WorkMicroseconds = work };
    }

    private string LeftOutFor(Settings settings)
    {
        string?[] parts =
        [
            HasNewFirmware ? "the heartbeat's pin" : "all the drivers (this firmware is old)",
            "writing the record",
            settings.IsSet(SettingTable.RangeSensor) ? "the lidar's serial port" : null,
            settings.IsSet(SettingTable.Gyro) ? "the gyro's bus, unless the board has a gyro" : null,
        ];
        return string.Join("; ", parts.OfType<string>());
    }
}
