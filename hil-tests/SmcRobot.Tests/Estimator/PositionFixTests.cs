using SmcRobot.Benchmarks.Position;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Link;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Desktop.Simulation.Plants;
using SmcRobot.Plant;
using SmcRobot.Tests.Firmware;
using SmcRobot.Tests.Scenarios;

namespace SmcRobot.Tests.Estimator;

/// <summary>Every robot here is uncalibrated. An odd seed gives it a gyro.</summary>
public class PositionFixTests
{
    private static readonly Settings Seeing = FlatRound.RobotFor(seed: 0);

    private static readonly Scenario NextRoom = new()
    {
        Map = Floors.TwoRooms(),
        Start = new(1, 1, 0),
        TrueStart = new(1.2, 0.8, 0.15),
        Goal = new(3.2, 2),
    };

    [Fact]
    public void TheBuiltInFlatIsDrivenWithinFiveCentimetres()
    {
        FixResult result = new FixTrial(ScenarioFile.Load("flat"), Seed: 0).Run();

        Assert.Equal(RunOutcome.Reached, result.Outcome);
        Assert.InRange(result.Errors.Worst, 0, 0.05);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void ARoughStartAmongHiddenFurnitureIsPutRight(int seed)
    {
        FixResult result = FlatTrials.RoughStart(FlatMaker.Make(seed)).Run();

        Assert.True(result.Trial.World.PlacedAt.Position.DistanceTo(result.Trial.World.Start.Position) > 0.1);
        Assert.Equal(RunOutcome.Stopped, result.Outcome);
        Assert.InRange(result.LastError, 0, 0.03);
    }

    [Fact]
    public void KnownDiscsAloneAreEnough()
    {
        var avenue = new Scenario
        {
            Goal = new(10, 0),
            Obstacles = [.. Enumerable.Range(0, 11).Select(index => new Disc(index, index % 2 == 0 ? 1 : -1, 0.15))],
        };

        Assert.InRange(new FixTrial(avenue with { Localize = true }, Seed: 2).Run().LastError, 0, 0.03);
        Assert.True(new FixTrial(avenue, Seed: 2).Run().LastError > 0.1);
    }

    [Fact]
    public void MostRobotsThatAreCarriedOrHaveTheWrongMapSayLost()
    {
        Flat[] flats = [.. Enumerable.Range(0, 4).Select(FlatMaker.Make)];

        FixTrial[] trials = [.. flats.Select(FlatTrials.Carried), .. flats.Zip(flats[1..], FlatTrials.WrongMap)];

        Assert.InRange(trials.Count(trial => trial.Run().Fault == Fault.Lost), 0.85 * trials.Length, trials.Length);
    }

    [Fact]
    public void UnmappedThingsFarFromEveryLandmarkDoNotMakeARobotLost()
    {
        var outdoors = new Scenario
        {
            Goal = new(12, 0),
            Localize = true,
            Walls = [new(new(-1, -1), new(-1, 1)), new(new(2, 1.5), new(12, 1.5)) { Hidden = true }],
        };

        Assert.Equal(RunOutcome.Reached, new FixTrial(outdoors, Seed: 1).Run().Outcome);
    }

    [Fact]
    public void TheFixAddsLessThanAFifthToTheWheelsTotalVariation()
    {
        (double withFix, double exact) = FixVariation.Of(FlatMaker.Make(1)).Value;

        Assert.InRange(withFix / exact, 0.5, 1.2);
    }

    [Fact]
    public void ItWorksFromTheButtonAndReplays()
    {
        var rig = new Rig(Seeing, seed: 3, PlantKind.Uncalibrated);
        rig.Client.SaveMission(MissionBuilder.Build(NextRoom, Seeing));
        BoardHost.Stage(rig.Board, NextRoom);

        rig.SetOff();

        Assert.True(rig.Board.RunUntil(() => rig.Board.Activity == Activity.Idle, 60));
        Assert.InRange(rig.DistanceTo(NextRoom.Goal), 0, 0.06);
        Assert.True(rig.ReplayLastRun().IsIdentical);
    }

    [Fact]
    public void ABoardInTheLoopGivesTheSimulatorsBits()
    {
        var simulator = new Simulator(NextRoom, Seeing) { Plant = PlantKind.Uncalibrated };

        RunResult onBoard = simulator.Run(new LockstepLoop(new Rig().Client));

        Assert.Equal(RunOutcome.Reached, onBoard.Outcome);
        Assert.Equal(
            simulator.Run().Trace.Select(row => (row.Truth, row.Control.Fix)), onBoard.Trace.Select(row => (row.Truth, row.Control.Fix)));
    }

    [Fact]
    public void ItGuidesADriverAndItsWholeStateIsSaved()
    {
        Mission mission = MissionBuilder.ForDriver(NextRoom, Seeing);
        var body = new SimulatedBody(new BuiltInPlant(Seeing, NextRoom.PlacedAt, PlantKind.Uncalibrated, 1), NextRoom, Seeing, default, 1);
        (Controller steady, Controller resumed) = (new(Seeing, mission), null);
        var readings = new Readings();
        var state = new float[steady.FullStateLength];
        int period = Protocol.PeriodOf(mission.Control);
        steady.Start(0, 0);
        for (int step = 0; step * period < 15_000_000; step++)
        {
            if (step % 37 == 0)
            {
                steady.SaveState(state);
                resumed = new Controller(Seeing, mission);
                resumed.Resume(state, readings.LeftCount, readings.RightCount);
            }

            body.Read(readings, period);
            readings.SetCommand(0.2f, 0.6f);
            steady.Step(readings);
            resumed.Step(readings);
            Assert.Equal(ControlSample.Of(steady).Fix, ControlSample.Of(resumed).Fix);
            body.Drive(steady.LeftDuty, steady.RightDuty, period);
        }

        Assert.True(body.Pose.Heading > 5);
        Assert.InRange(body.Pose.Position.DistanceTo(ControlSample.Of(steady).Odometry.Position), 0, 0.02);
    }

    [Fact]
    public void ADamagedFixMapIsRefused()
    {
        Mission mission = MissionBuilder.Build(NextRoom, Seeing);
        mission.FixMap.Cells[7] = byte.MaxValue;

        Assert.Equal("the map for the position fix is damaged", mission.Problem());
    }

    [SkippableFact]
    public void ARealRobotsLogIsFollowedToFiveCentimetres()
    {
        var log = new RealLog(LaserLog.Read(Repository.Data("laser/intel.csv")));

        log.Follow();

        Assert.InRange(log.Errors.Quantile(0.5), 0, 0.05);
    }

    [SkippableTheory]
    [InlineData("avz/avz.yaml")]
    [InlineData("turtlebot3/map.yaml")]
    public void ATripThroughARealMapEndsWithinTenCentimetres(string name)
    {
        FixResult result = RealMapTrips.Trip(MapFile.Read(Repository.Data($"maps/{name}")), seed: 0).Run();

        Assert.Equal(RunOutcome.Reached, result.Outcome);
        Assert.InRange(result.End.DistanceTo(result.Trial.World.Goal), 0, 0.1);
    }
}
