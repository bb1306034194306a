using static OnboardFtl.Ground.Tests.Sample;

namespace OnboardFtl.Ground.Tests;

/// <summary>In the cells, @ stands for the day, 2026-05-24, and | for a new line.</summary>
[TestClass]
public class HeaderTests
{
    [TestMethod]
    [DataRow("AOS,AOS 5 deg,LOS 5°,LOS", "@ 03:08:00,@ 03:10:00,@ 03:25:00,@ 03:27:00")]
    [DataRow("AOS (0°),AOS (mask) [UTC],AOS@5.0deg,LOS_el5,LOS Mask Time", "@ 03:08:00,@ 03:10:00,@ 03:09:00,@ 03:26:00,@ 03:25:00")]
    [DataRow("AOS,AOS5,LOS5,LOS", "@ 03:10:00,@ 03:09:00,@ 03:26:00,@ 03:25:00")]
    [DataRow("AOS,AOS 10 deg,LOS (10 deg),LOS", "@ 03:08:00,@ 03:10:00,@ 03:25:00,@ 03:27:00")]
    [DataRow("AOS,AOS az,AOS (local),Actual AOS,Start,LOS", "@ 03:10:00,120.5,@ 05:10:00,@ 03:10:04,@ 03:12:00,@ 03:25:00")]
    [DataRow("AOS (GPS),LOS [TAI]", "@ 03:10:18,@ 03:25:37")]
    [DataRow("aos_tt,LOS (GPS),LOS (UTC)", "@ 03:11:09.184,@ 03:25:18,@ 03:25:00")]
    [DataRow("AOS (UTC+2),LOS (GMT-05:30)", "@ 05:10:00,2026-05-23 21:55:00")]
    [DataRow("aos,los", "@ 03:10:18 GPS,TAI=@T03:25:37")]
    [DataRow("aos,los,Time scale", "@T03:10:37.000Z,@T03:25:37.000Z,TAI")]
    [DataRow("aos,los,Time zone", "@ 04:10:00,@T03:25:00Z,+01:00")]
    [DataRow("# Time system: GPS|aos,los", "@ 03:10:18,@ 03:25:18")]
    [DataRow("# Times are local (UTC+2)|aos,los", "@ 05:10:00,@ 05:25:00")]
    [DataRow("AOS (CEST),LOS (local)", "@T05:10:00+02:00,@T05:25:00+02:00")]
    [DataRow("aos,AOS time,AOS_unix,los", "@ 03:10:00,@ 03:10:00,1779592200,20260524032500")]
    [DataRow("AOS                  LOS|(GPS)                (TAI)|-------------------  -------------------", "@ 03:10:18  @ 03:25:37")]
    [DataRow("aos,los|GPS,UTC", "@ 03:10:18,@ 03:25:00")]
    [DataRow("aos_unix,los (ms)", "1779592200.000,1779593100000")]
    [DataRow("AOS (GPS s),LOS (GPS)", "1463627418,1779593118")]
    [DataRow("aos,los", "2026:144:03:10:00,2026-May-24 03:25:00")]
    [DataRow("aos,los", "2026/144 03:10:00,2026-144-03:25:00")]
    [DataRow("AOS date,AOS time,LOS date,LOS time", "24/05/2026,03:10:00,24/05/2026,03:25:00")]
    [DataRow("Year,DOY,Start,Stop", "2026,144,03:10:00,03:25:00")]
    [DataRow("Date,AOS,LOS", "@T00:00:00.000,03:10:00.000,03:25:00.000")]
    [DataRow("remark,aos,los", "Shift 00:00:00 to 08:00:00|---,@ 03:10:00,@ 03:25:00|---,---,---")]
    [DataRow("startDate,endDate", "@T03:10:00Z,@T03:25:00Z")]
    [DataRow("Rise time,Duration (min)", "@T03:10:00Z,15")]
    [DataRow("start,end,status", "@T03:10:00Z,@T03:25:00Z,SCHEDULED|@T05:00:00Z,@T05:10:00Z,CANCELLED")]
    public void EveryHeaderGivesTheSamePass(string header, string cells) =>
        Assert.AreEqual("2026-05-24T03:10:00.000Z 2026-05-24T03:25:00.000Z", Events(header, cells).Select(pass => $"{Utc.Format(pass.AosMs)} {Utc.Format(pass.LosMs)}").Single());

    [TestMethod]
    public void ADateColumnGivesTheDayOnWhichAPassStarts()
    {
        Pass pass = Log("cycle,orbit,date,aos0,aos5,los5,first_frame,last_frame", "1,1,2026-05-24,23:59:00,00:01:00,00:15:00,00:01:04,00:14:58").Passes[0];
        Assert.AreEqual(("2026-05-25T00:01:00.000Z", 4000, 2000), (Utc.Format(pass.AosMs), pass.LateMs.Value, pass.EarlyMs.Value));
    }

