using SmcRobot.Benchmarks.Mutants;
using SmcRobot.Desktop.Suites;
using SmcRobot.Firmware.Loop;

namespace SmcRobot.Tests.Suites;

/// <summary>The proof that the built-in suite can fail.</summary>
public sealed class BrokenFirmwareTests
{
    private static readonly IReadOnlyList<SuiteCase> Suite = SuiteFile.Load(null);

    public static TheoryData<string> Flaws => [.. BrokenFirmware.All.Select(broken => broken.Flaw)];

    [Theory]
    [MemberData(nameof(Flaws))]
    public void EachFlawFailsTheCaseThatIsThereToCatchIt(string flaw)
    {
        BrokenFirmware broken = BrokenFirmware.All.Single(each => each.Flaw == flaw);

        Verdict verdict = Assert.Single(BrokenFirmware.Judge(broken.Mutation, Suite.Where(each => each.Name == broken.Case)));

        Assert.Equal(VerdictKind.Failed, verdict.Kind);
    }

    [Fact]
    public void ABoardThatIsSlowButKeepsItsPeriodPassesInRealTime()
    {
        Mutation harmless = Mutation.Wastes(typeof(Run), "StepSimulated", microseconds: 16_000);

        Verdict[] verdicts = BrokenFirmware.Judge(harmless, Suite.Where(each => each.IsRealTime));

        Assert.Equal([VerdictKind.Passed], verdicts.Select(verdict => verdict.Kind).Distinct());
    }
}
