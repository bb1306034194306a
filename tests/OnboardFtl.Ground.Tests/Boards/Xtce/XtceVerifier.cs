using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace OnboardFtl.Ground.Tests;

/// <summary>One of the dictionary's verifiers, with the rule of Yamcs's Pus1Verifier.</summary>
internal sealed partial class XtceVerifier(XElement verifier)
{
    private readonly int _stage = Stage().Match(verifier.All("AlgorithmText").Single().Value).Groups[1].Value[0] - '0';
    private readonly string[] _inputs =
        [.. verifier.All("InputParameterInstanceRef").Select(input => input.Text("parameterRef"))];

    /// <summary>The stage's name if it has passed, "Failed:" and the status if it has failed, or else null.</summary>
    /// <param name="latest">The latest value of each parameter, from whichever packet.</param>
    public string Verdict(Dictionary<string, long> latest)
    {
        long?[] values = Array.ConvertAll(_inputs, name => latest.TryGetValue(name, out long value) ? value : (long?)null);
        if (values is not [{ } sentApid, { } sentCount, { } apid, { } count, { } subtype, .. var rest]
            || (sentApid, sentCount) != (apid, count))
        {
            return null;
        }

        return subtype == _stage ? verifier.Text("name")
            : subtype == _stage + 1 ? $"Failed:{(Status?)rest.SingleOrDefault()}"
            : null;
    }

    [GeneratedRegex(@"^org\.yamcs\.pus\.Pus1Verifier\(\{stage: (\d)")]
    private static partial Regex Stage();
}
