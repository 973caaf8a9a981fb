using nanoFramework.TestFramework;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.SafetyFilter;
using SmcRobot.Core.Switching;

namespace SmcRobot.DeviceTests;

[TestClass]
public class LawTests
{
    [TestMethod]
    public void SaturationIsLinearInsideItsLayerAndFlatBeyond()
    {
        var law = new SaturationLaw(gain: 0.5f, boundaryLayer: 0.25f);
        float integral = 0f;

        Assert.AreEqual(-0.25f, law.Rate(0.125f, ref integral));
        Assert.AreEqual(-0.5f, law.Rate(3f, ref integral));
        Assert.AreEqual(0.5f, law.Rate(-3f, ref integral));
    }

    [TestMethod]
    public void OneRowSlidesAlongItsBoundary()
    {
        var rows = new Rows(2);
        var law = new SlidingModeLaw(rows);
        rows.Add(0, -1f, 0f, -0.25f);

        Assert.IsTrue(law.Solve(1f, 0.5f));
        Assert.AreEqual(0.25f, law.X);
        Assert.AreEqual(0.5f, law.Y);
        Assert.AreEqual(0.75f, law.FirstMultiplier);
    }

    [TestMethod]
    public void TwoRowsFixTheVelocity()
    {
        var rows = new Rows(2);
        var law = new SlidingModeLaw(rows);
        rows.Add(0, -1f, 0f, -0.25f);
        rows.Add(1, 0f, -1f, -0.125f);

        Assert.IsTrue(law.Solve(1f, 1f));
        Assert.AreEqual(0.25f, law.X);
        Assert.AreEqual(0.125f, law.Y);
    }

    [TestMethod]
    public void OpposedRowsStopTheRobot()
    {
        var rows = new Rows(2);
        var law = new SlidingModeLaw(rows);
        rows.Add(0, -1f, 0f, 0.25f);
        rows.Add(1, 1f, 0f, 0.25f);

        Assert.IsFalse(law.Solve(1f, 1f));
        Assert.AreEqual(0f, law.X);
        Assert.AreEqual(0f, law.Y);
    }

    // On this runtime NaN is greater than everything, so a range check written for a PC can let it through.
    [TestMethod]
    public void AMissionWithNaNIsRefused()
    {
        Mission mission = Mission.Corridor();
        Assert.IsTrue(Controller.Problem(new Settings(), mission) == null);

        mission.Discs[2] = float.NaN;
        Assert.IsFalse(Controller.Problem(new Settings(), mission) == null);
    }
}
