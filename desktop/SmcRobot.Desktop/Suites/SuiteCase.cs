using SmcRobot.Desktop.Batches;

namespace SmcRobot.Desktop.Suites;

/// <summary>A batch of runs for a board, and what each of them must show.</summary>
/// <param name="Expectations">With none, each run must reach its goal.</param>
internal sealed record SuiteCase(string Name, IEnumerable<Trial> Trials, bool IsRealTime, IReadOnlyList<Expectation> Expectations)
{
    public int Count => Trials.First().Variant.Batch.Count;
}
