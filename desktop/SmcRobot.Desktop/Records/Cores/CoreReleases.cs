using SmcRobot.Core.Configuration;
using SmcRobot.Core.Recording;

namespace SmcRobot.Desktop.Records.Cores;

/// <summary>The cores that this tool has: its own, and that of each earlier release. A fingerprint names one.</summary>
internal static class CoreReleases
{
    public static bool Include(int fingerprint) =>
        fingerprint is ReleaseOneCore.Fingerprint or ReleaseTwoCore.Fingerprint || fingerprint == CoreVersion.Fingerprint();

    /// <summary>The core with this fingerprint, or today's if the tool has no such core.</summary>
    /// <exception cref="ArgumentException">That core cannot run the mission.</exception>
    public static ICore Begin(int fingerprint, Settings settings, Mission mission, CoreStart start) => fingerprint switch
    {
        ReleaseOneCore.Fingerprint => new ReleaseOneCore(settings, mission, start),
        ReleaseTwoCore.Fingerprint => new ReleaseTwoCore(settings, mission, start),
        _ => new CurrentCore(settings, mission, start),
    };
}
