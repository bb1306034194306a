using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace OnboardFtl.Ground.Passes;

/// <summary>Splits the KVN and XML of CCSDS 502.0 Orbit Mean-Elements Messages into keys and values.</summary>
internal static partial class OmmMessages
{
    public static List<KeyedRecord> InKvn(InputFile file)
    {
        List<KeyedRecord> messages = [];
        foreach (var (index, line) in file.Lines().Index())
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value] || key.Contains(' '))
            {
                continue;
            }

            if (messages is [] || key.Equals("CCSDS_OMM_VERS", StringComparison.OrdinalIgnoreCase))
            {
                messages.Add(new KeyedRecord(index + 1, []));
            }

            messages[^1].Fields.Add((key, UnitOfANumber().Replace(value, "$1")));
        }

        return messages;
    }

    public static List<KeyedRecord> InXml(XmlReader xml) =>
    [
        .. from message in XDocument.Load(xml, LoadOptions.SetLineInfo).Descendants()
           where message.Name.LocalName.Equals("omm", StringComparison.OrdinalIgnoreCase)
           let fields = message.Descendants().Where(field => !field.HasElements)
           select new KeyedRecord(
               ((IXmlLineInfo)message).LineNumber, [.. fields.Select(field => (field.Name.LocalName, field.Value))]),
    ];

    [GeneratedRegex(@"^([-+.,0-9eE]+)\s*\[.*")]
    private static partial Regex UnitOfANumber();
}
