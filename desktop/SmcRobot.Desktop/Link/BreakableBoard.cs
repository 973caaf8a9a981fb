using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Mishaps;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;
using SmcRobot.Plant.Lidar;
using SmcRobot.VirtualBoard;

namespace SmcRobot.Desktop.Link;

/// <summary>The virtual board's robot, as a mishap finds it. The mishap must be possible for that robot.</summary>
internal sealed class BreakableBoard(Board board) : IBreakableRobot
{
    private readonly double _chargedVolts = board.Robot.BatteryVolts;

    public SimulatedRobot Plant => board.Robot.Plant;

    public WiredWheel Left => board.Robot.Left;

    public WiredWheel Right => board.Robot.Right;

    public SimulatedGyro Gyro => board.Gyro!.Sensor;

    public bool IsBatteryFlat
    {
        set => board.Robot.BatteryVolts = value ? IWatchfulLoop.FlatShare * board.Robot.Wiring[SettingTable.BatteryLow] : _chargedVolts;
    }

    public bool IsLinkUnplugged
    {
        set
        {
            board.Serial.ToBoard.IsCut = board.Serial.ToHost.IsCut = value;
            board.Antenna.IsJoined = !value;
        }
    }

    public void TiltGyro(double sine) => board.Gyro!.Tilt(sine, 0);

    public void SetGyro(GyroCondition condition)
    {
        WiredGyro gyro = board.Gyro!;
        if (condition == GyroCondition.Asleep)
        {
            gyro.BrownOut();
        }
        else
        {
            gyro.IsUnplugged = condition == GyroCondition.Unplugged;
            gyro.HoldsBusLow = condition == GyroCondition.Shorted;
        }
    }

    public void SetLidar(LidarCondition condition) => board.Lidar!.Condition = condition;

    public void StandBottle(double bearing) => board.Lidar!.StandBottle(bearing);
}
