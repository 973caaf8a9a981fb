using System.Numerics;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>What an idle board reads from its gyro. The two readings mean nothing unless it is working.</summary>
/// <param name="Identity">What the chip says that it is.</param>
/// <param name="TurnRate">The raw rate about the axis that the board takes for the vertical.</param>
/// <param name="Gravity">The share of gravity along each of the chip's axes. It points up, so z is 1 with the chip facing up.</param>
/// <param name="HasAllAxes">False for a board of release 2, which sends only z.</param>
internal readonly record struct GyroReading(GyroState State, int Identity, int TurnRate, Vector3 Gravity, bool HasAllAxes)
{
    private const float CountsPerGravity = 16384;

    /// <param name="wake">Find the chip and set it up first. On a dead bus that takes a second.</param>
    public static GyroReading Of(RobotClient robot, bool wake = false)
    {
        robot.StopIfInterrupted();
        ByteReader reply = robot.Exchange.Ask(Request.ReadGyro, request => request.WriteByte(wake ? 1 : 0));
        short Word() => (short)reply.ReadUInt16();

        var state = (GyroState)reply.ReadByte();
        (int identity, int turnRate, int z, int x, int y) = (reply.ReadByte(), Word(), Word(), Word(), Word());
        return new GyroReading(state, identity, turnRate, new Vector3(x, y, z) / CountsPerGravity, HasAllAxes: !reply.RanOut);
    }
}
