using SmcRobot.Desktop.Calibration;
using SmcRobot.Desktop.Link;

namespace SmcRobot.Desktop.Checking;

/// <summary>Brings up a robot on a stand, one stage after another.</summary>
/// <param name="person">Null when nobody attends: then nothing is asked, and nothing saved.</param>
/// <param name="profile">The file that gets whatever is saved to the board.</param>
public sealed class RobotCheck(RobotClient robot, IOperator? person, string profile)
{
    // Each stage relies on those before it, and gives its problem or null.
    private static readonly Func<CheckSession, string?>[] Stages =
    [
        AbsentPartsStage.Run,
        BatteryStage.Run,
        GyroStage.Run,
        WiringStage.Run,
        CountsStage.Run,
        MotorsStage.Run,
        OfferToSave,
        LidarStage.Run,
        LoopStage.Run,
    ];

    private readonly SettingsKeeper _keeper = new(robot, profile);

    /// <summary>The battery's voltage by a meter, to which the board's reading is trimmed.</summary>
    internal double? MeterVolts { get; init; }

    public CheckResult Run()
    {
        robot.RequireCable(LinkException.MotorTestNeedsCable);
        if (person != null)
        {
            _keeper.Reconcile(person);
            person.LiftRobot();
        }

        robot.ClearFault();
        var session = new CheckSession(robot, person, _keeper) { MeterVolts = MeterVolts };
        session.Result.Problem = Stages.Select(stage => stage(session)).FirstOrDefault(problem => problem != null);
        return session.Result;
    }

    private static string? OfferToSave(CheckSession check)
    {
        string question = $"Measured:\n{check.Keeper.Describe(check.Changes)}\nSave these to {check.Keeper.Profile} and the board?";
        check.Result.Saved = check.Person?.Agrees(question) == true;
        if (check.Result.Saved)
        {
            check.Keeper.Save(check.Changes);
        }

        return null;
    }
}
