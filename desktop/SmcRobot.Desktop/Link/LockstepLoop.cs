using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Recording;
using SmcRobot.Desktop.Records;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;

namespace SmcRobot.Desktop.Link;

/// <summary>
/// The plant waits for the board, so the run is the simulator's to the last bit. The pose, speeds, duties, h and multipliers
/// are the board's own. The rest of the trace comes from a second core on the PC, given the same inputs.
/// </summary>
/// <param name="stop">Ends the run.</param>
public sealed class LockstepLoop(RobotClient robot, CancellationToken stop = default) : BoardLoop(robot, RunKind.Lockstep, stop)
{
    private Shadow _shadow = null!;

    public override void Start(Settings settings, Mission mission, int leftCount, int rightCount)
    {
        base.Start(settings, mission, leftCount, rightCount);
        _shadow = NewShadow(settings, mission, leftCount, rightCount);
    }

    private protected override ControlSample Read(ByteReader reply, Readings readings)
    {
        (float x, float y) = (reply.ReadSingle(), reply.ReadSingle());
        (float cos, float sin) = (reply.ReadSingle(), reply.ReadSingle());
        ControlSample expected = _shadow.Step(readings);
        ControlSample sample = expected with
        {
            Odometry = new Pose(x, y, Math.Atan2(sin, cos)),
            LeftSpeed = reply.ReadSingle(),
            RightSpeed = reply.ReadSingle(),
            LeftDuty = reply.ReadSingle(),
            RightDuty = reply.ReadSingle(),
            H = reply.ReadSingle() is < float.MaxValue and var h ? h : null,
            FirstMultiplier = reply.ReadSingle(),
            SecondMultiplier = reply.ReadSingle(),
        };
        UnlikePeriods += sample == expected ? 0 : 1;
        return reply.RanOut ? throw new LinkException("the board's reply is too short; run `smc-robot flash`") : sample;
    }
}
