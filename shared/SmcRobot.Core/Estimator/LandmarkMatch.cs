using SmcRobot.Core.Configuration;
using SmcRobot.Core.Motion;

namespace SmcRobot.Core.Estimator;

/// <summary>Finds the landmark that a hit most likely came from, and states their disagreement as a constraint h = 0.</summary>
internal sealed class LandmarkMatch
{
    // A beam that meets a surface at less than 6 degrees says little about it. This is the square of that angle's sine.
    private const float GrazingSquared = 0.01f;

    private const int NoCell = -1;

    private readonly FixMap _map;
    private readonly float _lidarForward;
    private readonly float _lidarLeftward;
    private readonly int _faceCount;
    private readonly int _rows;

    // The hit on the map, and the step to it from the lidar.
    private float _x;
    private float _y;
    private float _beamX;
    private float _beamY;

    internal LandmarkMatch(FixMap map, Settings settings)
    {
        _map = map;
        _lidarForward = settings[SettingTable.LidarX];
        _lidarLeftward = settings[SettingTable.LidarY];
        _faceCount = map.Faces.Length / FixMap.FaceSize;
        _rows = map.Cells.Length / (map.Columns * FixMap.Facings);
    }

    /// <summary>Whether any landmark could have stopped the beam, or should have. The rest holds only then.</summary>
    internal bool IsFound { get; private set; }

    /// <summary>Metres by which the hit lies in front of the landmark. It is negative for a beam that went through.</summary>
    internal float H { get; private set; }

    /// <summary>The landmark's unit normal, which is how h changes with the robot's position.</summary>
    internal float NormalX { get; private set; }

    internal float NormalY { get; private set; }

    /// <summary>How h changes with the robot's heading, in metres a radian.</summary>
    internal float Lever { get; private set; }

    /// <param name="pose">Where the robot is supposed to be.</param>
    /// <param name="forward">Metres from the axle's centre to the hit.</param>
    /// <param name="leftward">The same.</param>
    internal void Find(Odometry pose, float forward, float leftward)
    {
        float reachX = pose.AlongX(forward, leftward);
        float reachY = pose.AlongY(forward, leftward);
        _x = pose.X + reachX;
        _y = pose.Y + reachY;
        _beamX = reachX - pose.AlongX(_lidarForward, _lidarLeftward);
        _beamY = reachY - pose.AlongY(_lidarForward, _lidarLeftward);
        IsFound = false;

        int cell = CellAt(_x, _y);
        if (cell != NoCell)
        {
            // Only a landmark that faces against the beam can stop it.
            Try(_map.Cells[_beamX < 0f ? cell : cell + 1]);
            Try(_map.Cells[_beamY < 0f ? cell + 2 : cell + 3]);
            Lever = (NormalY * reachX) - (NormalX * reachY);
        }
    }

    /// <summary>Whether the map has any landmark close to a robot here.</summary>
    internal bool HasLandmarkNear(Odometry pose)
    {
        int cell = CellAt(pose.X, pose.Y);
        byte[] cells = _map.Cells;
        return cell != NoCell && (cells[cell] | cells[cell + 1] | cells[cell + 2] | cells[cell + 3]) != 0;
    }

    // The index of the cell's first entry.
    private int CellAt(float x, float y)
    {
        FixMap map = _map;
        float column = (x - map.OriginX) / map.CellSize;
        float row = (y - map.OriginY) / map.CellSize;
        bool isInside = column >= 0f && column < map.Columns && row >= 0f && row < _rows;
        return isInside ? FixMap.Facings * (((int)row * map.Columns) + (int)column) : NoCell;
    }

    private void Try(int entry)
    {
        if (entry > _faceCount)
        {
            TryDisc((entry - 1 - _faceCount) * Mission.DiscSize);
        }
        else if (entry > 0)
        {
            TryFace((entry - 1) * FixMap.FaceSize);
        }
    }

    private void TryFace(int at)
    {
        float[] faces = _map.Faces;
        float normalX = faces[at];
        float normalY = faces[at + 1];
        float h = (normalX * _x) + (normalY * _y) - faces[at + 2];
        float approach = (normalX * _beamX) + (normalY * _beamY);
        bool isLidarInFront = h > approach;
        if (!isLidarInFront || !MeetsSquarely(approach))
        {
            return;
        }

        // A hit behind the face counts only if its beam crossed the face, and did not pass beside it through a doorway.
        float back = h < 0f ? h / approach : 0f;
        float along = (normalX * (_y - (back * _beamY))) - (normalY * (_x - (back * _beamX)));
        if (along >= faces[at + 3] && along <= faces[at + 4])
        {
            KeepIfNearer(h, normalX, normalY);
        }
    }

    private void TryDisc(int at)
    {
        float[] discs = _map.Discs;
        float dx = _x - discs[at];
        float dy = _y - discs[at + 1];
        float distance = Scalar.Length(dx, dy);
        float normalX = dx / distance;
        float normalY = dy / distance;
        if (MeetsSquarely((normalX * _beamX) + (normalY * _beamY)))
        {
            KeepIfNearer(distance - discs[at + 2], normalX, normalY);
        }
    }

    private bool MeetsSquarely(float approach) =>
        approach < 0f && approach * approach > GrazingSquared * ((_beamX * _beamX) + (_beamY * _beamY));

    private void KeepIfNearer(float h, float normalX, float normalY)
    {
        if (!IsFound || h * h < H * H)
        {
            IsFound = true;
            H = h;
            NormalX = normalX;
            NormalY = normalY;
        }
    }
}
