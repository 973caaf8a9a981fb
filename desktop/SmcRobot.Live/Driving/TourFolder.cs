using SmcRobot.Desktop.Files;

namespace SmcRobot.Live.Driving;

/// <summary>Keeps each tour under a new number. No client chooses a name, so none can write elsewhere or over a file.</summary>
internal sealed class TourFolder(string folder)
{
    private static readonly string[] Endings = [".smcr", ".yaml", ".pgm"];

    /// <returns>What was saved, in words.</returns>
    public Task<string> SaveAsync(byte[] record) => Task.Run(() =>
    {
        OutputFile.CreateFolder(folder);
        string stem = Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => Path.Combine(folder, $"tour-{number}"))
            .First(each => !Endings.Any(ending => Path.Exists(each + ending)));
        OutputFile.Write(stem + ".smcr", stream => stream.Write(record));
        return $"Saved {stem}.smcr.";
    });
}
