using System.Xml.Linq;
using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>The reports: a root container with the headers, and one that extends it for each packet.</summary>
internal static class TelemetryMetaData
{
    private const string Root = "Telemetry";

    private static readonly Item Crc = new("Crc", 16, "CRC-16 of all bytes before it.") { IsCrc = true };

    public static XElement Of(List<PacketDefinition> reports, int apid)
    {
        var fields = reports.SelectMany(Parameters).DistinctBy(item => item.Name);
        List<Item> parameters = [.. HeaderItems.OfTelemetry, .. fields, Crc, Verifiers.Subtype];
        return Element("TelemetryMetaData",
            Element("ParameterTypeSet", parameters.Select(DataTypes.OfParameter)),
            Element("ParameterSet", parameters.Select(Declare)),
            Element("ContainerSet",
                Element("SequenceContainer", Name(Root), Attribute("abstract", true), Entries(HeaderItems.OfTelemetry)),
                reports.Select(report => Container(report, apid))),
            Element("AlgorithmSet", Verifiers.SubtypeAlgorithm()));
    }

    private static IEnumerable<Item> Parameters(PacketDefinition report) =>
        report.Fields.SelectMany(field => Parameters(report, field));

    // A verifier or an event decoder watches one parameter, whichever packet of the service brings it.
    private static Item[] Parameters(PacketDefinition report, FieldDefinition field)
    {
        Item item = Item.Of(report, field) with { Alarm = Alarms.On(report, field) };
        return (report.Service, field.Name) switch
        {
            (Accepted.Id >> 8, nameof(Verification.Request)) => HeaderItems.OfRequest,
            (InfoEvent.Id >> 8, nameof(EventReport.Event)) => [item],
            _ => [item with { Name = $"{report.Name}_{field.Name}" }],
        };
    }

    private static XElement Declare(Item item) =>
        Element("Parameter",
            Name(item.Name),
            Attribute("parameterTypeRef", item.TypeName),
            Description(item.Description));

    private static XElement Container(PacketDefinition report, int apid) =>
        Element("SequenceContainer", Name(report.Name), Description(report.Description),
            Entries([.. Parameters(report), Crc]),
            Element("BaseContainer", Attribute("containerRef", Root),
                Element("RestrictionCriteria", Element("ComparisonList",
                    Comparison(HeaderItems.Apid, apid),
                    Comparison(HeaderItems.Service, report.Service),
                    Comparison(HeaderItems.Subtype, report.Subtype)))));

    private static XElement Entries(IEnumerable<Item> items) =>
        Element("EntryList", items.Select(item => Element("ParameterRefEntry", Reference(item.Name))));

    private static XElement Comparison(Item item, int value) =>
        Element("Comparison", Reference(item.Name), Attribute("value", value));
}
