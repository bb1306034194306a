namespace OnboardFtl.Ground.Passes;

/// <summary>Keeps the passes of several satellites from being learned or scheduled as those of one.</summary>
internal static class OneSatellite
{
    /// <summary>Reads the rows of the table's only satellite, or of the one that the user has picked.</summary>
    public static List<T> Read<T>(Table table, Func<Row, T> read, Func<Row, bool>? isWanted = null)
    {
        RefuseUnexplainedNames(table);
        string? typed = table.Options.Satellite is { } given ? table.Options.Names.Unify(given) : null;
        Column column = table.Has(LogColumns.Satellite) ? LogColumns.Satellite : LogColumns.PickedSatellite;
        SortedDictionary<string, bool> mayBePicked = new(StringComparer.OrdinalIgnoreCase);
        int? unnamedLine = null;
        var rows = table.Read(row => (Name: NameIn(row), Value: read(row)), row =>
            MayBePicked(NameIn(row), row.Line) && (isWanted?.Invoke(row) ?? true));

        string? picked = Pick(table, typed, [.. mayBePicked.Keys]);
        if (mayBePicked.Count > 1 && unnamedLine is not null)
        {
            throw new InputException($"{table.Name}:{unnamedLine}: the satellite is empty, and the table has several");
        }

        return [.. rows.Where(row => row.Name == "" || row.Name.Equals(picked, StringComparison.OrdinalIgnoreCase))
            .Select(row => row.Value)];

        string NameIn(Row row) =>
            table.NameOf(row.Text(column) is [_, ..] cell ? cell : row.Captions.Satellite, row.Line);

        // Another satellite's rows are not read, so that their faults do not matter.
        bool MayBePicked(string name, int line)
        {
            if (name == "")
            {
                unnamedLine ??= line;
                return true;
            }

            if (!mayBePicked.TryGetValue(name, out bool may))
            {
                may = typed is null || table.Options.IsSatelliteImplied || SatelliteNames.AreAlike(typed, name);
                mayBePicked[name] = may;
            }

            return may;
        }
    }

    /// <summary>Null if the table names no satellite.</summary>
    private static string? Pick(Table table, string? typed, List<string> names)
    {
        List<string> fitting = typed is null ? names : SatelliteNames.Tests[..2]
            .Select(fits => names.FindAll(name => fits(typed, name))).FirstOrDefault(found => found.Count > 0, []);
        string listed = string.Join(", ", names.Take(LineNotes.Cap).Select(UserText.Quoted));
        string quoted = UserText.Quoted(typed ?? "");
        switch (names, fitting)
        {
            case ([], _) when typed is not null && !table.Options.IsSatelliteImplied:
                table.Options.Warn($"{table.Name}: no satellite is named, so every row is taken for {quoted}");
                return null;
            case ([], _) or (_, [_]):
                return fitting.FirstOrDefault();
            case ([var only], []) when table.Options.IsSatelliteImplied:
                table.Options.Warn($"{table.Name}: its satellite {listed} is taken for the mission's {quoted}");
                return only;
            case (_, []):
                throw new InputException($"{table.Name}: there is no satellite {quoted}, only {listed}; "
                    + "pick one with --satellite NAME");
            default:
                throw new InputException($"{table.Name}: there are {names.Count} satellites: {listed}; "
                    + "pick one with --satellite NAME, or if they are none, give --column ignore=HEADER");
        }
    }

    /// <summary>STK's deck access report lists satellites under this header. In CSV it often labels the pass.</summary>
    private static void RefuseUnexplainedNames(Table table)
    {
        bool hasNames = table.Columns.Unread.Contains(UserText.Quoted("Name"), StringComparer.OrdinalIgnoreCase);
        if (table.IsReport && hasNames && !table.Has(LogColumns.Satellite))
        {
            throw new InputException($"{table.Name}: column 'Name' may tell satellites or stations apart; "
                + "give --column satellite=Name, --column station=Name or --column ignore=Name");
        }
    }
}
