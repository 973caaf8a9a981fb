using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Recording;

/// <summary>
/// All that a replay needs besides the run's inputs. A record takes the oldest version that can hold its mission, so that older
/// tools can read most records. What they would refuse follows the mission in sections, where they do not look.
/// </summary>
internal sealed class RecordSetup
{
    /// <summary>Comes between the mission's sections and the record's own.</summary>
    internal const int EndOfMission = 0;

    /// <summary>All the settings, where some are newer than the record's version.</summary>
    internal const int SettingsSection = 'e';

    /// <summary>The time and the state at which a record begins that has lost its start.</summary>
    internal const int StateSection = 's';

    internal RecordSetup(int fingerprint, RunKind kind, Settings settings, Mission mission)
    {
        Fingerprint = fingerprint;
        Kind = kind;
        Settings = settings;
        Mission = mission;
    }

    internal int Fingerprint { get; }

    internal RunKind Kind { get; }

    internal Settings Settings { get; }

    internal Mission Mission { get; }

    /// <summary>Whether each period's entry is followed by bytes in <see cref="SensorFormat"/>.</summary>
    internal bool HasSensorBytes => SensorFormat.IsUsedBy(Settings, Mission);

    /// <summary>The record's oldest version.</summary>
    internal int Version
    {
        get
        {
            int version = MissionFormat.VersionFor(Mission);
            return version == RecordFormat.Version && !VersionOneSettings.CanHold(Settings) ? RecordFormat.SensingVersion : version;
        }
    }

    /// <summary>The body of the setup's chunk.</summary>
    /// <param name="first">The record's first block.</param>
    internal ByteParts ToParts(int version, RecordBlock first)
    {
        var parts = new ByteParts();
        ByteWriter writer = parts.AddNew(4 + 1);
        writer.WriteInt32(Fingerprint);
        writer.WriteByte((int)Kind);
        parts.Add(VersionedSettings.Write(Settings, version));
        MissionFormat.Write(Mission, parts);
        parts.AddNew(1).WriteByte(EndOfMission);

        // Version 1 has no room for the readings of a newer sensor, so its settings must not name one.
        if (version > RecordFormat.Version && VersionedSettings.FirstBeyond(Settings, version) != null)
        {
            byte[] settings = SettingsFormat.Write(Settings);
            parts.AddSection(SettingsSection, settings.Length).WriteBytes(settings);
        }

        if (first.Time != 0)
        {
            ByteWriter state = parts.AddSection(StateSection, 8 + (4 * first.State.Length));
            state.WriteInt64(first.Time);
            state.WriteSingles(first.State);
        }

        return parts;
    }
}
