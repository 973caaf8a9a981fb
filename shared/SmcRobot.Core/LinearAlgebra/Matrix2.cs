namespace SmcRobot.Core.LinearAlgebra;

/// <summary>
/// A 2 x 2 system, unrolled for the control step. It is a long-lived class that keeps its answer in fields, because
/// nanoFramework puts every struct on the heap.
/// </summary>
public sealed class Matrix2
{
    // Below this ratio of determinant to its terms, float32 rounding is all that is left of it.
    private const float SingularRatio = 1e-6f;

    /// <summary>The determinant's floor, which keeps the quotient finite.</summary>
    private const float Tiny = 1e-30f;

    /// <summary>The first unknown of the last system solved.</summary>
    public float First { get; private set; }

    /// <summary>The second unknown of the last system solved.</summary>
    public float Second { get; private set; }

    /// <summary>Solves [a11 a12; a21 a22] x = (b1, b2) by Cramer's rule, which is forward stable at this size.</summary>
    /// <returns>False, with x = 0, when the matrix is singular to working precision.</returns>
    public bool Solve(float a11, float a12, float a21, float a22, float b1, float b2)
    {
        float diagonal = a11 * a22;
        float antidiagonal = a12 * a21;
        float determinant = diagonal - antidiagonal;
        float size = determinant < 0f ? -determinant : determinant;
        if (size <= Tiny + (SingularRatio * (diagonal < 0f ? -diagonal : diagonal)))
        {
            First = 0f;
            Second = 0f;
            return false;
        }

        First = ((b1 * a22) - (a12 * b2)) / determinant;
        Second = ((a11 * b2) - (b1 * a21)) / determinant;
        return true;
    }
}
