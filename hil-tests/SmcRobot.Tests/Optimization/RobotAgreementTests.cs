using SmcRobot.Core.SafetyFilter;
using SmcRobot.Core.Switching;
using SmcRobot.Optimization;

namespace SmcRobot.Tests.Optimization;

public class RobotAgreementTests
{
    private const float Period = 0.02f;

    public static TheoryData<string> Laws => ["sign", "saturation", "super-twisting"];

    [Theory]
    [MemberData(nameof(Laws))]
    public void TheClosedFormIsTheGeneralOneSidedLaw(string name)
    {
        SwitchingLaw law = name switch
        {
            "sign" => new SignLaw(0.4f),
            "saturation" => new SaturationLaw(0.4f, 0.06f),
            _ => new SuperTwistingLaw(1.5f, 1, Period),
        };
        var random = new Random(1);
        int[] casesByActiveRows = new int[3];
        int conflicts = 0;
        for (int trial = 0; trial < 5000; trial++)
        {
            float[] h = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => (0.12f * random.NextSingle()) - 0.02f)];
            (float descentY, float descentX) = MathF.SinCos(MathF.Tau * random.NextSingle());
            Rows rows = Surround(h, law, random);
            var robot = new SlidingModeLaw(rows);
            bool solved = robot.Solve(descentX, descentY);
            var general = new FixedRateOptimizer(new RobotRows(rows, h, descentX, descentY), law, Period);
            general.Step();

            Assert.Equal(!solved, general.RowsConflict);
            if (!solved)
            {
                conflicts++;
                continue;
            }

            int[] active = [.. new[] { robot.First, robot.Second }.Where(row => row != Rows.None)];
            Assert.Equal(active.Order(), Enumerable.Range(0, h.Length).Where(general.IsActive));

            // Nearly parallel normals magnify rounding in both. The robot counts an outward push as positive.
            double sine = active.Length < 2 ? 1 : Math.Abs(
                (rows.NormalX[active[0]] * rows.NormalY[active[1]]) - (rows.NormalY[active[0]] * rows.NormalX[active[1]]));
            double tolerance = 5e-6 / sine / sine;
            Assert.Equal(general.Velocity[0], robot.X, tolerance);
            Assert.Equal(general.Velocity[1], robot.Y, tolerance);
            float[] multipliers = [robot.FirstMultiplier, robot.SecondMultiplier];
            Assert.All(active, (row, k) => Assert.Equal(-general.Multipliers[row], multipliers[k], tolerance / sine));
            casesByActiveRows[active.Length]++;
        }

        Assert.All(casesByActiveRows, count => Assert.InRange(count, 500, 5000));
        Assert.InRange(conflicts, 10, 2000);
    }

    private static Rows Surround(float[] h, SwitchingLaw law, Random random)
    {
        var rows = new Rows(h.Length);
        for (int row = 0; row < h.Length; row++)
        {
            float integral = 0;
            (float normalY, float normalX) = MathF.SinCos(MathF.Tau * random.NextSingle());
            rows.Add(row, normalX, normalY, law.Rate(h[row], ref integral));
        }

        return rows;
    }

    private sealed class RobotRows(Rows rows, float[] h, float descentX, float descentY) : Problem(2, 0, h.Length)
    {
        public override float Objective(float[] x, float[] gradient)
        {
            (gradient[0], gradient[1]) = (-descentX, -descentY);
            return 0;
        }

        public override void Constraints(float[] x, float[] residuals, float[][] jacobian)
        {
            for (int row = 0; row < h.Length; row++)
            {
                (residuals[row], jacobian[row][0], jacobian[row][1]) = (h[row], rows.NormalX[row], rows.NormalY[row]);
            }
        }
    }
}
