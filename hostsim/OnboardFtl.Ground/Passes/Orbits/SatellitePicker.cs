namespace OnboardFtl.Ground.Passes;

/// <summary>Finds one satellite's part of an orbit file.</summary>
internal static class SatellitePicker
{
    private const int NearestShown = 5;

    /// <summary>
    /// Catalogue numbers from here to 99999 are stand-ins, which the objects of one launch may share.
    /// </summary>
    private const int FirstStandIn = 70_000;

    /// <summary>
    /// Sets of one number are of one satellite, even if it was renamed, unless its ids say otherwise.
    /// </summary>
    public static List<ListedSet> Pick(string file, List<ListedSet> sets, OrbitRequest request)
    {
        var objects = sets.GroupBy(set => set.Number)
            .SelectMany(same => Split(same, set => set.Id.Any(char.IsAsciiDigit) ? set.Id : ""))
            .SelectMany(same => MayBeSeveral(same.First(), request.Satellite) ? Split(same, set => set.Name) : [same]);
        return Pick(file, [.. objects], set => set.Names, request);
    }

    public static List<Segment> Pick(string file, List<Segment> segments, OrbitRequest request)
    {
        var objects = segments.GroupBy(segment => string.Join('\n', segment.Names), StringComparer.OrdinalIgnoreCase);
        return Pick(file, [.. objects], segment => segment.Names, request);
    }

    /// <summary>Under a stand-in number, two names are two objects unless the user asks for that number.</summary>
    private static bool MayBeSeveral(ListedSet set, string? typed)
    {
        bool isStandIn = !int.TryParse(set.Number, out int number) || number is 0 or (>= FirstStandIn and < 100_000);
        return isStandIn && !(typed is not null && SatelliteNames.AreAlike(typed, set.Number));
    }

    /// <summary>A value that is merely missing from some sets does not part them.</summary>
    private static List<IEnumerable<ListedSet>> Split(IEnumerable<ListedSet> sets, Func<ListedSet, string> by)
    {
        var parts = sets.GroupBy(set => SatelliteNames.Core(by(set))).ToList();
        return parts.Count(part => part.Key != "") > 1 ? [.. parts] : [sets];
    }

    private static List<T> Pick<T>(
        string file, List<IEnumerable<T>> objects, Func<T, string[]> namesOf, OrbitRequest request)
    {
        string? typed = request.Satellite;
        string[] NamesOf(IEnumerable<T> parts) => [.. parts.SelectMany(namesOf).Where(name => name != "").Distinct()];
        string Listed(IEnumerable<IEnumerable<T>> some, int most) => string.Join(", ", some.Take(most)
            .Select(parts => string.Join(" or ", NamesOf(parts).Take(3).Select(UserText.Quoted))));

        var fitting = typed is null ? objects : SatelliteNames.Tests
            .Select(fits => objects.FindAll(parts => NamesOf(parts).Any(name => fits(typed, name))))
            .FirstOrDefault(found => found.Count > 0, []);
        if (fitting is [var only])
        {
            return [.. only];
        }

        if (request.IsSatelliteImplied && objects is [var other])
        {
            request.Reading.Warn($"{file}: this is the orbit of {Listed(objects, 1)}, "
                + $"but the mission's satellite is {UserText.Quoted(typed!)}; is it the right file?");
            return [.. other];
        }

        var nearest = objects.OrderByDescending(parts =>
            NamesOf(parts).Select(name => SatelliteNames.Likeness(typed!, name)).DefaultIfEmpty().Max());
        throw new InputException($"{file}: " + (objects, fitting) switch
        {
            ([], _) => "there is no element set",
            (_, []) => $"there is no satellite {UserText.Quoted(typed!)}; the nearest: {Listed(nearest, NearestShown)}",
            _ => $"there are {fitting.Count} objects: {Listed(fitting, LineNotes.Cap)}; pick one with --satellite",
        });
    }
}
