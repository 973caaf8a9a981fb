namespace SmcRobot.Firmware.Drivers;

/// <summary>Is shown the lidar's bytes as a run reads them.</summary>
internal interface ILidarTap
{
    /// <param name="period">Of the run, from 0.</param>
    void Show(byte[] buffer, int offset, int count, int period);
}
