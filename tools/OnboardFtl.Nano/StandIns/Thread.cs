using System.Collections;
using System.Threading;

namespace OnboardFtl.Board;

/// <summary>Real threads, kept in a list so that a reboot can end them. The firmware finds this class before the library's.</summary>
sealed class Thread(ThreadStart body)
{
    private static readonly ArrayList Started = new();

    /// <summary>The main loop's sleeps and all yields move the clock. The watchdog's sleeps take real time.</summary>
    public static void Sleep(int ms)
    {
        bool spansTheWrap = (System.Environment.UpMs % Bench.WrapMs) + ms >= Bench.WrapMs;
        bool isReal = ms >= Watchdog.CheckEveryMs;
        System.Environment.UpMs += isReal || !Bench.HasPlanned ? 0 : ms == 0 ? 1 : ms;
        System.Threading.Thread.Sleep(spansTheWrap ? Timeout.Infinite : isReal ? ms : 0);
    }

    public static void AbortAll()
    {
        foreach (System.Threading.Thread thread in Started)
        {
            thread.Abort();
        }
    }

    public void Start()
    {
        var thread = new System.Threading.Thread(body);
        Started.Add(thread);
        thread.Start();
    }
}