    [TestMethod]
    [DataRow("Dump duration (min)", "14")]
    [DataRow("Min dump duration", "840")]
    [DataRow("dump_ms", "840000")]
    [DataRow("Dump [h]", "0.2333333")]
    [DataRow("DumpDuration", "00:14:00")]
    [DataRow("Dump time (mm:ss)", "14:00")]
    [DataRow("dump", "14 min")]
    public void ADumpsLengthIsInItsUnit(string header, string cell) => Assert.AreEqual(840_000, Events($"aos,los,{header}", $"@ 03:10:00,@ 03:25:00,{cell}")[0].DumpMs);

    [TestMethod]
    [DataRow("AOS mask (local)", "@ 05:12:00", "does not settle")]
    [DataRow("aos5", "2026144031000", "does not look like Unix")]
    [DataRow("dump", "840|aos,los,dump (min)", "repeated with other units")]
    [DataRow("dump", "840|K2 @T05:10:00 @T05:25:00", "log.csv:3: aos")]
    [DataRow("time_system", "OBT", "time_system 'OBT' is not UTC")]
    [DataRow("Time zone", "Oslo", "time_zone 'Oslo' is not UTC")]
    [DataRow("dump", "14:00", "could be minutes or hours")]
    public void AColumnThatMayChangeTheResultIsNeverDropped(string header, string cell, string error) =>
        Assert.Contains(error, ErrorOf(() => Events($"aos,los,{header}", $"@ 03:10:00,@ 03:25:00,{cell}")));

    [TestMethod]
    [DataRow("AOS keyhole", "@ 03:12:00", "may bear on aos")]
    [DataRow("Mask entry", "@ 03:12:00", "may bear on aosm")]
    [DataRow("Offset", "+02:00", "may bear on time_zone")]
    [DataRow("Dump duration (orbits)", "0.12", "may bear on dump_seconds")]
    [DataRow("Dump volume (Gbit)", "120", "--column dump_seconds='Dump volume (Gbit)'")]
    [DataRow("AOS offset", "30", "may bear on flown_aos_offset")]
    [DataRow("Basis", "GPS", "may bear on time_system")]
    [DataRow("Mission", "S1A", "may bear on satellite")]
    [DataRow("dump", "14", "a typical dump lasts only 14 s")]
    [DataRow("dump", "11:30:00", "a dump lasts 11.5 hours")]
    public void ADoubtAboutAColumnIsAWarning(string header, string cell, string warning) =>
        Assert.Contains(warning, WarningsOf(options => Events($"aos,los,{header}", $"@ 03:10:00,@ 03:25:00,{cell}", options)));

    [TestMethod]
    public void ALooseNameForTheSatelliteIsReadOnceOneIsPicked() =>
        Assert.HasCount(1, Events("aos,los,mission", "@ 03:10:00,@ 03:25:00,A|@ 05:10:00,@ 05:25:00,B", new ReadOptions { Satellite = "B" }));

    [TestMethod]
    public void OneLineNamesTheColumnsThatAreNotReadAndAMappingReadsOrIgnoresThem()
    {
        List<string> warnings = [];
        var options = new ReadOptions { Warn = warnings.Add, Mappings = new([("dump_seconds", "span (min)"), ("ignore", "AOS keyhole")]) };
        Assert.AreEqual(840_000, Events("aos,los,Span (min),AOS keyhole,Max el,,Shift", "@ 03:10:00,@ 03:25:00,14,@ 03:12:00,45,x,night", options)[0].DumpMs);
        Assert.AreEqual("log.csv:1: columns not read: 'Max el', column 6, 'Shift'", warnings.Single());
    }

    [TestMethod]
    public void WithoutAHeaderTheClosestRowIsExplained() => Assert.AreEqual(
        """
        log.csv:2: the header has no column 'aos' and no 'los'
        log.csv:2: this row is the closest to a header. Recognised: 'Site' as station. Not recognised: 'T0', 'T1'
        log.csv:2: say which column is which with --column aos=HEADER --column los=HEADER
        """.ReplaceLineEndings("\n"),
        ErrorOf(() => Events("Week 21|Site;T0;T1", "KIR;@ 03:10:00;@ 03:25:00")));

    [TestMethod]
    [DataRow("1972-01-01T00:00:10", "1972-01-01T00:00:00.000Z")]
    [DataRow("2012-06-30T12:00:34", "2012-06-30T12:00:00.000Z")]
    [DataRow("2017-01-01T00:00:35", "2016-12-31T23:59:59.000Z")]
    [DataRow("2017-01-01T00:00:37", "2017-01-01T00:00:00.000Z")]
    public void TaiIsAheadByTheLeapSecondsOfItsDay(string tai, string utc) => Assert.AreEqual(utc, Utc.Format(TimeReader.Parse(tai, TimeScale.Tai)));

