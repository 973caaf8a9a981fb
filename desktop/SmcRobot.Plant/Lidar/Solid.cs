using System;

namespace SmcRobot.Plant.Lidar;

/// <summary>Something that stops the lidar's beam. Metres.</summary>
internal abstract class Solid
{
    /// <summary>The distance to something that a ray never meets.</summary>
    internal const double Missed = 1e9;

    /// <summary>How far a ray from a point, along a unit vector, goes before it meets this.</summary>
    internal abstract double Meet(double x, double y, double cos, double sin);

    /// <summary>How far a point is from the outline, from inside or outside.</summary>
    internal abstract double DistanceTo(double x, double y);

    private protected static double Length(double x, double y) => Math.Sqrt((x * x) + (y * y));
}

internal sealed class SolidDisc(double centreX, double centreY, double radius) : Solid
{
    internal override double Meet(double x, double y, double cos, double sin)
    {
        double along = ((centreX - x) * cos) + ((centreY - y) * sin);
        double across = ((centreY - y) * cos) - ((centreX - x) * sin);
        double halfChordSquared = (radius * radius) - (across * across);
        if (halfChordSquared < 0)
        {
            return Missed;
        }

        double distance = along - Math.Sqrt(halfChordSquared);
        return distance < 0 ? Missed : distance;
    }

    internal override double DistanceTo(double x, double y)
    {
        double outside = Length(x - centreX, y - centreY) - radius;
        return outside < 0 ? -outside : outside;
    }
}

internal sealed class SolidWall(double fromX, double fromY, double toX, double toY) : Solid
{
    internal override double Meet(double x, double y, double cos, double sin)
    {
        // How far each end lies to the left of the ray. The ray crosses the wall where that changes sign.
        double fromAcross = ((fromY - y) * cos) - ((fromX - x) * sin);
        double toAcross = ((toY - y) * cos) - ((toX - x) * sin);
        if (fromAcross > 0 == toAcross > 0)
        {
            return Missed;
        }

        double share = fromAcross / (fromAcross - toAcross);
        double distance = ((fromX + (share * (toX - fromX)) - x) * cos) + ((fromY + (share * (toY - fromY)) - y) * sin);
        return distance < 0 ? Missed : distance;
    }

    internal override double DistanceTo(double x, double y)
    {
        double spanX = toX - fromX;
        double spanY = toY - fromY;
        double along = ((x - fromX) * spanX) + ((y - fromY) * spanY);
        double whole = (spanX * spanX) + (spanY * spanY);
        if (along <= 0 || along >= whole)
        {
            return along <= 0 ? Length(x - fromX, y - fromY) : Length(x - toX, y - toY);
        }

        return Length(x - fromX - (along / whole * spanX), y - fromY - (along / whole * spanY));
    }
}
