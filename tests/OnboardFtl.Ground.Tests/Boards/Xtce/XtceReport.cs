using System.Xml.Linq;
using static OnboardFtl.Ground.Tests.XtceFile;

namespace OnboardFtl.Ground.Tests;

/// <summary>A report's container and raw values, decoded by the XTCE alone.</summary>
internal sealed record XtceReport(string Name, Dictionary<string, long> Values)
{
    /// <summary>The alarms that the values raise, each as "parameter level".</summary>
    public IEnumerable<string> Alarms =>
        from value in Values
        let level = AlarmLevel(value.Key, value.Value)
        where level is not null
        select $"{value.Key} {level}";

    public static XtceReport Decode(Packet packet)
    {
        string rest = string.Concat(packet.Bytes[..packet.Length].Select(value => $"{value:b8}"));
        Dictionary<string, long> values = [];
        Take(Named("SequenceContainer", "Telemetry"));
        XElement container = All("SequenceContainer").Single(each => each.All("BaseContainer").Any()
            && each.All("Comparison").All(rule => values[rule.Text("parameterRef")] == (long)rule.Attribute("value")));
        Take(container);
        Assert.IsEmpty(rest, container.Text("name"));
        return new XtceReport(container.Text("name"), values);

        void Take(XElement container)
        {
            foreach (string name in container.All("ParameterRefEntry").Select(entry => entry.Text("parameterRef")))
            {
                XElement type = TypeOfParameter(name);
                string bits = rest[..type.Bits()];
                rest = rest[bits.Length..];
                values[name] = Convert.ToInt64(bits.PadLeft(64, type.IsSigned() ? bits[0] : '0')[^64..], 2);
            }
        }
    }

    public static string AlarmLevel(string parameter, long value)
    {
        XElement type = TypeOfParameter(parameter);
        string label = type.All("Enumeration")
            .SingleOrDefault(code => (long)code.Attribute("value") == value)?.Text("label");
        XElement alarm = type.All("EnumerationAlarm").SingleOrDefault(each => each.Text("enumerationLabel") == label);
        return IsOutside("CriticalRange") ? "critical"
            : IsOutside("WarningRange") ? "warning"
            : alarm?.Text("alarmLevel");

        // To COSMOS a value on a limit is outside it.
        bool IsOutside(string kind) => type.All(kind).Any(range =>
            value <= (double)range.Attribute("minInclusive") || value >= (double)range.Attribute("maxInclusive"));
    }
}
