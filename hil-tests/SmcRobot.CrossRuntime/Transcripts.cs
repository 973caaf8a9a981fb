namespace SmcRobot.CrossRuntime;

/// <summary>Every run that must give the same bits on each runtime, whether or not its code has been rewritten.</summary>
public static class Transcripts
{
    public static void Write(LineWriter write)
    {
        foreach (string name in ControlTranscript.Names())
        {
            ControlTranscript.Write(name, write);
        }

        OptimizerTranscript.Write(write);
        BoardTranscript.Write(write);
        GyroTranscript.Write(write);
        LidarTranscript.Write(write);
        LinkTranscript.Write(write);
    }
}
