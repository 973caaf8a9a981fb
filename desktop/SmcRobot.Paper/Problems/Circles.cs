using System.Numerics;
using SmcRobot.Optimization;

namespace SmcRobot.Paper.Problems;

/// <summary>The paper's navigation problem: get near the goal, with h the distance beyond each safety circle.</summary>
/// <param name="centres">Of the circles.</param>
/// <param name="asInequalities">Asks for h >= 0, where the paper asks for h = 0.</param>
internal class Circles(IReadOnlyList<Vector2> centres, bool asInequalities = false)
    : Problem(2, asInequalities ? 0 : centres.Count, asInequalities ? centres.Count : 0)
{
    public const float Radius = 0.8f;

    public static Vector2 Goal { get; } = new(6, 0);

    public static IReadOnlyList<Vector2> Corridor { get; } = [new(3, 1), new(3, -1)];

    public static float Clearance(Vector2 position, Vector2 centre) => Vector2.Distance(position, centre) - Radius;

    public override float Objective(float[] x, float[] gradient)
    {
        Vector2 error = new Vector2(x) - Goal;
        error.CopyTo(gradient);
        return error.LengthSquared() / 2;
    }

    public override void Constraints(float[] x, float[] residuals, float[][] jacobian)
    {
        for (int row = 0; row < centres.Count; row++)
        {
            residuals[row] = Clearance(new Vector2(x), centres[row]);
            Vector2.Normalize(new Vector2(x) - centres[row]).CopyTo(jacobian[row]);
        }
    }
}
