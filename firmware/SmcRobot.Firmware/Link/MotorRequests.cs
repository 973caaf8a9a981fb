using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Firmware.Drivers;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Firmware.Link;

/// <summary>The host's side of a <see cref="MotorTest"/>: duties in, and counts and the time out.</summary>
internal sealed class MotorRequests
{
    private readonly Robot _robot;
    private readonly Peripherals _peripherals;
    private readonly Transport _transport;

    internal MotorRequests(Robot robot, Peripherals peripherals, Transport transport)
    {
        _robot = robot;
        _peripherals = peripherals;
        _transport = transport;
    }

    internal Refusal Test(FrameReader request, FrameWriter reply)
    {
        if (!_transport.IsCable)
        {
            return Refusal.NeedsCable;
        }

        if (_robot.Activity is not (Activity.Idle or Activity.MotorTest))
        {
            return Refusal.Busy;
        }

        float left = (short)request.ReadUInt16() / Protocol.FullDuty;
        float right = (short)request.ReadUInt16() / Protocol.FullDuty;
        if (request.Length != 4 || !MotorTest.Allows(left) || !MotorTest.Allows(right))
        {
            return Refusal.Invalid;
        }

        // As in a run, the encoders are read before the duties change. Any call in between would count as the motors' lag.
        long now = Clock.Microseconds();
        reply.WriteInt32(_peripherals.LeftEncoder.Read());
        reply.WriteInt32(_peripherals.RightEncoder.Read());
        reply.WriteInt32((int)now);
        reply.WriteInt32((int)(now >> 32));
        return Apply(left, right);
    }

    private Refusal Apply(float left, float right)
    {
        if (left == 0f && right == 0f)
        {
            _robot.Stop(Fault.None);
            _robot.AllowNewMotorTest();
            return Refusal.None;
        }

        if (_robot.TestMotors(left, right))
        {
            return Refusal.None;
        }

        return _robot.Fault == Fault.None ? Refusal.Ended : Refusal.Faulted;
    }
}
