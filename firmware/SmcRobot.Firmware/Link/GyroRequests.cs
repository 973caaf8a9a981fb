using SmcRobot.Core.Link;
using SmcRobot.Firmware.Drivers;

namespace SmcRobot.Firmware.Link;

/// <summary>Lets `check` look at the gyro of a robot that is idle.</summary>
internal sealed class GyroRequests
{
    private readonly Mpu6050? _gyro;

    internal GyroRequests(Mpu6050? gyro) => _gyro = gyro;

    internal Refusal Read(FrameReader request, FrameWriter reply)
    {
        if (request.Length != 1)
        {
            return Refusal.Invalid;
        }

        if (_gyro is not Mpu6050 gyro)
        {
            reply.WriteByte((int)GyroState.NotFitted);
            return Refusal.None;
        }

        bool wakesIt = request.ReadByte() != 0;
        if (wakesIt)
        {
            gyro.Wake();
        }

        // A reading that fails changes the state, so the state is taken last.
        int turnRate = gyro.ReadTurnRate();
        int[] gravity = gyro.ReadGravity();
        reply.WriteByte((int)gyro.State);
        reply.WriteByte(gyro.Identity);
        reply.WriteUInt16(turnRate);

        // z comes first, since a host of release 2 reads no further.
        reply.WriteUInt16(gravity[2]);
        reply.WriteUInt16(gravity[0]);
        reply.WriteUInt16(gravity[1]);
        return Refusal.None;
    }
}
