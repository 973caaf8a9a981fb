using SmcRobot.Benchmarks;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;
using SmcRobot.Core.Safety;
using SmcRobot.Desktop.Planning;
using SmcRobot.Desktop.Scenarios;
using SmcRobot.Desktop.Simulation;
using SmcRobot.Plant;

namespace SmcRobot.Tests;

public class ControllerTests
{
    private const int Period = 20_000;

    private readonly Settings _settings = new();

    public static TheoryData<SwitchingKind> Laws => [.. Enum.GetValues<SwitchingKind>()];

    [Theory]
    [MemberData(nameof(Laws))]
    [InlineData(SwitchingKind.Saturation, 40)]
    public void ASavedStateHoldsAllThatTheRunDependsOn(SwitchingKind law, int counts = 748)
    {
        _settings[SettingTable.CountsPerRevolution] = counts;
        var parkedWithAPause = new Scenario
        {
            Goal = new(1, 1),
            GoalHeading = -2,
            Waypoints = [new(-0.5, 0.5)],
            Visits = [new(Pause: 0.3)],
            Walls = Courses.Polyline(new(0.15, -0.2), new(0.15, 0.2)),
        };
        Scenario[] scenarios = [ScenarioFile.Load("corridor-offset"), Forest.Of(30, 1), parkedWithAPause];
        foreach (Mission mission in Array.ConvertAll(scenarios, scenario => Build(scenario.With(law))))
        {
            var original = new Controller(_settings, mission);
            Controller[] controllers = [original, new(_settings, mission)];
            float[] state = new float[original.FullStateLength];
            var robot = new SimulatedRobot(_settings, PlantKind.Calibrated, 0);

            Drive(mission, controllers, robot: robot, check: () =>
            {
                Assert.Equal((original.Checksum, original.Outcome), (controllers[1].Checksum, controllers[1].Outcome));
                original.SaveState(state);
                controllers[1] = new Controller(_settings, mission);
                controllers[1].Resume(state, robot.Left.Count, robot.Right.Count);
            });

            Assert.Equal(Outcome.Reached, original.Outcome);
        }
    }

    [Theory]
    [MemberData(nameof(Laws))]
    public void AProgramBuiltForTheFirstReleaseCanStillSaveAndResume(SwitchingKind law) => Assert.All([748, 40], counts =>
    {
        _settings[SettingTable.CountsPerRevolution] = counts;
        foreach (Mission mission in new[] { Build(ScenarioFile.Load("corridor-offset").With(law)), CrowdedMission(law, 0) })
        {
            Controller[] controllers = [new(_settings, mission), new(_settings, mission)];
            var robot = new SimulatedRobot(_settings, PlantKind.Calibrated, 0);
            float[] state = new float[39];

            Drive(mission, controllers, robot: robot, check: () =>
            {
                Assert.Equal((controllers[0].Checksum, controllers[0].Outcome), (controllers[1].Checksum, controllers[1].Outcome));
                controllers[0].SaveState(state);
                controllers[1].Start(0, 0);
                controllers[1].Resume(state, robot.Left.Count, robot.Right.Count);
            });
        }
    });

    [Fact]
    public void ASecondRunForgetsTheFirst()
    {
        Mission mission = Build(ScenarioFile.Load("corridor-offset").With(SwitchingKind.SuperTwisting));
        var used = new Controller(_settings, mission);
        var fresh = new Controller(_settings, mission);
        Drive(mission, [used], () => { });

        Drive(mission, [used, fresh], () => Assert.Equal(fresh.Checksum, used.Checksum));

        Assert.Equal(Outcome.Reached, used.Outcome);
    }

