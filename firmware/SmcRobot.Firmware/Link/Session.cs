using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Core.Link;
using SmcRobot.Core.Recording;

namespace SmcRobot.Firmware.Link;

/// <summary>The version of the link that hello agreed on. All that the board does differently for an older host is here.</summary>
internal sealed class Session
{
    private const int NoVersion = 0;

    private readonly int _fingerprint = CoreVersion.Fingerprint();

    /// <summary>The version that hello agreed on.</summary>
    internal int Version { get; private set; } = NoVersion;

    /// <summary>False until a hello has named a version that this firmware speaks.</summary>
    internal bool IsOpen;

    /// <summary>Takes the newest version that both ends speak, and replies with that and the core's fingerprint.</summary>
    /// <param name="hello">The host's oldest version and then its newest. A host that speaks only one sends only that.</param>
    internal void Open(FrameReader hello, FrameWriter reply)
    {
        int hostsOldest = hello.Length > 0 ? hello.ReadByte() : NoVersion;
        int hostsNewest = hello.Length > 1 ? hello.ReadByte() : hostsOldest;
        Version = hostsNewest < Protocol.NewestVersion ? hostsNewest : Protocol.NewestVersion;
        IsOpen = Version >= Protocol.Version && Version >= hostsOldest;
        reply.WriteByte(IsOpen ? Version : Protocol.NewestVersion);
        reply.WriteInt32(_fingerprint);
    }

    /// <summary>The board's settings, in a form that the host can read.</summary>
    internal byte[] Show(Settings settings) => VersionedSettings.Write(settings, Version);

    /// <summary>An older host would read a long run's duration as a short one, so it is not told of that run.</summary>
    internal bool CanRead(RunTotals totals) => Version >= Protocol.NewestVersion || !totals.IsLong;

    /// <summary>The settings to save when the host has sent these bytes; null if no robot could run with them.</summary>
    internal static Settings? Accept(byte[] bytes, Settings present)
    {
        Settings? sent = SettingsFormat.Read(new ByteReader(bytes, 0, bytes.Length));
        if (sent == null)
        {
            return null;
        }

        // A host that knows only an older release's settings must not wipe the newer ones.
        Settings merged = VersionedSettings.Merge(present, sent, SettingsFormat.CountIn(bytes));
        return merged.Problem() == null ? merged : null;
    }

    /// <summary>The host that starts a run downloads its record afterwards, so it must be able to read it.</summary>
    internal void FitRecordToHost(RecordedRun run)
    {
        if (Version == Protocol.Version)
        {
            run.RecordForVersionOne();
        }
    }
}
