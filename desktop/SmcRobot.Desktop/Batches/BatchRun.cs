namespace SmcRobot.Desktop.Batches;

/// <summary>Makes a batch's runs. A lost board, a failed plant or Ctrl+C ends it in good order, so the results so far stand.</summary>
/// <param name="workers">How many runs may be made at once.</param>
internal sealed class BatchRun(Func<Trial, TrialResult> run, int workers, CancellationToken stop)
{
    /// <summary>Why it ended early; null if it has not.</summary>
    public string? Failure { get; private set; }

    /// <summary>Each whole run's result, in order.</summary>
    public IEnumerable<TrialResult> ResultsOf(IEnumerable<Trial> trials)
    {
        using IEnumerator<TrialResult> results = InOrder.Map(trials, run, workers).GetEnumerator();
        while (Failure is null && Next(results) is { } result)
        {
            yield return result;
        }
    }

    private TrialResult? Next(IEnumerator<TrialResult> results)
    {
        try
        {
            TrialResult? next = results.MoveNext() ? results.Current : null;
            Failure = next?.Run.Failure?.Message;
            stop.ThrowIfCancellationRequested();
            return Failure is null ? next : null;
        }
        catch (Exception error) when (error is IOException or InputException or OperationCanceledException)
        {
            Failure = error is OperationCanceledException ? "stopped by Ctrl+C or a closed terminal" : error.Message;
            return null;
        }
    }
}
