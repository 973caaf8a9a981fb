using System;
using SmcRobot.Core;
using SmcRobot.Core.Configuration;
using SmcRobot.Core.Link;
using SmcRobot.Plant;
using SmcRobot.VirtualBoard;

namespace SmcRobot.CrossRuntime;

/// <summary>
/// A board's record fills its heap, so a fall-back must let go of the old controller before it builds the new one. The interpreter
/// for a PC has a far larger heap, so here ballast fills it until a second controller no longer fits. Only the interpreter runs this.
/// </summary>
internal static class FullHeap
{
    private const int SlowCallMicroseconds = 2000;
    private const int LargestPiece = 32768;
    private const int SmallestPiece = 64;

    public static string FallBack()
    {
        var settings = new Settings { [SettingTable.Calibrated] = 1 };
        var board = new Board(new SimulatedRobot(settings, PlantKind.Exact, seed: 1));
        Mission mission = AmongManyWalls();
        var host = new ScriptedHost(board, _ => { });
        host.Greet();
        host.Upload(MissionFormat.Write(mission));
        host.Ask(Request.SaveMission);
        board.RunFor(0.1);
        board.Robot.PressButton();
        board.RunUntil(() => board.Activity == Activity.Driving, 5);

        object[]? ballast = LeaveRoom(3 * BytesOfAController(settings, mission) / 4);
        board.Cpu.CallMicroseconds = SlowCallMicroseconds;
        board.RunFor(1);
        bool drivesOn = board.Activity == Activity.Driving && board.Application!.Robot.IsSlowed;
        ballast![0] = board;
        ballast = null;
        return drivesOn ? "heap falls back and drives on" : "heap stopped the run in fault " + (int)board.Application!.Robot.Fault;
    }

    private static Mission AmongManyWalls()
    {
        var walls = new float[4 * 500];
        for (int at = 0; at < walls.Length; at += 4)
        {
            walls[at] = walls[at + 2] = 0.01f * at;
            walls[at + 1] = 3f;
            walls[at + 3] = 4f;
        }

        return new Mission { GoalX = 5f, Walls = walls };
    }

    // The runtime has no count of its free bytes, so see how many controllers fit in a known room.
    private static int BytesOfAController(Settings settings, Mission mission)
    {
        const int Room = 400000;
        var controllers = new object?[1000];
        object[]? ballast = LeaveRoom(Room);
        int count = 0;
        try
        {
            while (true)
            {
                controllers[count] = new Controller(settings, mission);
                count++;
            }
        }
        catch (OutOfMemoryException)
        {
            ballast![0] = controllers;
            return Room / count;
        }
    }

    private static object[]? LeaveRoom(int bytes)
    {
        var room = new byte[1][];
        room[0] = new byte[bytes];
        object[]? ballast = null;
        for (int size = LargestPiece; size >= SmallestPiece;)
        {
            try
            {
                ballast = new object[] { ballast!, new byte[size] };
            }
            catch (OutOfMemoryException)
            {
                size /= 2;
            }
        }

        room[0] = null!;
        return ballast;
    }
}
