using SmcRobot.Benchmarks;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Tests.Planning;

public class BoardHeapTests
{
    private static readonly Settings Sensing = OtherHardware.SettingsOf("gyro=mpu6050 range_sensor=ld19");

    [Fact]
    public void AMissionOverWifiLeavesTheRadioItsMemory()
    {
        var mission = new Mission { Discs = new float[3 * 500] };

        Assert.InRange(BoardHeap.RoomForFixMap(mission, isOverWifi: false), 7500, 10_000);
        Assert.Throws<InputException>(() => BoardHeap.RoomForFixMap(mission, isOverWifi: true));
    }

    [Fact]
    public void TheMapOfTheFixShrinksAsTheObstaclesTakeItsRoom()
    {
        Mission roomy = MissionBuilder.Build(Hall(walls: 100), Sensing);
        Mission tight = MissionBuilder.Build(Hall(walls: 500), Sensing);

        Assert.Equal(500, tight.ObstacleCount);
        Assert.InRange(BoardHeap.LeftBy(tight), 0, 1000);
        Assert.InRange(tight.FixMap.Cells.Length, 1000, roomy.FixMap.Cells.Length - 1);
    }

    [Fact]
    public void AMissionThatLeavesNoRoomForTheFixIsRefusedWithAWayOut()
    {
        Scenario hall = Hall(walls: 500) with { Waypoints = [.. Enumerable.Range(1, 256).Select(step => new Point(0.1 * step, 0))] };

        Assert.Contains("localize: false", Assert.Throws<InputException>(() => MissionBuilder.Build(hall, Sensing)).Message);
        Assert.InRange(BoardHeap.LeftBy(MissionBuilder.Build(hall with { Localize = false }, Sensing)), 0, 3000);
    }

    private static Scenario Hall(int walls)
    {
        Wall Screen(int number)
        {
            var start = new Point(40.0 * number / walls, (number % 2 == 0 ? 1 : -1) * (1 + (3 * (number % 7))));
            return new Wall(start, start + new Point(0.5, 0));
        }

        return new Scenario
        {
            Goal = new Point(30, 0),
            Route = RouteKind.Direct,
            Localize = true,
            Walls = [.. Enumerable.Range(0, walls).Select(Screen)],
        };
    }
}
