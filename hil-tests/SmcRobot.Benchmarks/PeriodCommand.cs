using SmcRobot.Benchmarks.Counting;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Benchmarks;

/// <summary>The figures of the one budget.</summary>
internal static class PeriodCommand
{
    public static IEnumerable<Figure> Figures()
    {
        var times = new PeriodTime(new CountingContext(isRewritten: true));
        yield return Judged(
            "period_ms_wheels", times.OfWheelsAlone(), "modelled ms in the default robot's worst period", PeriodTime.UsualSeconds);
        yield return Judged(
            "period_ms_full", times.OfEverything(), "the same with all that a cable allows", PeriodTime.SecondsWithEverything);
        yield return new("period_s_full", PeriodTime.SecondsWithEverything, "the period at which that robot runs by default");
        yield return Judged(
            "period_ms_wifi",
            times.OverWifi(hasSensors: false),
            "the default robot over Wi-Fi, at 30 ms",
            ControlOptions.DefaultWifiPeriod);
        yield return Judged(
            "period_ms_wifi_full",
            times.OverWifi(hasSensors: true),
            "with everything over Wi-Fi, at 40 ms",
            ControlOptions.DefaultWifiLidarPeriod);
    }

    private static Figure Judged(string name, double milliseconds, string meaning, double periodSeconds)
    {
        double budget = PeriodTime.BudgetOf(periodSeconds);
        return new(name, Math.Round(milliseconds, 1), meaning, $"<= {budget:0.#}" + (milliseconds > budget ? ", MISSED" : ""));
    }
}
