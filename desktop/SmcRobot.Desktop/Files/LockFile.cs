namespace SmcRobot.Desktop.Files;

/// <summary>A file in the tool's state folder that one program holds at a time. The system frees it however that program ends.</summary>
internal static class LockFile
{
    /// <summary>Null while another holds it.</summary>
    /// <exception cref="InputException">Its folder cannot be written.</exception>
    public static FileStream? TryTake(string path)
    {
        string folder = Path.GetDirectoryName(path)!;
        OutputFile.CreateFolder(folder);
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{folder}: cannot be written; set SMC_STATE to a folder that can", error);
        }
    }
}
