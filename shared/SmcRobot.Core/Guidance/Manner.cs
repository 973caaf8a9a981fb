namespace SmcRobot.Core.Guidance;

/// <summary>How the robot is to move. The safety filter has a way to keep each of these safe.</summary>
internal enum Manner
{
    /// <summary>It stands or turns where it is, which takes its round body no nearer to anything.</summary>
    OnTheSpot,

    /// <summary>It drives forward, and the law steers a point ahead of the axle.</summary>
    Ahead,

    /// <summary>It reverses, and the law steers a point behind the axle.</summary>
    Astern,

    /// <summary>It drives forward where the steered point has no room, as beside a wall. The guard alone keeps it safe.</summary>
    Parking,
}
