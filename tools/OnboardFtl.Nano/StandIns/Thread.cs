using System.Collections;
using System.Threading;

namespace OnboardFtl.Board;

/// <summary>Real threads, kept in a list so that a reboot can end them. The firmware finds this class before the library's.</summary>
sealed class Thread(ThreadStart body)
{
    private static readonly ArrayList Started = new();

    public static void Sleep(int ms) => System.Threading.Thread.Sleep(ms);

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
