using System.Text;
using CsCheck;

namespace OnboardFtl.Ground.Tests;

/// <summary>A column that only looks a little like a known one, in its name or its cells, changes nothing.</summary>
[TestClass]
public class UnrelatedColumnTests
{
    private const string Seed = "0000GhvZ2Qz1";

    private static readonly Vector Overhead = new(2000, 500, 7000);

    private static readonly string[][] Cells =
    [
        ["S", "N"], ["W", "E"], ["GPS", "TT"], ["+02:00", "+05:30"], ["Europe/Oslo", "Asia/Tokyo"], ["2245012345", "2245012399"],
        ["12.5", "181"], ["Alps", "Nile"], ["01:20:00", "01:21:00"], ["2026-05-24T01:20:00Z", "2026-06-03T01:20:00Z"], ["", "-"],
    ];

    private static readonly string[] Words = ["band", "target", "mission", "platform", "object", "mode", "remarks", "receiver", "operator"];
    private static readonly string[] Subjects = ["aos", "los", "first frame", "dump", "mask", "lat", "lon", "antenna", "station", "time", "clock", "orbit"];
    private static readonly string[] Aspects = ["frequency hz", "azimuth", "error", "checked by", "quality", "count", "version", "source", "owner"];

    private static readonly Gen<(string Header, string[] Cells, int Position)> AnyColumn = Gen.Select(
        Gen.OneOf(Gen.OneOfConst(Words), Gen.Select(Gen.OneOfConst(Subjects), Gen.OneOfConst(Aspects), (subject, aspect) => $"{subject} {aspect}")),
        Gen.OneOfConst(Cells),
        Gen.Int[0, 9]);

    [TestMethod]
    public void InALog() => Holds(
        file => string.Join('\n', PassLogReader.Read(file, new ReadOptions()).Passes),
        "cycle,relative_orbit,aos,los,first_frame,last_frame",
        "7,67,2026-05-24 01:14:23,01:33:31,01:14:31,01:33:29",
        "8,67,2026-06-03 01:14:23,01:33:31,01:14:31,01:33:29");

    [TestMethod]
    public void InATableOfStations() => Holds(
        file => string.Join('\n', StationReader.Read(file, new ReadOptions()).Select(site => site.ToStation())
            .Select(station => (station.Name, station.Elevation(Overhead), station.IsAboveMask(Overhead)))),
        "station,latitude,longitude",
        "KIR,67.9,21.1",
        "SVA,78.2,15.4");

    private static void Holds(Func<InputFile, string> read, params string[] lines)
    {
        string Read(IEnumerable<string> text) => read(new InputFile("table.csv", Encoding.UTF8.GetBytes(string.Join('\n', text))));
        string expected = Read(lines);
        var random = PCG.Parse(Seed);
        for (int tries = 0; tries < 600; tries++)
        {
            var (header, cells, position) = AnyColumn.Generate(random, null, out _);
            string[] added = [.. lines.Select(line => line.Split(',')).Zip(cells.Prepend(header), (row, cell) => string.Join(',', [.. row.Take(position), cell, .. row.Skip(position)]))];
            Assert.AreEqual(expected, Read(added), string.Join('\n', added));
        }
    }
}
