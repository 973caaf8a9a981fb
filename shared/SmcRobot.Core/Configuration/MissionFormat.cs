using SmcRobot.Core.Encoding;

namespace SmcRobot.Core.Configuration;

/// <summary>
/// A mission as bytes, for flash, the link and records: a version, a flag, the switching law, 13 float32 values, and lists of the
/// discs, walls and route. From version 2 there follow a flag for exploring, the goal's heading and the list of pauses. Last come
/// the <see cref="MissionSections"/>, to which all later additions go.
/// </summary>
public static class MissionFormat
{
    /// <summary>The version of every mission that needs no more, so that older hosts and boards can read it.</summary>
    public const int Version = 1;

    /// <summary>The version of a mission that explores, pauses or ends on a heading.</summary>
    internal const int ExtendedVersion = 2;

    /// <summary>The version of a mission with a section that a reader may not skip.</summary>
    internal const int SectionedVersion = 3;

    /// <summary>The most that later versions add to <see cref="MaximumLength"/>.</summary>
    internal const int MaximumExtension = FixedExtension + (4 * Mission.MaximumRoutePoints) + MissionSections.MaximumLength;

    /// <summary>The longest that a valid mission of version 1 can be.</summary>
    public const int MaximumLength = FixedLength
        + (4 * ((Mission.MaximumObstacles * Mission.WallSize) + (Mission.MaximumRoutePoints * Mission.RoutePointSize)));

    private const int FixedLength = 3 + (4 * 13) + (2 * 3);
    private const int FixedExtension = 1 + (4 * 2) + 2;

    /// <summary>The oldest version that can hold this mission.</summary>
    internal static int VersionFor(Mission mission)
    {
        if (MissionSections.FirstNeedOf(mission) != null)
        {
            return SectionedVersion;
        }

        return mission.Explores || mission.HasGoalHeading || mission.Pauses.Length > 0 ? ExtendedVersion : Version;
    }

    /// <summary>The mission as the bytes that a board stores.</summary>
    public static byte[] Write(Mission mission)
    {
        var parts = new ByteParts();
        Write(mission, parts);
        return parts.Join();
    }

    internal static void Write(Mission mission, ByteParts parts)
    {
        int version = VersionFor(mission);
        int listed = mission.Discs.Length + mission.Walls.Length + mission.Route.Length + mission.Pauses.Length;
        ByteWriter writer = parts.AddNew(FixedLength + (version >= ExtendedVersion ? FixedExtension : 0) + (4 * listed));
        ControlOptions control = mission.Control;
        writer.WriteByte(version);
        writer.WriteByte(mission.FollowsRoute ? 1 : 0);
        writer.WriteByte((int)control.Switching);
        writer.WriteSingles(new[]
        {
            control.Period, control.Gain, control.BoundaryLayer,
            mission.StartX, mission.StartY, mission.StartCos, mission.StartSin,
            mission.GoalX, mission.GoalY, mission.Tolerance, mission.Margin, mission.TimeLimit, mission.RouteWidth,
        });
        writer.WriteList(mission.Discs);
        writer.WriteList(mission.Walls);
        writer.WriteList(mission.Route);
        if (version >= ExtendedVersion)
        {
            writer.WriteByte(mission.Explores ? 1 : 0);
            writer.WriteSingles(new[] { mission.GoalCos, mission.GoalSin });
            writer.WriteList(mission.Pauses);
        }

        MissionSections.Write(mission, parts);
    }

    /// <summary>The mission, or null when the bytes are cut short, out of range or from a newer release.</summary>
    public static Mission? Read(ByteReader reader)
    {
        int version = reader.ReadByte();
        if (version is < Version or > SectionedVersion)
        {
            return null;
        }

        var mission = new Mission
        {
            FollowsRoute = reader.ReadByte() != 0,
            Control = new ControlOptions
            {
                Switching = (SwitchingKind)reader.ReadByte(),
                Period = reader.ReadSingle(),
                Gain = reader.ReadSingle(),
                BoundaryLayer = reader.ReadSingle(),
            },
            StartX = reader.ReadSingle(),
            StartY = reader.ReadSingle(),
            StartCos = reader.ReadSingle(),
            StartSin = reader.ReadSingle(),
            GoalX = reader.ReadSingle(),
            GoalY = reader.ReadSingle(),
            Tolerance = reader.ReadSingle(),
            Margin = reader.ReadSingle(),
            TimeLimit = reader.ReadSingle(),
            RouteWidth = reader.ReadSingle(),
            Discs = reader.ReadList(),
            Walls = reader.ReadList(),
            Route = reader.ReadList(),
        };
        if (version >= ExtendedVersion)
        {
            mission.Explores = reader.ReadByte() != 0;
            mission.GoalCos = reader.ReadSingle();
            mission.GoalSin = reader.ReadSingle();
            mission.Pauses = reader.ReadList();
        }

        return MissionSections.TryRead(reader, mission) && mission.Problem() == null ? mission : null;
    }
}
