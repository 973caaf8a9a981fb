using System;

namespace SmcRobot.Firmware.Storage;

/// <summary>Holds an exception until a host asks about it. Its text is made only then, since the heap may be full when it is met.</summary>
internal sealed class ExceptionLog
{
    private const int LongestText = 1000;

    private Exception? _error;

    internal void Note(Exception error) => _error = error;

    /// <summary>The type and message on one line, and then the calls that led to it, in ASCII.</summary>
    internal byte[] ToBytes()
    {
        string text = _error == null ? "" : _error.GetType().FullName + ": " + _error.Message + "\n" + _error.StackTrace;
        byte[] bytes = new byte[text.Length < LongestText ? text.Length : LongestText];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = (byte)(text[i] < 128 ? text[i] : '?');
        }

        return bytes;
    }
}
