using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;

namespace SmcRobot.Desktop.Link;

/// <summary>The version of the link that hello agreed on. All that this tool does differently for an older board is here.</summary>
internal readonly record struct LinkVersion(int Number, string Port)
{
    /// <summary>Hello's payload. A board of release 1 reads only the first byte, so it agrees to version 1 and carries on.</summary>
    public static void Offer(FrameWriter hello)
    {
        hello.WriteByte(Protocol.Version);
        hello.WriteByte(Protocol.NewestVersion);
    }

    /// <exception cref="LinkException">This tool does not speak the version that the board replied with.</exception>
    public static LinkVersion Agreed(int number, string port) => number is >= Protocol.Version and <= Protocol.NewestVersion
        ? new LinkVersion(number, port)
        : throw new LinkException($"{port}: the board speaks protocol version {number}, "
            + $"and this tool versions {Protocol.Version} to {Protocol.NewestVersion}; run `smc-robot flash`");

    /// <exception cref="LinkException">The board's firmware is too old for them.</exception>
    public byte[] BytesOf(Settings settings)
    {
        Require(settings);
        return VersionedSettings.Write(settings, Number);
    }

    /// <exception cref="LinkException">The board's firmware is too old for it.</exception>
    public byte[] BytesOf(Mission mission)
    {
        Require(mission);
        return MissionFormat.Write(mission);
    }

    /// <exception cref="LinkException">The board's firmware is too old for them.</exception>
    public void Require(Settings settings)
    {
        // Settings that no robot can run with are refused later, with their own reason.
        if (settings.Problem() is null && VersionedSettings.FirstBeyond(settings, Number) is { } setting)
        {
            throw TooOldFor($"this value of {setting.Key}");
        }
    }

    /// <exception cref="LinkException">The board's firmware is too old for it.</exception>
    public void Require(Mission mission)
    {
        if (MissionFormat.VersionFor(mission) > Number)
        {
            throw TooOldFor(MissionSections.FirstNeedOf(mission) ?? "a mission that explores, pauses or ends on a heading");
        }
    }

    public bool CanFollow => Number >= Following.Version;

    /// <exception cref="LinkException">The board's firmware sends no reports.</exception>
    public void RequireFollowing()
    {
        if (!CanFollow)
        {
            throw TooOldFor("live driving");
        }
    }

    private LinkException TooOldFor(string what) =>
        new($"{Port}: the board's firmware is too old for {what}; run `smc-robot flash`, which keeps its settings");
}
