namespace OnboardFtl.Ground.Boards;

/// <summary>Writes the text of each event as a template for Yamcs's PusEventDecoder.</summary>
internal static class YamcsEvents
{
    private static readonly string[] DetailFields = [nameof(EventReport.First), nameof(EventReport.Second)];

    public static void Write(TextWriter output)
    {
        output.Write("# The output of `onboard-ftl dictionary --format events`.\n");
        foreach (EventId id in Enum.GetValues<EventId>())
        {
            string packet = PacketDictionary.NameOf((InfoEvent.Id & 0xFF00) | ((int)id >> 8));
            output.Write($"- eventId: {id}\n  template: '{Template(id, packet).Replace("'", "''")}'\n");
        }
    }

    private static string Template(EventId id, string packet)
    {
        var (text, meanings) = PacketDictionary.Explain(id);
        var details = meanings.Zip(DetailFields, (meaning, field) => $"{meaning} {{{packet}_{field}}}");
        return meanings is [] ? text : $"{text} ({string.Join(", ", details)})";
    }
}
