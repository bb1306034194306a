using System.Xml.Linq;
using OnboardFtl.Ground.Boards;

namespace OnboardFtl.Ground.Tests;

/// <summary>A ground system that knows a virtual board only by the dictionary.</summary>
internal sealed class XtceConsole(IStorage storage)
{
    private readonly VirtualBoard _board = new(new ModuleConfig(), storage);
    private readonly TelemetryReader _reader = new();

    // Like Yamcs, it keeps each parameter's latest value, so that a stale one can mislead a verifier.
    private readonly Dictionary<string, long> _latest = [];
    private int _sequenceCount;

    public List<XtceReport> Reports { get; } = [];

    /// <summary>Sends a command, and tells which verifiers passed, in order. A failure comes with its status.</summary>
    /// <param name="given">Arguments. Any other that has no default takes its least value.</param>
    public string Send(string command, params (string Name, long Value)[] given)
    {
        var least = XtceFile.Named("MetaCommand", command).All("Argument")
            .Select(argument => (Name: argument.Text("name"), Type: XtceFile.TypeOfArgument(argument)))
            .Where(argument => argument.Type.Text("initialValue") is null)
            .Select(argument => (argument.Name, Value: argument.Type.Allowed().Least));
        byte[] built = XtceEncoder.Build(command, given.UnionBy(least, argument => argument.Name));
        Packet packet = XtceEncoder.ToPacket(XtceEncoder.Postprocess(built, ++_sequenceCount));
        byte[] frame = new byte[Slip.LongestFrame(packet.Length)];
        _board.Write(frame[..Slip.Encode(packet, frame)]);

        _latest["/yamcs/cmd/arg/Apid"] = packet.Get(SpacePacket.PacketId) & HeaderBits.ApidMask;
        _latest["/yamcs/cmdHist/ccsds-seqcount"] = _sequenceCount;
        return string.Join(" ", Verify());
    }

    private IEnumerable<string> Verify()
    {
        List<XtceVerifier> pending = [.. XtceFile.All("VerifierSet").Elements().Select(each => new XtceVerifier(each))];
        byte[] buffer = new byte[1 << 16];
        var reports = _reader.Take(buffer, _board.Read(buffer, 0)).Select(XtceReport.Decode);

        // Verifiers run once before the first report, on what earlier commands left.
        foreach (XtceReport report in reports.Prepend(null))
        {
            if (report is not null)
            {
                Take(report);
            }

            foreach (XtceVerifier verifier in pending.FindAll(each => each.Verdict(_latest) is not null))
            {
                pending.Remove(verifier);
                yield return verifier.Verdict(_latest);
            }
        }
    }

    private void Take(XtceReport report)
    {
        Reports.Add(report);
        foreach ((string name, long value) in report.Values)
        {
            _latest[name] = value;
        }

        // The dictionary's one algorithm copies its input to its output.
        XElement copy = XtceFile.All("AlgorithmSet").Elements().Single();
        if (report.Values.ContainsKey(Parameter("OnParameterUpdateTrigger")))
        {
            _latest[Parameter("OutputParameterRef")] = _latest[Parameter("InputParameterInstanceRef")];
        }

        string Parameter(string role) => copy.All(role).Single().Text("parameterRef");
    }
}
