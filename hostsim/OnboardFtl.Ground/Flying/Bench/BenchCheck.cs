using System.Xml.Linq;

namespace OnboardFtl.Ground.Flying;

/// <summary>One thing that a bench run checked. It passed if there is no <paramref name="Failure"/>.</summary>
internal sealed record BenchCheck(string Group, string Name, string? Failure, double Seconds = 0)
{
    /// <param name="error">What stopped the run before its end, if anything.</param>
    public static void WriteJUnit(TextWriter output, string suite, IReadOnlyList<BenchCheck> checks, string? error)
    {
        XAttribute[] totals =
        [
            new("name", UserText.Visible(suite)),
            new("tests", checks.Count + (error is null ? 0 : 1)),
            new("failures", checks.Count(check => check.Failure is not null)),
            new("errors", error is null ? 0 : 1),
            new("time", Math.Round((decimal)checks.Sum(check => check.Seconds), 3)),
        ];
        var cases = checks.Select(check => check.ToXml("failure"));
        XElement? stop = error is null ? null : new BenchCheck("link", "the run reaches its end", error).ToXml("error");
        XmlOutput.Write(output, new XElement("testsuites", totals, new XElement("testsuite", totals, cases, stop)));
    }

    private XElement ToXml(string failureKind) => new("testcase",
        new XAttribute("classname", $"hil.{Group}"),
        new XAttribute("name", UserText.Visible(Name)),
        new XAttribute("time", Math.Round((decimal)Seconds, 3)),
        Failure is null ? null : new XElement(failureKind, new XAttribute("message", UserText.Visible(Failure))));
}
