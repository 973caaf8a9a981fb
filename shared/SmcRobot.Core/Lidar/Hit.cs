namespace SmcRobot.Core.Sensing;

/// <summary>
/// What the lidar saw in one sector of its turn: the believable point nearest to the robot, packed into 24 bits. From the lowest
/// bit up they are the bearing, the range and the age.
/// </summary>
public static class Hit
{
    /// <summary>Sectors in a turn.</summary>
    public const int Sectors = 24;

    /// <summary>Bearings in a turn. They run anticlockwise from the robot's front, as seen from the lidar's own position.</summary>
    public const int Bearings = 512;

    /// <summary>Keeps a hit's bearing.</summary>
    internal const int BearingMask = Bearings - 1;

    /// <summary>The lowest bit of a hit's range.</summary>
    internal const int RangeShift = 9;

    /// <summary>Keeps a hit's range, once it is shifted down.</summary>
    internal const int RangeMask = 2047;

    /// <summary>The unit of a range.</summary>
    public const int RangeMillimetres = 2;

    /// <summary>The lidar reports nothing beyond this.</summary>
    internal const int FarthestMillimetres = 4000;

    /// <summary>The range of a sector in which nothing was seen. Its bearing is the sector's middle.</summary>
    public const int Nothing = RangeMask;

    /// <summary>The range of a hit that is about no sector. It says that frames arrive, but the beam is not turning as it should.</summary>
    public const int Stalled = Nothing - 1;

    /// <summary>The range of a sector whose points all lay inside the robot's body. Its bearing is the sector's middle.</summary>
    public const int Covered = 0;

    /// <summary>The lowest bit of a hit's age.</summary>
    internal const int AgeShift = 20;

    /// <summary>The greatest age. An older point is given this one.</summary>
    internal const int AgeMask = 15;

    /// <summary>The unit of an age, which is the time from the measurement until the period's reading.</summary>
    public const int AgeMicroseconds = 4000;

    /// <summary>Makes a hit. Each part is in its own unit, and must fit its mask.</summary>
    public static int Pack(int bearing, int range, int age) => bearing | (range << RangeShift) | (age << AgeShift);

    /// <summary>From 0 to <see cref="BearingMask"/>.</summary>
    internal static int BearingOf(int hit) => hit & BearingMask;

    /// <summary>In units of <see cref="RangeMillimetres"/>, or one of the special ranges.</summary>
    internal static int RangeOf(int hit) => (hit >> RangeShift) & RangeMask;

    /// <summary>In units of <see cref="AgeMicroseconds"/>.</summary>
    internal static int AgeOf(int hit) => (hit >> AgeShift) & AgeMask;

    /// <summary>The sector in which a hit's bearing lies.</summary>
    internal static int SectorOf(int hit) => BearingOf(hit) * Sectors / Bearings;

    /// <summary>The bearing in the middle of a sector.</summary>
    internal static int MiddleOf(int sector) => ((2 * sector) + 1) * Bearings / (2 * Sectors);
}
