using System.Reflection;
using OnboardFtl.Flight.Tests;

namespace OnboardFtl.Flight.HostTests;

/// <summary>Flips each bit of each variable of the module in mid-dump, one at a time.</summary>
[TestClass]
public class VariableFlipTests
{
    private const int LosMs = 120_000;
    private const int NextDumpMs = 210_000;
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    [TestMethod]
    public void TheLineFallsByLosAndTheAllowanceOrTheModuleThrows()
    {
        var variables = VariablesOf(Dumping().Module).ToList();
        var outcomes = Enumerable.Range(0, variables.Count).AsParallel()
            .SelectMany(index => Enumerable.Range(0, variables[index].Bits).Select(bit => Fly(index, bit)))
            .ToList();
        Console.WriteLine($"{variables.Count} variables: {string.Join(", ", outcomes.CountBy(flip => flip.Outcome))}");

        Assert.IsGreaterThan(200, variables.Count);
        Assert.AreEqual("", NamesOf(Outcome.StaysHigh));

        // Only the ground can put the time right.
        Assert.AreEqual("OnboardClock.NowMs OnboardClock.State", NamesOf(Outcome.StallsThePlan));

        string NamesOf(Outcome outcome) => string.Join(' ', outcomes
            .Where(flip => flip.Outcome == outcome).Select(flip => flip.Name).Distinct().Order(StringComparer.Ordinal));
    }

    private static Rig Dumping()
    {
        ModuleConfig config = Rig.SmallConfig();
        config.Learner.Policy = Policy.Hedged;
        var rig = new Rig(config, new TestChip(Rig.RoomyChipBytes));
        rig.SetClock(0);
        Check.Ok(rig.Do(rig.Pass(1, 20, LosMs / 1000)));
        Check.Ok(rig.Do(rig.Pass(2, 190, 300)));
        RunTo(rig, 60_000);
        Assert.IsTrue(rig.Line.IsHigh);
        return rig;
    }

    private static (string Name, Outcome Outcome) Fly(int index, int bit)
    {
        Rig rig = Dumping();
        Variable variable = VariablesOf(rig.Module).ElementAt(index);
        variable.Flip(bit);
        try
        {
            RunTo(rig, LosMs + PassTimer.AllowanceMs + 500);
            bool hasFallen = !rig.Line.IsHigh;
            RunTo(rig, NextDumpMs + 1_000);
            Outcome outcome = !hasFallen ? Outcome.StaysHigh : rig.Line.IsHigh ? Outcome.GoesOn : Outcome.StallsThePlan;
            return (variable.Name, outcome);
        }
        catch (Exception thrown) when (thrown.TargetSite?.DeclaringType?.Assembly != typeof(Assert).Assembly)
        {
            return (variable.Name, Outcome.Throws);
        }
    }

    /// <summary>
    /// By the rig's own time, and with a bounded number of ticks, since the module's word no longer counts.
    /// </summary>
    private static void RunTo(Rig rig, int ms)
    {
        while (rig.MonotonicMs < ms)
        {
            rig.Idle(500);
            for (int ticks = 0; ticks < 50 && rig.Module.Tick(rig.MonotonicMs); ticks++)
            {
            }
        }
    }

    /// <summary>Every number, flag and enum that can change in an object that the module can reach.</summary>
    private static IEnumerable<Variable> VariablesOf(FlightModule module)
    {
        HashSet<object> seen = new(ReferenceEqualityComparer.Instance) { module };
        Queue<object> owners = new([module]);
        while (owners.TryDequeue(out object owner))
        {
            foreach (FieldInfo field in FieldsOf(owner.GetType()))
            {
                object value = field.GetValue(owner);
                if (field.FieldType.IsValueType && !field.IsInitOnly)
                {
                    yield return new Variable(owner, field);
                }

                IEnumerable<object> parts = value as object[] ?? [value];
                foreach (object part in parts.Where(part => IsPartOfTheModule(part) && seen.Add(part)))
                {
                    owners.Enqueue(part);
                }
            }
        }
    }

    private static bool IsPartOfTheModule(object part) =>
        part?.GetType() is { IsClass: true, IsArray: false } type && type.Assembly == typeof(FlightModule).Assembly;

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type == typeof(object) ? [] : [.. type.GetFields(OwnFields), .. FieldsOf(type.BaseType)];

    private enum Outcome
    {
        GoesOn,
        Throws,
        StallsThePlan,
        StaysHigh,
    }

    private sealed record Variable(object Owner, FieldInfo Field)
    {
        public string Name => $"{Field.DeclaringType.Name}.{Field.Name}";

        public int Bits => Field.GetValue(Owner) switch { bool => 1, long => 64, _ => 32 };

        public void Flip(int bit) => Field.SetValue(Owner, Field.GetValue(Owner) switch
        {
            bool flag => !flag,
            int number => number ^ (1 << bit),
            long number => number ^ (1L << bit),
            Enum choice => Enum.ToObject(Field.FieldType, (int)(object)choice ^ (1 << bit)),
            var other => throw new NotSupportedException($"{Name} is a {other.GetType()}"),
        });
    }
}
