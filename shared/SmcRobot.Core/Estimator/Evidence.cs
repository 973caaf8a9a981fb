namespace SmcRobot.Core.Estimator;

/// <summary>What one hit says of the supposed pose.</summary>
internal enum Evidence
{
    /// <summary>It lies where the map has nothing, as furniture does.</summary>
    None,

    /// <summary>It lies on a landmark.</summary>
    Agrees,

    /// <summary>Its beam went through a landmark.</summary>
    Contradicts,
}
