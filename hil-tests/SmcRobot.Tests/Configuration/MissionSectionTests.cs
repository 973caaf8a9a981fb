extern alias Release2;

using System.Text;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Encoding;
using SmcRobot.Desktop.Planning;
using SmcRobot.Tests.Link;
using Old = Release2::SmcRobot.Core;

namespace SmcRobot.Tests.Configuration;

public class MissionSectionTests
{
    public static TheoryData<string> Needs => ["commands", "fix", "laps", "thin layer"];

    private static FixMap SmallMap => new()
    {
        OriginX = -1,
        OriginY = -2,
        CellSize = 0.5f,
        Columns = 2,
        Cells = [1, 0, 0, 2, 0, 1, 2, 0],
        Faces = [1, 0, -1, 0, 3],
        Discs = [2, 2, 0.25f],
    };

    [Theory]
    [MemberData(nameof(Needs))]
    public void EachNewValueAloneNeedsVersionThreeWhichReleaseTwoRefuses(string need)
    {
        Mission mission = With(need);

        byte[] bytes = MissionFormat.Write(mission);

        Assert.Equal(3, bytes[0]);
        Assert.Equal(bytes, MissionFormat.Write(Read(bytes)));
        Assert.Equal(MissionSections.FirstNeedOf(mission), MissionSections.FirstNeedOf(Read(bytes)));
        Assert.Null(Old.Configuration.MissionFormat.Read(new(bytes, 0, bytes.Length)));
    }

    [Theory]
    [InlineData('q', true)]
    [InlineData('Q', false)]
    public void UnknownSectionIsSkippedOnlyIfItsLetterIsSmall(char letter, bool isRead) =>
        Assert.Equal(isRead, Read([.. MissionFormat.Write(new Mission()), (byte)letter, 2, 0, 7, 7]) is not null);

    [Theory]
    [InlineData("厨", 200, 85)]
    [InlineData("😀", 200, 63)]
    [InlineData("a", 255, 255)]
    public void LongNameComesBackWholeAndReleaseTwoGetsItsWholeCharacters(string character, int times, int timesInReleaseTwo)
    {
        string name = string.Concat(Enumerable.Repeat(character, times));

        byte[] bytes = MissionFormat.Write(new Mission { Name = MissionName.BytesOf(name) });

        Assert.Equal(name, MissionName.Of(Read(bytes)));
        Old.Configuration.Mission old = Old.Configuration.MissionFormat.Read(new(bytes, 0, bytes.Length));
        byte[] asOldBoardWritesIt = Old.Configuration.MissionFormat.Write(old);
        Assert.Equal(name[..(timesInReleaseTwo * character.Length)], MissionName.Of(Read(asOldBoardWritesIt)));
    }

    [Fact]
    public void LargestMissionFitsItsLimit()
    {
        Mission mission = With("commands", "fix", "laps", "thin layer");
        mission.Name = Encoding.UTF8.GetBytes(new string('a', MissionSections.LongestName));
        mission.Walls = new float[Mission.MaximumObstacles * Mission.WallSize];
        mission.Route = new float[Mission.MaximumRoutePoints * Mission.RoutePointSize];
        mission.Pauses = new float[Mission.MaximumRoutePoints];
        mission.FixMap.Cells = new byte[FixMap.MostCells * FixMap.Facings];
        mission.FixMap.Faces = new float[FixMap.MostLandmarks * FixMap.FaceSize];
        mission.FixMap.Discs = [];

        Assert.InRange(MissionFormat.Write(mission).Length, 0, MissionFormat.MaximumLength + MissionFormat.MaximumExtension);
    }

    [Fact]
    public void DamagedBytesGiveASoundMissionOrNone()
    {
        byte[] whole = MissionFormat.Write(With("commands", "fix", "laps", "thin layer"));
        var random = new Random(1);

        Mission[] read = [.. Enumerable.Range(0, 20_000).Select(_ => Read(Frames.Damaged(whole, random))).OfType<Mission>()];

        Assert.InRange(read.Length, 100, 19_000);
        Assert.All(read, mission => Assert.Null(mission.Problem()));
    }

    private static Mission Read(byte[] bytes) => MissionFormat.Read(new ByteReader(bytes, 0, bytes.Length));

    private static Mission With(params string[] needs) => new()
    {
        GoalX = 2,
        Route = [1, 0, 0.25f, 0.5f, 2, 0, 0.25f, 0.5f],
        LapEnd = 1,
        Laps = needs.Contains("laps") ? 3 : 1,
        TakesCommands = needs.Contains("commands"),
        FixMap = needs.Contains("fix") ? SmallMap : null,
        Control = new ControlOptions { AllowsThinLayer = needs.Contains("thin layer") },
    };
}
