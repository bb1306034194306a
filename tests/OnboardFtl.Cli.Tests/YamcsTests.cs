using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace OnboardFtl.Cli.Tests;

/// <summary>Keeps the Yamcs configuration in step with the dictionary.</summary>
[TestClass]
public partial class YamcsTests : ToolTest
{
    [TestMethod]
    public void TheEventTextsAreThoseOfTheModule() =>
        AssertDocIs("yamcs/etc/events.yaml", Run("dictionary", "--format", "events").Exits(0).Output);

    [TestMethod]
    [DataRow("yamcs/etc/yamcs.onboard-ftl.yaml")]
    [DataRow("yamcs/etc/events.yaml")]
    [DataRow("docs/guides/connect-mission-control.md")]
    public void WhatAFileNamesIsInTheDictionary(string file)
    {
        XElement xtce = XElement.Parse(Run("dictionary").Exits(0).Output);
        var defined = xtce.Descendants().Attributes("name").Select(name => name.Value);
        string text = File.ReadAllText(Path.Combine(Repository, file));
        string[] named = [.. Reference().Matches(text).Select(name => name.Value)];
        Assert.IsNotEmpty(named);
        Assert.AreEqual("", string.Join(" ", named.Except(defined)));
    }

    [GeneratedRegex(@"(?<=/OnboardFtl/)\w+|(?<=\{)\w+(?=\})")]
    private static partial Regex Reference();
}
