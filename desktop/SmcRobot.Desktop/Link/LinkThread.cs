namespace SmcRobot.Desktop.Link;

/// <summary>A thread for work that a moving robot waits on. The shared pool may be busy for longer than the robot's patience.</summary>
internal static class LinkThread
{
    public static Task<T> Run<T>(Func<T> work)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        var thread = new Thread(() =>
        {
            try
            {
                result.SetResult(work());
            }
            catch (Exception error)
            {
                result.SetException(error);
            }
        })
        {
            Name = "Link",
            IsBackground = true,
            Priority = ThreadPriority.Highest,
        };
        thread.Start();
        return result.Task;
    }
}
