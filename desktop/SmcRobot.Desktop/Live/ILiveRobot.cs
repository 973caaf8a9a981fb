using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Desktop.Live;

/// <summary>A robot that takes orders while it moves. Any thread may use it. An order that cannot be used throws.</summary>
internal interface ILiveRobot
{
    /// <summary>Raised at least ten times a second on the link's thread, which a handler must not hold up.</summary>
    event Action<LiveReport>? Reported;

    event Action<string>? Warned;

    Settings Settings { get; }

    LiveReport Latest { get; }

    /// <summary>Fails when the link is lost.</summary>
    Task Completion { get; }

    /// <summary>Drives for 0.3 s, in place of any goal. It never blocks.</summary>
    void Command(double speed, double turnRate);

    /// <summary>Brakes to rest, and cancels a goal, even one that is still being planned. It never blocks.</summary>
    void Stop();

    /// <summary>Brakes, plans a route and sets off. The task ends as the robot sets off.</summary>
    Task<Mission> GoToAsync(Point goal, double? heading);

    /// <summary>Tells the robot where it stands on the map.</summary>
    Task SetPoseAsync(Pose pose);

    /// <summary>Takes another scenario's map and obstacles, which must be in the same frame. The pose is kept.</summary>
    Task UseMapAsync(Scenario scenario);

    Task ClearFaultAsync();

    Task StartTourAsync();

    /// <returns>The tour's record.</returns>
    Task<byte[]> EndTourAsync();
}
