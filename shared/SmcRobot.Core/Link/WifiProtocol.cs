namespace SmcRobot.Core.Link;

/// <summary>A kind goes only one way and is signed, so a datagram that is sent back to its sender is refused.</summary>
internal enum DatagramKind
{
    /// <summary>A host asks for a ticket and for the robot's clock. It changes nothing on the robot.</summary>
    Knock = 1,

    /// <summary>The robot's answer to a knock.</summary>
    Welcome = 2,

    ToRobot = 3,
    FromRobot = 4,
}

/// <summary>What both ends of the link agree on over Wi-Fi. docs/link.md describes it.</summary>
internal static class WifiProtocol
{
    internal const int Port = 27587;

    /// <summary>The radio sleeps, so a datagram may take 0.6 s each way. After this much silence the other end has gone.</summary>
    internal const int LongestSilenceMilliseconds = 2000;

    /// <summary>A request echoes the robot's clock. This allows 0.6 s each way, and a few losses; an older one is refused.</summary>
    internal const int OldestEchoMilliseconds = 1500;

    /// <summary>A key's file is this byte, and then the key. It is the same on the board and on the PC.</summary>
    internal const int KeyFileVersion = 1;

    internal const int KeyBytes = 32;

    internal const string KeyPathOnBoard = @"I:\wifi-key";

    /// <summary>The key in a key's file; null if the file is damaged or of another version.</summary>
    internal static byte[]? KeyIn(byte[] file)
    {
        if (file.Length != 1 + KeyBytes || file[0] != KeyFileVersion)
        {
            return null;
        }

        byte[] key = new byte[KeyBytes];
        System.Array.Copy(file, 1, key, 0, KeyBytes);
        return key;
    }
}
