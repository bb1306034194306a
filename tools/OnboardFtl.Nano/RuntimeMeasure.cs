using OnboardFtl.Board;
using OnboardFtl.Ground.Boards;
using OnboardFtl.Ground.Flying;
using OnboardFtl.Ground.Passes;
using OnboardFtl.Ground.Studies;
using OnboardFtl.Nano.Target;
using OnboardFtl.Reference;

namespace OnboardFtl.Nano;

/// <summary>Holds the resource review's memory model and instruction counts against a 64-bit nanoCLR.</summary>
internal sealed class RuntimeMeasure(Toolchain tools, string runtime)
{
    private const int HostBlockBytes = 24;

    private static readonly int[] Grids = [8, 16];
    private static readonly Policy[] Policies = [Policy.Sticky, Policy.Safe];

    public bool Run()
    {
        var log = PassLog.Sample();
        List<RowId> rows = [.. log.Rows];
        var passes = log.Passes.SelectMany(pass => (int[])
            [pass.Cycle, pass.Orbit, pass.StationCode, rows.IndexOf(pass.Row), pass.SlackMs, pass.LateMs ?? Learner.Unknown, pass.EarlyMs ?? Learner.Unknown]);
        LearnerConfig shipped = ShippedConfig.Learner();
        List<string> tapes = Tape.Compile(tools, Tape.OfAMission(shipped));
        string main = $$"""
            using {{typeof(Measurements).Namespace}};
            class Start
            {
                static long Free() => nanoFramework.Runtime.Native.GC.Run(false);
                static void Main()
                {
                    {{string.Concat(Grids.Select(offsets => $"Measurements.Heap({offsets}, Free, System.Console.WriteLine);"))}}
                    NativeRates.Time(System.Console.WriteLine);
                    Measurements.Mission({{Tape.Expression(tapes)}}, {{(int)shipped.Policy}}, {{shipped.CounterBits}}, System.Console.WriteLine);
                    int[] passes = { {{string.Join(',', passes)}} };
                    {{string.Concat(Policies.Select(policy => $"Measurements.Time({(int)policy}, {shipped.CounterBits}, passes, System.Console.WriteLine);"))}}
                }
            }
            """;
        tools.Add(typeof(PlainFtl).Assembly);
        tools.Compile("Measure", isProgram: true, [tools.WriteSource("Start.cs", main), .. Toolchain.SourcesIn("tools/OnboardFtl.Nano/Target")],
            [.. tapes, "OnboardFtl.Flight", "OnboardFtl.Reference", "nanoFramework.Runtime.Native"]);
        string[] lines = tools.Run(Toolchain.Existing(runtime, "nanoCLR"), ["Measure"]);

        foreach (int offsets in Grids)
        {
            // The CRC table is static, so it is made before the program starts.
            long measured = Tape.Numbers(lines, $"heap {offsets} ")[0];
            long model = new MemoryModel(HostBlockBytes).Measure(new BoardImage(Measurements.ConfigFor(offsets), []).Module).Where(line => line.Name != MemoryModel.CrcTable).Sum(line => line.Bytes);
            Console.WriteLine($"{offsets} × {offsets}: nanoCLR holds {measured:N0} bytes, the model says {model:N0}: an error of {(model - measured) / (double)measured:0.00%}");
        }

        Console.WriteLine($"A pass over the link takes {Tape.Numbers(lines, "mission ")[0] / 10.0 / Tape.MissionPasses:0} µs");
        bool holds = DoRatesHold(Tape.Numbers(lines, "rates "));
        foreach (Policy policy in Policies)
        {
            double[] microseconds = Array.ConvertAll(Tape.Numbers(lines, $"time {(int)policy} "), ticks => ticks / 10.0 / log.Passes.Count);
            double percent = 100 * microseconds[0] / microseconds[1];
            holds &= percent <= new Budgets().PlainPercent;
            Console.WriteLine($"{policy.Word()}: choose and learn take {microseconds[0]:0} µs, plain loops {microseconds[1]:0} µs: {percent:0}%");
        }

        return holds;
    }

    /// <summary>A call's figure includes its arguments and its loop, so it errs high.</summary>
    private static bool DoRatesHold(long[] ticks)
    {
        double[] parts = Array.ConvertAll(ticks, each => (double)each * NativeRates.InstructionsPerTurn * LibraryRates.Parts / ticks[0]);
        (string What, double Found, int Charged)[] rates =
        [
            ("an array call", parts[1], LibraryRates.PartsPerCall),
            ("an element copied or cleared", (Math.Max(parts[2], parts[3]) - parts[1]) / NativeRates.Elements, LibraryRates.PartsPerCopy),
            ("an element searched", (parts[4] - parts[1]) / NativeRates.Elements, LibraryRates.PartsPerSearch),
            ("a conversion of bytes", parts[5], LibraryRates.PartsPerCall),
        ];
        return Array.ConvertAll(rates, rate => RuntimeCheck.Say(
            rate.Found <= rate.Charged,
            $"{rate.What} takes {rate.Found / LibraryRates.Parts:0.00} instructions, "
            + $"and is charged {(double)rate.Charged / LibraryRates.Parts:0.00}")).All(holds => holds);
    }
}
