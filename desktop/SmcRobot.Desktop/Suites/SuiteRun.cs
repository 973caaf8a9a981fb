using SmcRobot.Desktop.Batches;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Desktop.Suites;

/// <summary>Runs a suite on a board. Every run gets a verdict, even when the board is lost halfway.</summary>
/// <param name="evidence">Keeps what there is of each failed run; null to keep nothing.</param>
internal sealed class SuiteRun(RobotClient robot, Evidence? evidence, CancellationToken stop)
{
    private const string BrokenOff = "not run, since an earlier run broke off";

    /// <summary>Why the suite ended early; null if it has not.</summary>
    public string? Failure { get; private set; }

    public IEnumerable<Verdict> VerdictsOf(IEnumerable<SuiteCase> cases) =>
        cases.SelectMany(each => each.IsRealTime && !robot.Exchange.Line.IsCable ? SkippedOverWifi(each) : VerdictsOf(each));

    private static IEnumerable<Verdict> SkippedOverWifi(SuiteCase suiteCase) =>
        suiteCase.Trials.Select(trial => new Verdict(suiteCase.Name, trial.Label, VerdictKind.Skipped, [LinkException.RealTimeNeedsCable]));

    private IEnumerable<Verdict> VerdictsOf(SuiteCase suiteCase)
    {
        var runs = new BatchRun(
            trial => trial.Run(BoardLoop.For(robot, suiteCase.IsRealTime, stop), keepsTrace: evidence is not null), workers: 1, stop);
        int judged = 0;
        TimeSpan began = robot.Exchange.Now;
        foreach (TrialResult result in runs.ResultsOf(Failure is null ? suiteCase.Trials : []))
        {
            Verdict verdict = Verdict.Of(suiteCase, result) with { Seconds = (robot.Exchange.Now - began).TotalSeconds };
            yield return verdict.Kind == VerdictKind.Failed && evidence is not null ? evidence.Keep(verdict, result) : verdict;
            began = robot.Exchange.Now;
            judged++;
        }

        // A board that refused one case, as too large perhaps, may still run the next.
        if (Failure is null && runs.Failure is not null && (stop.IsCancellationRequested || !IsBoardReady()))
        {
            Failure = runs.Failure;
        }

        foreach (Trial trial in suiteCase.Trials.Skip(judged))
        {
            yield return trial.Number == judged && runs.Failure is { } cause && !stop.IsCancellationRequested
                ? new Verdict(suiteCase.Name, trial.Label, VerdictKind.Error, [cause])
                : new Verdict(suiteCase.Name, trial.Label, VerdictKind.Skipped, [BrokenOff]) { WasTried = false };
        }
    }

    private bool IsBoardReady()
    {
        try
        {
            return robot.ReadStatus().Activity is Core.Link.Activity.Idle or Core.Link.Activity.Saving;
        }
        catch (LinkException)
        {
            return false;
        }
    }
}
