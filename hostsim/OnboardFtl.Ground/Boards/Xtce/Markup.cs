using System.Xml.Linq;

namespace OnboardFtl.Ground.Boards;

/// <summary>Shorthand for XTCE's elements and attributes. Whatever is null is left out.</summary>
internal static class Markup
{
    private static readonly XNamespace Namespace = "http://www.omg.org/spec/XTCE/20180204";

    public static XElement Element(string name, params object?[] content) => new(Namespace + name, content);

    public static XAttribute? Attribute(string name, object? value) => value is null ? null : new(name, value);

    public static XAttribute Name(string name) => new("name", name);

    public static XAttribute Reference(string parameter) => new("parameterRef", parameter);

    public static XAttribute? Description(string? text) => Attribute("shortDescription", text);
}
