using System;

namespace SmcRobot.Core;

/// <summary>Small helpers for floats. The runtime's own Math.Min is wrong when its two floats are equal.</summary>
internal static class Scalar
{
    /// <summary>Added to a divisor that may be zero, because dividing by zero throws on nanoFramework.</summary>
    internal const float Tiny = 1e-12f;

    internal const float Pi = 3.14159265f;

    internal static float Size(float value) => value < 0f ? -value : value;

    internal static int Nearest(float value) => (int)(value < 0f ? value - 0.5f : value + 0.5f);

    internal static float Root(float square) => (float)Math.Sqrt(square);

    /// <summary>The length of a vector. It is never quite zero, so that it can be divided by.</summary>
    internal static float Length(float x, float y) => Root((x * x) + (y * y)) + Tiny;

    internal static float Smaller(float a, float b) => a < b ? a : b;

    internal static float Larger(float a, float b) => a > b ? a : b;

    /// <summary>The value that lies a share of the way from one to another.</summary>
    internal static float Between(float from, float to, float share) => from + (share * (to - from));

    internal static float Clamp(float value, float least, float most)
    {
        if (value < least)
        {
            return least;
        }

        return value > most ? most : value;
    }
}
