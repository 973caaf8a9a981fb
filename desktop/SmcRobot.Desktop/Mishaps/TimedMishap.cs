using SmcRobot.Core.Configuration;
using SmcRobot.Desktop.Files;

namespace SmcRobot.Desktop.Mishaps;

/// <summary>A mishap that befalls a simulated run before its first reading at or after a time.</summary>
/// <param name="At">Seconds from the start.</param>
/// <param name="Origin">Where the user asked for it, for errors.</param>
internal sealed record TimedMishap(double At, Mishap Mishap, YamlValue Origin)
{
    /// <summary>From a suite: {at: SECONDS, do: WORD}.</summary>
    public static TimedMishap Read(YamlValue value)
    {
        YamlMap keys = value.Map("at", "do");
        return Of(keys.Required("at"), keys.Required("do"));
    }

    /// <summary>From the command line: SECONDS:WORD.</summary>
    public static TimedMishap Parse(string text) => text.Split(':', 2) is [var at, var word]
        ? Of(new YamlValue("", 0, "the time of --fault") { Scalar = at }, new YamlValue("", 0, "--fault") { Scalar = word })
        : throw new InputException($"--fault is {InputFile.Quote(text)}, but must be SECONDS:WORD, such as 2.5:stall");

    /// <exception cref="InputException">It cannot befall this robot.</exception>
    public void RequirePossible(Settings profile, bool hasOutsidePlant)
    {
        bool needsOurPlant = hasOutsidePlant && Mishap.Part == RobotPart.Wheels;
        string? problem = needsOurPlant ? "An outside plant's wheels are out of this tool's reach." : Mishap.Problem(profile);
        if (problem is not null)
        {
            throw Origin.Error($"{Mishap.Word} cannot happen. {problem}");
        }
    }

    private static TimedMishap Of(YamlValue at, YamlValue word)
    {
        double seconds = at.Number();
        if (seconds < 0)
        {
            throw at.Expected("0 or more seconds");
        }

        Mishap mishap = Mishap.Find(word.Text()) ?? throw word.Error(Names.Unknown("fault", word.Text(), [.. Mishap.Words]));
        return new TimedMishap(seconds, mishap, word);
    }
}
