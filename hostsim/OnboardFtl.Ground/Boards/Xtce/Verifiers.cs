using System.Xml.Linq;
using static OnboardFtl.Ground.Boards.Markup;

namespace OnboardFtl.Ground.Boards;

/// <summary>Ties the reports of service 1 to the command that they name, by Yamcs's Pus1Verifier.</summary>
/// <remarks>
/// XTCE 1.2 has no way to refer to what was sent, so any verifier is particular to a ground system. Plain conditions
/// would need no algorithm, but Yamcs 5.13 can drop a packet that arrives just as such a verifier finishes.
/// </remarks>
internal static class Verifiers
{
    /// <summary>
    /// The subtype of the latest report of service 1. Pus1Verifier does not look at the service, so given the header's
    /// subtype it would take a RowReport (130, 8) for the failure (1, 8).
    /// </summary>
    public static readonly Item Subtype =
        new("VerificationSubtype", 8, "The Subtype of the latest verification report.");

    private static readonly Item ReportedApid = HeaderItems.Reported(HeaderItems.Apid);
    private static readonly Item ReportedCount = HeaderItems.Reported(HeaderItems.SequenceCount);

    /// <summary>Sets <see cref="Subtype"/> whenever a packet names a command.</summary>
    public static XElement SubtypeAlgorithm() => Element("CustomAlgorithm", Name($"Copy{Subtype.Name}"),
        Code("java-expression", "copy.setRawValue(subtype.getRawValue()); copy.setEngValue(subtype.getEngValue());"),
        Element("InputSet", Input("subtype", HeaderItems.Subtype.Name)),
        Element("OutputSet", Element("OutputParameterRef", Reference(Subtype.Name), Attribute("outputName", "copy"))),
        Element("TriggerSet", Element("OnParameterUpdateTrigger", Reference(ReportedCount.Name))));

    /// <summary>A stage fails, and the command with it, on the report whose subtype is one above its own.</summary>
    public static XElement All() => Element("VerifierSet",
        Verifier("AcceptedVerifier", Accepted.Id, nameof(NotAccepted)),
        Verifier("ExecutionVerifier", Started.Id, null),
        Verifier("CompleteVerifier", Completed.Id, nameof(NotCompleted)));

    private static XElement Verifier(string kind, int reportId, string? failureReport)
    {
        string stage = PacketDictionary.NameOf(reportId);
        string message = failureReport is null ? "" : ", template: \"{failure}\"";
        string failure = $"{failureReport}_{nameof(FailedVerification.Failure)}";
        return Element(kind, Name(stage),
            Element("CustomAlgorithm", Name($"Verify{stage}"),
                Code("java", $"org.yamcs.pus.Pus1Verifier({{stage: {reportId & 0xFF}{message}}})"),
                Element("InputSet",
                    Input("sentApid", $"/yamcs/cmd/arg/{HeaderItems.Apid.Name}"),
                    Input("sentCount", "/yamcs/cmdHist/ccsds-seqcount"),
                    Input("reportedApid", ReportedApid.Name),
                    Input("reportedCount", ReportedCount.Name),
                    Input("subtype", Subtype.Name),
                    failureReport is null ? null : Input("failure", failure))),
            CheckWindow());
    }

    // One window serves all stages, because a command may have to wait for a long one before it.
    private static XElement CheckWindow() => Element("CheckWindow",
        Attribute("timeToStopChecking", TimeSpan.FromMinutes(1)),
        Attribute("timeWindowIsRelativeTo", "commandRelease"));

    private static XElement Code(string language, string text) =>
        Element("AlgorithmText", Attribute("language", language), text);

    private static XElement Input(string name, string parameter) =>
        Element("InputParameterInstanceRef", Reference(parameter), Attribute("inputName", name));
}
