namespace SmcRobot.Core.Configuration;

/// <summary>
/// What the position fix compares the lidar's hits with: landmarks, which are the faces of walls and whole discs, and a grid that
/// names the nearest ones, so that a hit needs no search. It is apart from the mission's obstacles, because it reaches as far as
/// the lidar does, and because a face runs through the middle of a rough wall, where an obstacle must enclose it.
/// </summary>
internal sealed class FixMap
{
    /// <summary>The numbers for each face in <see cref="Faces"/>.</summary>
    internal const int FaceSize = 5;

    /// <summary>A cell's entries, in order: the nearest landmark that faces +x, -x, +y and -y.</summary>
    internal const int Facings = 4;

    /// <summary>An entry is one byte, and zero means none.</summary>
    internal const int MostLandmarks = 255;

    /// <summary>This many take 8 kB of the board's heap.</summary>
    internal const int MostCells = 2048;

    /// <summary>The grid's corner with the least x and y.</summary>
    internal float OriginX { get; set; }

    internal float OriginY { get; set; }

    internal float CellSize { get; set; }

    internal int Columns { get; set; }

    /// <summary>The entries of each cell, row after row. They count from 1 through the faces, and then on through the discs.</summary>
    internal byte[] Cells { get; set; } = new byte[0];

    /// <summary>
    /// For each face: x and y of its unit normal n, which points into free space; n . p for any point p on it; and the least and
    /// the greatest n x p, which are its ends.
    /// </summary>
    internal float[] Faces { get; set; } = new float[0];

    /// <summary>x, y and radius of each disc.</summary>
    internal float[] Discs { get; set; } = new float[0];

    /// <summary>True where the robot stands just where an earlier run left it, and need not look for its start.</summary>
    internal bool IsStartKnown { get; set; }

    /// <summary>Why the fix cannot use this map, or null when it can.</summary>
    internal string? Problem() => HasSoundGrid() && HasSoundLandmarks() ? null : "the map for the position fix is damaged";

    // Beyond the course's corner, with room for the lidar's reach.
    private static bool AreOnTheFloor(float[] values)
    {
        const float Farthest = 2f * Mission.MaximumCoordinate;
        foreach (float value in values)
        {
            if (!Limits.Within(value, -Farthest, Farthest))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasSoundGrid() =>
        Columns is > 0 and <= MostCells
        && Cells.Length <= MostCells * Facings
        && Cells.Length % (Columns * Facings) == 0
        && Limits.Within(CellSize, Mission.MinimumTolerance, Mission.MaximumCoordinate)
        && AreOnTheFloor(new[] { OriginX, OriginY });

    private bool HasSoundLandmarks()
    {
        int landmarks = (Faces.Length / FaceSize) + (Discs.Length / Mission.DiscSize);
        foreach (byte entry in Cells)
        {
            if (entry > landmarks)
            {
                return false;
            }
        }

        return Faces.Length % FaceSize == 0 && Discs.Length % Mission.DiscSize == 0 && AreOnTheFloor(Faces) && AreOnTheFloor(Discs);
    }
}
