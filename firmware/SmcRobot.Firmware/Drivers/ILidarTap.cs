namespace SmcRobot.Firmware.Drivers;

/// <summary>Is shown the lidar's bytes as a run reads them.</summary>
internal interface ILidarTap
{
    void Show(byte[] buffer, int offset, int count);
}