    [Fact]
    public void TheStepAllocatesNothing()
    {
        Mission mission = CrowdedMission(SwitchingKind.SuperTwisting, 0);
        var controller = new Controller(_settings, mission);
        controller.Start(0, 0);
        controller.Step(0, 0, Period);
        long before = GC.GetAllocatedBytesForCurrentThread();

        for (int count = 0; !controller.IsFinished; count += 20)
        {
            controller.Step(count, count, Period);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData("reference")]
    [InlineData("fast")]
    public void TheWheelsKeepToTheSpeedAndAccelerationLimits(string name)
    {
        Settings robot = Courses.Robot(name);
        Scenario scenario = ScenarioFile.Load("corridor-offset") with { Start = new(0, 0.9, 2.5) };

        ControlSample[] samples = [.. scenario.DriveExactly(robot).Trace.Select(row => row.Control)];

        double step = robot[SettingTable.MaxAcceleration] * 0.02;
        Assert.Equal(robot[SettingTable.MaxSpeed], samples.Max(now => (now.LeftSpeed + now.RightSpeed) / 2), 1e-5);
        Assert.Equal(0, samples.Min(now => now.LeftSpeed + now.RightSpeed), 1e-6);
        IEnumerable<float> changes = samples.Zip(
            samples[1..], (a, b) => Math.Max(Math.Abs(b.LeftSpeed - a.LeftSpeed), Math.Abs(b.RightSpeed - a.RightSpeed)));
        Assert.Equal(step, changes.Max(), 1e-5);
    }

    [Fact]
    public void StopsAtTheGoalWithoutHunting()
    {
        RunResult run = Courses.OpenFloor.DriveExactly();

        TraceRow[] arriving = [.. run.Trace.Where(row => row.Truth.Value.X > 5.9)];
        Assert.All(arriving.Zip(arriving[1..]), pair => Assert.True(pair.Second.Truth.Value.X > pair.First.Truth.Value.X - 1e-4));
        Assert.InRange(run.Time - arriving[0].Time, 0, 1);
        Assert.Equal((0, 0), (run.Trace[^1].Control.LeftDuty, run.Trace[^1].Control.RightDuty));
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    public void ANonFinitePoseStopsTheMotors(float x)
    {
        var controller = new Controller(_settings, Mission.Corridor());
        controller.Start(0, 0);
        controller.Odometry.Reset(x, 0, 1, 0, 0, 0);

        controller.Step(0, 0, Period);

        Assert.Equal((Fault.NonFinite, 0, 0), (controller.Fault, controller.LeftDuty, controller.RightDuty));
    }

    [Fact]
    public void StopsWhenCarriedOutOfTheRegionThatItsObstaclesCover()
    {
        var mission = new Mission { GoalX = 6, FollowsRoute = true, RouteWidth = 0.4f };
        var controller = new Controller(_settings, mission);
        int periods = 0;

        Drive(mission, [controller], () =>
        {
            if (++periods == 100)
            {
                Odometry pose = controller.Odometry;
                pose.Place(pose.X, pose.Y + 0.5f, pose.Cos, pose.Sin);
            }
        });

        Assert.Equal(Outcome.Blocked, controller.Outcome);
        Assert.InRange(controller.Odometry.X, 0.7, 0.9);
    }

    private Mission Build(Scenario scenario) => MissionBuilder.Build(scenario, _settings);

    // Even seeds follow a planned route among 400 obstacles, a few of them walls; odd ones head straight through.
    private Mission CrowdedMission(SwitchingKind law, int seed)
    {
        Scenario forest = Forest.Of(400, seed).With(law);
        Mission mission = seed % 2 == 0 ? Forest.WithEveryDisc(forest) : Build(forest with { Route = RouteKind.Direct });
        mission.Walls = [2, 1, 2.2f, 2, 5, 4, 4, 6, 3, 3, 3, 3];
        return mission;
    }

    // The first controller drives the plant, and all get the same inputs.
    private int Drive(Mission mission, Controller[] controllers, Action check, SimulatedRobot robot = null)
    {
        robot ??= new SimulatedRobot(_settings, PlantKind.Calibrated, 0);
        robot.Place(mission.StartX, mission.StartY, Math.Atan2(mission.StartSin, mission.StartCos));
        Array.ForEach(controllers, controller => controller.Start(0, 0));
        int periods = 0;
        for (; !controllers[0].IsFinished; periods++)
        {
            Array.ForEach(controllers, controller => controller.Step(robot.Left.Count, robot.Right.Count, Period));
            check();
            robot.SetDuties(controllers[0].LeftDuty, controllers[0].RightDuty);
            robot.Advance(Period);
        }

        return periods;
    }
}
