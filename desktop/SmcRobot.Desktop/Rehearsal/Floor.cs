using SmcRobot.Desktop.Files;
using SmcRobot.Desktop.Scenarios;
using static System.FormattableString;

namespace SmcRobot.Desktop.Rehearsal;

/// <summary>What stays on a virtual robot's floor from one command to the next. A note that is missing or damaged counts as none.</summary>
internal sealed class Floor(string folder)
{
    private const int LongestNote = 4096;
    private const string CourseNote = "button-course";

    /// <summary>The name or full path of the scenario whose mission was last saved for the button; empty for a pipe.</summary>
    public string? ButtonCourse => Read(CourseNote);

    public void KeepButtonCourse(string? source) => Write(CourseNote, source ?? "");

    /// <summary>Where a calibration's leg ended, in metres ahead of its start and to the left.</summary>
    /// <param name="leg">From 1.</param>
    public Point? MarkOf(int leg) => Read($"mark-{leg}")?.Split(' ').Select(Numbers.Parse).ToArray() is [{ } x, { } y]
        ? new Point(x, y)
        : null;

    public void Mark(int leg, Point end) => Write($"mark-{leg}", Invariant($"{end.X:R} {end.Y:R}"));

    public void Clear() => Array.ForEach(Directory.Exists(folder) ? Directory.GetFiles(folder, "*.txt") : [], File.Delete);

    private string PathOf(string note) => Path.Combine(folder, $"{note}.txt");

    private void Write(string note, string text)
    {
        OutputFile.CreateFolder(folder);
        OutputFile.WriteText(PathOf(note), text);
    }

    private string? Read(string note)
    {
        try
        {
            return TextFile.Read(PathOf(note), LongestNote);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
