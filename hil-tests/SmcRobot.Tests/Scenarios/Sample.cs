namespace SmcRobot.Tests.Scenarios;

/// <summary>Files as each release wrote them. Never edit one: add the next release's beside it.</summary>
internal static class Sample
{
    public static string Scenario { get; } = PathOf("scenario-1.0.yaml");

    public static string SecondScenario { get; } = PathOf("scenario-1.1.yaml");

    public static string NewestScenario { get; } = PathOf("scenario-1.2.yaml");

    public static string NewestScenariosMap { get; } = PathOf("scenario-1.2-map.yaml");

    public static string Profile { get; } = PathOf("robot-1.0.yaml");

    private static string PathOf(string name) => Repository.PathOf($"hil-tests/SmcRobot.Tests/Scenarios/Samples/{name}");
}
