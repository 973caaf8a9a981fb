namespace SmcRobot.Desktop.Batches;

/// <summary>Does work on several cores, and gives its results in order. Unlike PLINQ it never runs far ahead of its reader.</summary>
internal static class InOrder
{
    // Each core has this many items queued, so that one slow item does not leave the others idle.
    private const int ItemsPerWorker = 4;

    /// <param name="workers">With 1, all is done on the caller's thread.</param>
    public static IEnumerable<TResult> Map<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> work, int workers) =>
        workers == 1 ? items.Select(work) : InParallel(items, work, workers);

    private static IEnumerable<TResult> InParallel<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, TResult> work, int workers)
    {
        using var abandoned = new CancellationTokenSource();
        var tasks = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, workers).ConcurrentScheduler);
        var pending = new Queue<Task<TResult>>();
        try
        {
            foreach (TItem item in items)
            {
                pending.Enqueue(tasks.StartNew(() => work(item), abandoned.Token));
                if (pending.Count >= ItemsPerWorker * workers)
                {
                    yield return pending.Dequeue().GetAwaiter().GetResult();
                }
            }

            while (pending.TryDequeue(out Task<TResult>? next))
            {
                yield return next.GetAwaiter().GetResult();
            }
        }
        finally
        {
            // Work that has begun may have started an outside plant, which must not outlive the command.
            abandoned.Cancel();
            Task.WhenAll((IEnumerable<Task>)pending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }
}
