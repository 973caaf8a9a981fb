using SmcRobot.Benchmarks.Counting;
using SmcRobot.Core.Configuration;

namespace SmcRobot.Benchmarks;

/// <summary>The figures of the one budget.</summary>
internal static class PeriodCommand
{
    public static IEnumerable<Figure> Figures()
    {
        var times = new PeriodTime(new CountingContext(isRewritten: true));
        static string Budget(double seconds) => $"<= {PeriodTime.BudgetOf(seconds):0.#}";

        yield return new(
            "period_ms_wheels",
            Math.Round(times.OfWheelsAlone(), 1),
            "modelled ms in the default robot's worst period",
            Budget(PeriodTime.UsualSeconds));

        double full = times.OfEverything();
        yield return new(
            "period_ms_full",
            Math.Round(full, 1),
            "the same with all that a cable allows",
            Budget(PeriodTime.SecondsWithEverything) + (full > PeriodTime.BudgetOf(PeriodTime.SecondsWithEverything) ? ", MISSED" : ""));
        yield return new("period_s_full", PeriodTime.SecondsWithEverything, "the period at which that robot runs by default");
        yield return new(
            "period_ms_wifi",
            Math.Round(times.OverWifi(hasSensors: false), 1),
            "the default robot over Wi-Fi, at 30 ms",
            Budget(ControlOptions.DefaultWifiPeriod));
        yield return new(
            "period_ms_wifi_full",
            Math.Round(times.OverWifi(hasSensors: true), 1),
            "with everything over Wi-Fi, at 40 ms",
            Budget(ControlOptions.DefaultWifiLidarPeriod));
    }
}
