namespace OnboardFtl.Ground.Files;

/// <summary>The columns that any table with times may have, to say on which day and by which clock they are.</summary>
internal static class TimeColumns
{
    public static readonly Column Date = new("date", Quantity.Time, "pass date", "contact date");
    public static readonly Column Year = new("year", Quantity.Number);
    public static readonly Column Month = new("month");
    public static readonly Column Day = new("day");
    public static readonly Column DayOfYear = new("day_of_year", Quantity.Number, "doy");

    public static readonly Column Scale = new(
        "time_system",
        Quantity.Text,
        "time scale", "time sys", "time base", "time reference", "time ref", "time standard")
    {
        Fallbacks = ["scale"],
        Resembles = "^(?!.*source)",
        Cells = "^(GPS|TAI|TT)$",
    };

    public static readonly Column Zone = new(
        "time_zone", Quantity.Text, "tz", "utc offset", "utc offset h", "utc offset hours", "tz offset")
    {
        Resembles = "",
        Cells = $"^(UTC ?[-+]|[-+](?!00)[0-9]{{2}}:(00|30|45)$|{Zones.NamePattern})",
    };

    public static readonly Column[] All = [Date, Year, Month, Day, DayOfYear, Scale, Zone];
}
