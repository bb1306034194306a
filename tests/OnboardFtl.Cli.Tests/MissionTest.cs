using System.Text.Json.Nodes;
using System.Xml.Linq;
using OnboardFtl.Ground.Files;
using OnboardFtl.Ground.Passes;

namespace OnboardFtl.Cli.Tests;

/// <summary>Runs commands for the made-up small satellite of the examples, whose frame times are synthetic.</summary>
public abstract class MissionTest : BoardTest
{
    protected string Mission => PathOf("onboard-ftl.json");

    protected static string StartOf(double week) =>
        Utc.Format(TimeReader.Parse("2026-11-16T00:00:00Z") + (long)(week * 7 * Utc.DayMs));

    protected static string[] IdsOf(ToolResult schedule) => [.. XElement.Parse(schedule.Exits(0).Output)
        .Descendants().Attributes("scheduledActivityId").Select(id => id.Value)];

    private protected static IReadOnlyList<Pass> PassesIn(string events) =>
        PassLogReader.ReadEvents(InputFile.Read(events), new ReadOptions()).Passes;

    /// <summary>Two stations lock too late for the initial pair.</summary>
    private protected static int LateSeconds(Pass pass) =>
        (pass.Station is "Delft" or "Hartebeesthoek" ? 35 : 4) + (int)(pass.AosMs % 3);

    protected ToolResult InMission(params string[] args) => Run([.. args, "--mission", Mission]);

    protected ToolResult Init(string orbit, string stations, params string[] options) =>
        InMission(["init", Example(orbit), "--stations", Example(stations), .. options]);

    protected ToolResult InitCubesat(params string[] options) =>
        Init("cubesat.tle", "cubesat-stations.csv", ["--dump-seconds", "120", .. options]).Exits(0);

    protected JsonNode ReadMission() => JsonNode.Parse(File.ReadAllText(Mission));

    protected void EditMission(Action<JsonNode> edit)
    {
        JsonNode mission = ReadMission();
        edit(mission);
        File.WriteAllText(Mission, mission.ToJsonString());
    }

    protected string Week(double week, string option = "--no-overlap")
    {
        string path = PathOf($"week-{week}.csv");
        InMission("passes", "--from", StartOf(week), option, "--output", path).Exits(0);
        return path;
    }

    /// <summary>Predicted without the mission file.</summary>
    protected string BareWeek(double week, params string[] options)
    {
        string path = PathOf($"bare-{week}.csv");
        string[] inputs = [Example("cubesat.tle"), "--stations", Example("cubesat-stations.csv")];
        Run(["passes", .. inputs, "--from", StartOf(week), "--output", path, .. options]).Exits(0);
        return path;
    }

    protected string FramesOf(string events) => Write($"frames-{Path.GetFileName(events)}", PassesIn(events)
        .Select(pass => (pass.Station, First: pass.AosMs + (1000 * LateSeconds(pass)), Last: pass.LosMs - 1000))
        .Select(row => $"{row.Station},{Utc.Format(Math.Min(row.First, row.Last))},{Utc.Format(row.Last)}")
        .Prepend("station,first_frame,last_frame"));
}
