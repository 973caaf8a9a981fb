using SmcRobot.Core.Configuration;

namespace SmcRobot.Desktop.Scenarios;

/// <summary>Refuses a start, waypoint or goal at which the robot cannot stand.</summary>
internal static class PlaceCheck
{
    /// <summary>A warning if the start is so near an obstacle that turning on the spot may touch it; otherwise null.</summary>
    public static string? TooCloseToTurn(Scenario scenario, Settings robot)
    {
        double distance = Shape.AllOf(scenario).Select(shape => shape.DistanceTo(scenario.PlacedAt.Position)).Append(double.MaxValue).Min();
        double clearance = distance - robot[SettingTable.Radius];
        double creep = Creep(robot, new Gains(robot, scenario.Control.SuitedTo(robot)));
        return clearance >= creep ? null : FormattableString.Invariant($"the body starts {clearance:0.###} m from an obstacle, and this")
            + FormattableString.Invariant($" robot may creep up to {creep:0.###} m as it turns on the spot; start it further away");
    }

    // Two motors are never quite alike. Each wheel falls behind by its error in speed over the loop's integral gain.
    // The shares are the calibrated plant's errors, which seldom all add up.
    private static double Creep(Settings robot, Gains gains)
    {
        double deadBand = robot[SettingTable.DeadBand];
        double speedError = (0.08 * gains.TurnRateLimit * gains.HalfTrack)
            + (0.2 * robot[SettingTable.MotorLag] * gains.Acceleration)
            + (0.2 * robot[SettingTable.TopSpeed] * deadBand / (1 - deadBand));
        return 0.6 * speedError / gains.WheelIntegralGain;
    }

    /// <param name="refuse">Makes the error from the place's number and the cause. The start is 0, and the true start is last.</param>
    /// <exception cref="InputException">Names the place and the obstacle.</exception>
    public static void Require(Scenario scenario, double robotRadius, Func<int, string, InputException>? refuse = null)
    {
        Shape[] shapes = Shape.AllOf(scenario);
        bool[] hidden = [.. scenario.Obstacles.Select(disc => disc.Hidden), .. scenario.Walls.Select(wall => wall.Hidden)];
        double safety = robotRadius + scenario.Margin;
        int trueStart = scenario.Waypoints.Count + 2;
        int standing = scenario.TrueStart is null ? 0 : trueStart;

        // A start within the margin is fine: the law drives out of it. A goal or a waypoint may be, if its tolerance reaches out.
        Require(0, "The start", scenario.Start.Position, robotRadius, "the robot's radius");
        if (scenario.TrueStart is { } truth)
        {
            Require(trueStart, "The true start", truth.Position, robotRadius, "the robot's radius");
        }

        Require(scenario.Waypoints.Count + 1, "The goal", scenario.Goal, Needed(scenario.Tolerance), "the robot's radius and the margin");
        foreach ((int index, Point waypoint) in scenario.Waypoints.Index())
        {
            double needed = Needed(scenario.VisitAt(index).Tolerance ?? 0);
            Require(index + 1, $"Waypoint {index + 1}", waypoint, needed, "the robot's radius and the margin");
        }

        double Needed(double tolerance) => Math.Max(0, safety - (0.8 * tolerance));

        void Require(int number, string name, Point place, double needed, string neededFor)
        {
            if (scenario.Map?.At(place) is { } pixel and not Occupancy.Free)
            {
                string where = pixel == Occupancy.Occupied ? "on an occupied pixel" : "where the map is unknown, or outside it";
                throw Refusal(number, $"{name} {place} is not in the map's free space: it lies {where}.");
            }

            // The body stands where it does whatever it was told. A hidden obstacle anywhere else is for the robot to find.
            (double distance, int nearest) = Enumerable.Range(0, shapes.Length)
                .Where(index => number == standing || !hidden.ElementAtOrDefault(index))
                .Select(index => (shapes[index].DistanceTo(place), index))
                .DefaultIfEmpty((double.PositiveInfinity, 0))
                .Min();
            if (distance > needed)
            {
                return;
            }

            int discs = scenario.Obstacles.Count;
            string obstacle = nearest < discs ? $"obstacle {nearest + 1}"
                : nearest < hidden.Length ? $"wall {nearest - discs + 1}"
                : "the edge of the map's free space";
            string cause = distance <= 0
                ? $"{name} {place} is inside {obstacle}."
                : FormattableString.Invariant(
                    $"{name} {place} is {distance:0.###} m from {obstacle}, but needs more than {needed:0.###} m for {neededFor}.");
            throw Refusal(number, cause);
        }

        InputException Refusal(int number, string cause) => refuse?.Invoke(number, cause) ?? new InputException(cause);
    }
}
