using SmcRobot.Benchmarks.Barn;
using SmcRobot.Benchmarks.Counting;
using SmcRobot.Cli;
using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Scenarios;

namespace SmcRobot.Benchmarks;

/// <summary>Measures each figure of speed, and shows it beside its target.</summary>
internal static class SpeedCommand
{
    public static void Run(string barnPath, Terminal terminal)
    {
        bool hasBarn = File.Exists(barnPath);
        if (!hasBarn)
        {
            terminal.Note($"Skipping the BARN figures, as {barnPath} is absent. Name the file with --worlds.");
        }

        IEnumerable<Figure> counts = StepCounts().Concat(PeriodCounts()).Concat(hasBarn ? BarnCounts(barnPath) : []);
        Figure.Show(PeriodCommand.Figures().Concat(counts).Concat(Times()), terminal);
    }

    private static IEnumerable<Figure> StepCounts()
    {
        var steps = new StepCost();
        Cost corridor = steps.InCorridorOffset();
        long With(SwitchingKind law) => steps.InCorridorOffset(law).Instructions;

        yield return new("step_il_max", corridor.Instructions, "IL instructions in the worst step of corridor-offset");
        yield return new("step_calls_max", corridor.Calls, "calls in a step there");
        yield return new("step_il_max_sign", With(SwitchingKind.Sign), "IL there with sign switching");
        yield return new(
            "step_il_max_super_twisting", With(SwitchingKind.SuperTwisting), "and with super-twisting");
        yield return new("step_il_max_400", steps.Among(400).Instructions, "IL among 400 obstacles");
    }

    private static IEnumerable<Figure> PeriodCounts()
    {
        var periods = new PeriodCost();
        Cost period = periods.InCorridorOffset();
        yield return new("period_il_max", period.Instructions, "IL in the worst period of corridor-offset");
        yield return new(
            "lidar_il_max", new LidarCost().At(20_000).Instructions, "IL in the worst decoding of a lidar");
        yield return new("period_library_calls_max", period.LibraryCalls, "calls into nanoFramework's libraries in a period there");
        yield return new("period_il_max_400", periods.Among(400).Instructions, "IL among 400 obstacles");
    }

    private static IEnumerable<Figure> BarnCounts(string path)
    {
        var steps = new StepCost();
        var periods = new PeriodCost();
        long Step(BarnRobot robot) => steps.InDensestBarnWorld(path, robot).Instructions;
        long Period(BarnRobot robot, IEnumerable<BarnWorld> worlds) => periods.InBarnWorlds(path, robot, worlds).Instructions;
        BarnWorld[] all = BarnWorld.ReadAll(path);
        BarnWorld[] densest = [all.MaxBy(world => world.Scenario.Obstacles.Count)!];

        yield return new("step_il_max_barn", Step(BarnRobot.Slow), "IL in the worst step of the densest BARN world at 0.5 m/s");
        yield return new("period_il_max_barn", Period(BarnRobot.Slow, densest), "and in its worst period");
        yield return new("step_il_max_barn_fast", Step(BarnRobot.Fast), "IL in the worst step there at 2 m/s");
        yield return new("step_il_max_barn_all", steps.InEveryBarnWorld(path).Instructions, "IL in the worst step of them all at 0.5 m/s");
        yield return new("period_il_max_barn_all", Period(BarnRobot.Slow, all), "and in the worst period");
        yield return new("period_il_max_barn_fast", Period(BarnRobot.Fast, all), "and the same at 2 m/s");
        yield return new(
            "period_il_max_sensing",
            all.Max(world => periods.Sensing(path, world.Id).Instructions),
            "IL in the worst period of them all with no map, a lidar and a gyro");
    }

    public static IEnumerable<Figure> Times()
    {
        double few = Timings.PlanningSeconds(400);
        double many = Timings.PlanningSeconds(4000);
        static double Speed(Scenario scenario) => Math.Round(Timings.SimulationSpeed(scenario));

        yield return new("plan_400_s", few, "seconds to plan through 400 obstacles on this PC", "< 0.5");
        yield return new("plan_4000_s", many, "the same for 4,000");
        yield return new("plan_ratio", many / few, "the second over the first", AtMost(15));
        yield return new("sim_speedup", Speed(ScenarioFile.Load("corridor-offset")), "times real time, in corridor-offset", ">= 1000");
        yield return new("sim_speedup_400", Speed(Forest.Of(400, 0)), "the same among 400 obstacles", ">= 1000");
    }

    private static string AtMost(int limit) => $"<= {limit}";
}
