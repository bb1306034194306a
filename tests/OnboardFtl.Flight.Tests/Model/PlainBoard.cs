namespace OnboardFtl.Flight.Tests;

/// <summary>What a board should hold, in plain fields. Storage and its faults play no part in it.</summary>
internal sealed class PlainBoard
{
    public const int NoPin = 0xFFFF;

    /// <summary>As many as the smaller table has rows. The first is the one that uploads have learned.</summary>
    public static readonly int[] Orbits = new[] { TestUpload.Orbit, 1, Rig.Orbit };

    public Mode Mode = Mode.Active;
    public int Seed = 1;
    public int LossCost = 1800;
    public bool LockLearning = true;

    /// <summary>Which passes are planned, by their cycle.</summary>
    public readonly bool[] IsPlanned = new bool[200];

    public int Rows = 3;
    public readonly int[] Lessons = new int[3];
    public readonly int[] Pins = new[] { NoPin, NoPin, NoPin };

    public int PlannedPasses
    {
        get
        {
            int count = 0;
            foreach (bool isPlanned in IsPlanned)
            {
                count += isPlanned ? 1 : 0;
            }

            return count;
        }
    }

    /// <summary>Each lesson is one more miss for the narrowest pair.</summary>
    public void Teach(int row) => Lessons[row]++;

    public void Forget(int row)
    {
        Lessons[row] = 0;
        Pins[row] = NoPin;
    }

    public void ForgetAll()
    {
        for (int row = 0; row < Orbits.Length; row++)
        {
            Forget(row);
        }
    }

    public void Install(TestUpload upload)
    {
        ForgetAll();
        Teach(0);
        Rows = upload.Rows;
        Seed = 0;
        LossCost = 1800;
        LockLearning = false;
    }

    /// <summary>The mode, the plan, the settings and the pins, which no fault may cost.</summary>
    public string Orders()
    {
        string plan = "";
        for (int cycle = 0; cycle < IsPlanned.Length; cycle++)
        {
            plan += IsPlanned[cycle] ? " " + cycle : "";
        }

        return "mode " + (int)Mode + ", plan" + plan + ", seed " + Seed + ", loss cost " + LossCost + (LockLearning ? ", lock learning" : "")
            + ", pins " + Pins[0] + " " + Pins[1] + " " + Pins[2];
    }

    public string Whole() => Orders() + ", " + Rows + " rows, lessons " + Lessons[0] + " " + Lessons[1] + " " + Lessons[2];

    /// <summary>What a module holds in RAM.</summary>
    public static PlainBoard Of(FlightModule module)
    {
        OrbitTable table = module.Learner.Table;
        table.Settings.Open();
        var board = new PlainBoard
        {
            Mode = table.Settings.Mode,
            Seed = table.Settings.Seed,
            LossCost = table.Settings.LossCostSeconds,
            LockLearning = table.Settings.LockLearning,
            Rows = table.Row.Bank.Records.Count,
        };
        for (int rank = 0; module.Plan.Open(rank); rank++)
        {
            Assert.IsFalse(board.IsPlanned[module.Plan.Cycle], "a pass is planned twice");
            board.IsPlanned[module.Plan.Cycle] = true;
        }

        int used = 0;
        for (int row = 0; row < Orbits.Length; row++)
        {
            if (table.Open(Orbits[row], Rig.Station) && table.Lookup == Lookup.Found)
            {
                used++;
                board.Pins[row] = table.Row.PinAosSeconds & NoPin;
                board.Lessons[row] = table.Row.Counters.Get(0);
            }
        }

        Assert.AreEqual(used, table.Row.Bank.CountUsed(), "rows in use");
        return board;
    }
}
