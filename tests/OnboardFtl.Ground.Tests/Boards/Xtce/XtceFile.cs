using System.Xml.Linq;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Tests;

/// <summary>The dictionary for the default grid and APID, as a ground system gets it: as text.</summary>
internal static class XtceFile
{
    public const int BitmapBytes = 32;

    private static readonly XElement Root = Read(apid: 1);
    private static readonly ILookup<string, XElement> ByName =
        Root.Descendants().Where(element => element.Text("name") is not null).ToLookup(element => element.Text("name"));

    public static IEnumerable<XElement> MetaCommands =>
        All("MetaCommand").Where(command => command.Text("abstract") != "true");

    public static XElement Read(int apid)
    {
        using var text = new StringWriter();
        XtceDictionary.Write(text, PacketDictionary.Read(BitmapBytes), apid);
        return XElement.Parse(text.ToString());
    }

    public static IEnumerable<XElement> All(string kind) => Root.All(kind);

    public static IEnumerable<XElement> All(this XElement parent, string kind) =>
        parent.Descendants(parent.Name.Namespace + kind);

    public static string Text(this XElement element, string attribute) => (string)element.Attribute(attribute);

    public static XElement Named(string kind, string name) =>
        ByName[name].Single(element => element.Name.LocalName.EndsWith(kind, StringComparison.Ordinal));

    public static XElement TypeOfParameter(string name) =>
        Named("ParameterType", Named("Parameter", name).Text("parameterTypeRef"));

    public static XElement TypeOfArgument(XElement argument) => Named("ArgumentType", argument.Text("argumentTypeRef"));

    public static int Bits(this XElement type) =>
        (int?)type.All("IntegerDataEncoding").SingleOrDefault()?.Attribute("sizeInBits")
        ?? (int)type.All("FixedValue").Single();

    public static bool IsSigned(this XElement type) =>
        type.All("IntegerDataEncoding").Any(encoding => encoding.Text("encoding") == "twosComplement");

    /// <summary>The least and the greatest raw value that a ground system lets an operator send.</summary>
    public static (long Least, long Most) Allowed(this XElement type)
    {
        long[] codes = [.. type.All("Enumeration").Select(code => (long)code.Attribute("value"))];
        return codes.Length > 0 ? (codes.Min(), codes.Max())
            : type.All("ValidRange").SingleOrDefault() is { } range
                ? ((long)range.Attribute("minInclusive"), (long)range.Attribute("maxInclusive"))
                : type.Encodable();
    }

    public static (long Least, long Most) Encodable(this XElement type)
    {
        long count = 1L << Math.Min(type.Bits(), 62);
        return type.IsSigned() ? (-count / 2, (count / 2) - 1) : (0, count - 1);
    }
}
