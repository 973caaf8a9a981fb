namespace SmcRobot.Desktop.Records;

internal static class ScratchFile
{
    /// <summary>A temporary file that is deleted when it is closed.</summary>
    public static FileStream Create() => File.Create(Path.GetTempFileName(), bufferSize: 4096, FileOptions.DeleteOnClose);
}
