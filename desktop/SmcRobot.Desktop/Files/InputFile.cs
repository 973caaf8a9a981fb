namespace SmcRobot.Desktop.Files;

/// <summary>Opens the files that users name, and words what is wrong with them.</summary>
public static class InputFile
{
    public const int Megabyte = 1 << 20;

    /// <summary>The whole file. Its stated length is not trusted, since a pipe has none.</summary>
    /// <exception cref="InputException">It is absent, unreadable or too large.</exception>
    public static byte[] ReadBytes(string path, int maximumBytes)
    {
        try
        {
            CommandFiles.WillRead(path);
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var content = new MemoryStream();
            var block = new byte[1 << 16];
            for (int count; (count = file.Read(block)) > 0;)
            {
                content.Write(block, 0, count);
                if (content.Length > maximumBytes)
                {
                    throw new InputException($"{path}: larger than the limit of {(double)maximumBytes / Megabyte:0.##} MB");
                }
            }

            return content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error switch
            {
                FileNotFoundException or DirectoryNotFoundException => "no such file",
                ArgumentException => "not a file name",
                _ when Directory.Exists(path) => "this is a folder, not a file",
                _ => $"cannot be read: {error.Message}",
            };
            throw new InputException($"{(path.Length == 0 ? "''" : path)}: {cause}", error);
        }
    }

    /// <summary>An error in the form that editors and terminals link to its line.</summary>
    public static InputException Error(string path, long line, string cause) => new($"{path}:{line}: {cause}");

    /// <summary>A user's text for a message: in quotes, on one line, and cut if long.</summary>
    internal static string Quote(string text) =>
        $"'{(text.Length > 60 ? text[..57] + "..." : text).ReplaceLineEndings(" ")}'";
}
