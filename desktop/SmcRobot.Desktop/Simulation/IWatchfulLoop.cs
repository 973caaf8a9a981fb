namespace SmcRobot.Desktop.Simulation;

/// <summary>A loop with the failsafes that the firmware adds to the core's: those of the battery and the link.</summary>
internal interface IWatchfulLoop : IControlLoop
{
    /// <summary>The share of battery_low that a flat battery reads.</summary>
    const double FlatShare = 0.9;

    /// <summary>How they stand for the next readings.</summary>
    void Notice(bool isBatteryFlat, bool isLinkUnplugged);
}
