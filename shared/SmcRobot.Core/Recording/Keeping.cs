namespace SmcRobot.Core.Recording;

/// <summary>How much of a run goes on record.</summary>
public enum Keeping
{
    /// <summary>No record.</summary>
    Nothing,

    /// <summary>At least the last two minutes (40 s with a lidar), or as much as the heap has room for.</summary>
    TheEnd,

    /// <summary>The whole run, up to its mission's time limit.</summary>
    Everything,
}
