using OnboardFtl.Ground.Link;

namespace OnboardFtl.Ground.Xtce;

/// <summary>Writes the text of each event as a template for Yamcs's PusEventDecoder.</summary>
internal static class YamcsEvents
{
    private static readonly string[] DetailFields = [nameof(EventReport.First), nameof(EventReport.Second)];

    public static void Write(TextWriter output)
    {
        output.Write("# The output of `onboard-ftl dictionary --format events`.\n");
        foreach ((int id, string name, string description) in PacketDictionary.CodesOf(typeof(EventId)))
        {
            string packet = PacketDictionary.NameOf((InfoEvent.Id & 0xFF00) | (id >> 8));
            output.Write($"- eventId: {name}\n  template: '{Template(description, packet).Replace("'", "''")}'\n");
        }
    }

    // A description ends with the meaning of the event's details, such as "Details: orbit, station."
    private static string Template(string description, string packet)
    {
        if (description.Split(" Details: ") is not [var text, var meanings])
        {
            return description;
        }

        var details = meanings.TrimEnd('.').Split(", ")
            .Zip(DetailFields, (meaning, field) => $"{meaning} {{{packet}_{field}}}");
        return $"{text} ({string.Join(", ", details)})";
    }
}
