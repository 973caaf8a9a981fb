using SmcRobot.Core.Configuration;

namespace SmcRobot.Desktop.Planning;

/// <summary>Shares out a board's heap of 111 kB. Any mission fits it without a position fix, so the fix's map takes what is left.</summary>
internal static class BoardHeap
{
    // Measured on the 32-bit Linux nanoCLR, with a gyro, a lidar, a fall-back and the shortest record. It ran out at about 23,000.
    private const int ForAMission = 20_000;

    // The Wi-Fi image has this much less at rest, by the same measure.
    private const int ForWifi = 7500;

    // The board sorts the obstacles into boxes.
    private const int ExtraForEachObstacle = 10;

    // Enough for 60 landmarks and a grid of 20 by 20.
    private const int SmallestFixMap = 3000;

    /// <summary>The bytes that a mission leaves.</summary>
    public static int LeftBy(Mission mission) =>
        ForAMission - MissionFormat.Write(mission).Length - (ExtraForEachObstacle * mission.ObstacleCount);

    /// <summary>The bytes that a mission leaves for the map that it does not have yet.</summary>
    /// <exception cref="InputException">That is too little for a useful one.</exception>
    public static int RoomForFixMap(Mission mission, bool isOverWifi) =>
        LeftBy(mission) - (isOverWifi ? ForWifi : 0) is >= SmallestFixMap and int room
            ? room
            : throw new InputException(
                $"The route and its {mission.ObstacleCount} obstacles leave the board too little memory for the position fix. "
                + "Drive it as several shorter runs, or set `localize: false`.");
}
