using System.Xml.Linq;

namespace OnboardFtl.Ground.Files;

internal static class XmlOutput
{
    /// <summary>
    /// Writes a UTF-8 document. Users' text in it must have been through <see cref="UserText.Visible"/>.
    /// </summary>
    public static void Write(TextWriter output, XElement root) =>
        output.Write($"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{root.ToString().ReplaceLineEndings("\n")}\n");
}
