using System.Text.Json;
using SmcRobot.Core.Switching;
using SmcRobot.Paper.Experiments;

namespace SmcRobot.Tests.Paper;

public class ChatteringSweepTests
{
    [Fact]
    public void TheJsonHoldsEachRunAndTheTheoryPredictsIt()
    {
        JsonElement sweep = CliRun.Of("paper", "chattering", "--json").Json.GetProperty("experiments")[0].GetProperty("sweep");

        Assert.Equal(4 * 6 * 4, sweep.GetArrayLength());
        foreach (JsonElement run in sweep.EnumerateArray())
        {
            double Number(string key) => run.GetProperty(key).GetDouble();
            (double tau, double gain, double push) = (Number("period_s"), Number("gain"), Number("disturbance"));
            (double least, double most, bool chatters) = run.GetProperty("law").GetString() switch
            {
                "sign" => (tau * gain, tau * (gain + push), true),
                "saturation" => (tau * push, tau * push, false),
                "super-twisting" => (tau * tau * push, tau * tau * push, false),
                _ => (tau * gain / 2, tau * (gain + push), true),
            };
            Assert.Equal(tau * (gain + push), Number("bound"), 1e-9);
            Assert.InRange(Number("amplitude"), 0.95 * least, 1.05 * most);
            Assert.True(!chatters || Number("reversals_per_s") > 0.5 / tau);
        }
    }

    [Fact]
    public void ALawWhoseErrorIgnoresThePeriodFailsTheClaim() =>
        Assert.False(new ChatteringSweep("fixed layer", (_, gain) => new SaturationLaw(gain, 0.05f * gain)).IsOfOrderTauK);
}
