using System;

namespace SmcRobot.CrossRuntime;

/// <summary>The interpreter takes no arguments, so it prints every transcript, and each test picks out its own.</summary>
internal static class Program
{
    private static void Main()
    {
        // First, while the heap is in one piece.
        Console.WriteLine(FullHeap.FallBack());
        Transcripts.Write(Console.WriteLine);
    }
}