    [TestMethod]
    [DataRow("id,name,Lat (S),Longitude (W),Elevation (ft)", "7,A,33.5,70.25,1000")]
    [DataRow("name,lat_deg,lon_deg_west,alt_km", "A,-33.5,70.25,0.3048")]
    [DataRow("Site,Lat,Hemisphere,Lon,Hemisphere,Height above MSL [m]", "A,33.5,South,70.25,W,304.8")]
    [DataRow("name,lat,lon,alt", "A,33.5S,W 70.25°,304.8 m")]
    [DataRow("name,lat,lon,alt", "A,-33:30:00,70 15 00 W,304.8")]
    [DataRow("name,lat,lon,alt", "A,33°30′S,-70d15m00s,304.8")]
    [DataRow("name,lat_deg,lat_min,lon_deg,lon_min,lon_sec,E/W,elevation", "A,-33,30,70,14,60,W,304.8")]
    [DataRow("name,Station latitude,Longitude (-W),alt,alt_unit", "A,33-30-00S,-70.25,0.3048,km")]
    [DataRow("name,lat,lon,alt|,rad,deg E,km", "A,-0.58468530,289.75,0.3048")]
    [DataRow("name  latitude  longitude  altitude", "A  -33.5  -70.25  304.8")]
    public void EveryHeaderGivesTheSamePlace(string header, string cells)
    {
        Station expected = new("A", -33.5, -70.25, 0.3048), found = Stations(header, cells);
        var satellite = new Vector(2000, -5500, -3600);
        Assert.AreEqual("A", found.Name);
        Assert.AreEqual(expected.Elevation(satellite), found.Elevation(satellite), 1e-5);
        Assert.AreEqual(expected.Azimuth(satellite), found.Azimuth(satellite), 1e-4);
    }

    [TestMethod]
    [DataRow("mask", "-90:20 90:0", false, true)]
    [DataRow("Min elevation (deg)", "20", false, false)]
    [DataRow("mask,min_el", "270:20 90:0,5", false, true)]
    [DataRow("mask,min_el", "270:0 90:0,15°", false, false)]
    public void AMaskAndALeastElevationBothCount(string header, string cells, bool seesWest, bool seesEast)
    {
        // Both satellites stand 10° above the horizon.
        Station station = Stations($"name,lat,lon,{header}", $"A,0,0,{cells}");
        Assert.AreEqual((seesWest, seesEast), (station.IsAboveMask(new Vector(6554.5, -1000, 0)), station.IsAboveMask(new Vector(6554.5, 1000, 0))));
    }

    [TestMethod]
    [DataRow("name,lat,lon,elevation", "A,1,2,10", "may bear on height_m")]
    [DataRow("name,lat,lon,Altitude (fathoms)", "A,1,2,10", "may bear on height_m")]
    [DataRow("name,lat,Min,lon", "A,1,30,2", "may bear on latitude")]
    [DataRow("name,lat,,lon", "A,1,30,2", "column 3 may bear on latitude")]
    [DataRow("name,lat,lon,direction", "A,1,2,S", "columns not read: 'direction'")]
    [DataRow("name,lat,lon,horizon", "A,1,2,5", "column 'horizon' is taken for mask")]
    [DataRow("groundStationName,lat,lon", "GS-1,1,2|gs 1,3,4", "stations 'GS-1' and 'gs 1' differ only in")]
    public void ADoubtAboutAPlaceIsAWarning(string header, string cells, string warning) =>
        Assert.Contains(warning, WarningsOf(options => StationReader.Read(Table(header, cells), options)));

    [TestMethod]
    [DataRow("name,lat,lon", "A,1,-2 E", "is negative, but marked 'E'")]
    [DataRow("name,lat,lon", "A,1 E,2", "which is not N or S")]
    [DataRow("name,lat,lon", "A,1°75',2", "is not an angle")]
    public void APlaceIsNeverGuessed(string header, string cells, string error) => Assert.Contains(error, ErrorOf(() => Stations(header, cells)));

    private static string WarningsOf(Action<ReadOptions> read)
    {
        List<string> warnings = [];
        read(new ReadOptions { Warn = warnings.Add });
        return string.Join('\n', warnings);
    }

    private static InputFile Table(string header, string cells) => File($"{header}|{cells.Replace("@", "2026-05-24")}".Split('|'));

    private static IReadOnlyList<Pass> Events(string header, string cells, ReadOptions options = null) => PassLogReader.ReadEvents(Table(header, cells), options ?? new()).Passes;

    private static Station Stations(string header, string cells) =>
        StationReader.Read(Table(header, cells), new ReadOptions()).Single().ToStation();
}
