namespace SmcRobot.Firmware;

/// <summary>What the board runs once it has booted.</summary>
internal interface IFirmware
{
    void RunPeriod();
}
